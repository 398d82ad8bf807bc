//! A query planner, of which the hard parts are written and the rest is left to unstub.

use unstub::{Mirror, helper, synthesize};

#[derive(Clone, Debug, PartialEq, Mirror)]
enum Plan {
    Scan { table: String, rows: u64 },
    Filter(Box<Plan>),
    Project(Box<Plan>),
    Sort(Box<Plan>),
    Join(Box<Plan>, Box<Plan>),
    Union(Vec<Plan>),
    Cached(Box<Plan>),
}

use Plan::{Cached, Filter, Join, Project, Scan, Sort, Union};

#[helper]
fn scan(table: &str, rows: u64) -> Plan {
    let table = table.to_string();
    Scan { table, rows }
}

/// The rows that a plan reads. Under `_`, the hole becomes all the remaining arms.
#[synthesize(examples = [
    cost(&Filter(Project(scan("users", 40)))) == 40,
    cost(&Join(scan("users", 40), Sort(scan("orders", 16)))) == 104,
    cost(&Union(vec![scan("tags", 7), Cached(scan("users", 40)), scan("posts", 25)])) == 32,
])]
fn cost(plan: &Plan) -> u64 {
    match plan {
        Sort(input) => cost(input) * cost(input).div_ceil(4),
        Cached(_) => 0,
        _ => todo!(),
    }
}

/// How many pages the rows take, if none is split. The hole is a condition inside a loop.
#[synthesize(examples = [
    pages(&[3, 4], 10) == 1,
    pages(&[6, 4], 10) == 1,
    pages(&[6, 5], 10) == 2,
    pages(&[2, 2, 2, 2, 2], 5) == 3,
    pages(&[7, 2, 8, 1, 6, 3], 8) == 5,
])]
fn pages(widths: &[u32], page: u32) -> u32 {
    let (mut pages, mut used) = (1, 0);
    for &width in widths {
        if todo!() {
            pages += 1;
            used = 0;
        }
        used += width;
    }
    pages
}

/// Code that no example reaches may do anything.
#[synthesize(examples = [
    title(&scan("users", 40)) == "users (40)",
    title(&scan("tags", 7)) == "tags (7)",
])]
fn title(plan: &Plan) -> String {
    match plan {
        Scan { table, rows } => todo!(),
        other => format!("{other:?}").replace(char::is_whitespace, ""),
    }
}

fn main() {
    let plan = Sort(Box::new(Union(vec![scan("users", 40), scan("staff", 24)])));
    println!("{} reads {} rows", title(&plan), cost(&plan));
    println!("its rows take {} pages", pages(&[30, 50, 40], 100));
}

#[test]
fn the_bodies_hold_beyond_their_examples() {
    let filtered = Filter(Box::new(Union(vec![scan("a", 3), scan("b", 5)])));
    assert_eq!(cost(&Sort(Box::new(filtered))), 16);
    assert_eq!(pages(&[30, 21, 50], 100), 2);
    assert_eq!(title(&scan("logs", 1200)), "logs (1200)");
}
