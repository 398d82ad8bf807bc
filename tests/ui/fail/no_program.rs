use unstub::{Mirror, synthesize};

#[derive(Mirror)]
enum Bill {
    Free,
    Whole(u32),
    Split { total: u32, people: u32 },
}

// These results follow no rule.
#[synthesize(budget = 15_000, examples = [
    share(&Bill::Free) == 0,
    share(&Bill::Whole(30)) == 30,
    share(&Bill::Whole(45)) == 45,
    share(&Bill::Split { total: 9100, people: 7 }) == 1300,
    share(&Bill::Split { total: 5781, people: 41 }) == 38,
    share(&Bill::Split { total: 2291, people: 29 }) == 523,
])]
fn share(bill: &Bill) -> u32 {
    todo!()
}

// Nothing can make a new `T`.
#[synthesize(examples = [next(1) == 2])]
fn next<T>(item: T) -> T {
    todo!()
}

#[synthesize(examples = [twice(1) == (1, 1), twice('a') == ('a', 'a')])]
fn twice<T>(item: T) -> (T, T) {
    todo!()
}

#[synthesize(examples = [greeting("Ada") == "hello, Ada", greeting("Bo") == "hello, Bo"])]
const fn greeting(name: &str) -> String {
    todo!()
}

fn main() {
    let _ = (share(&Bill::Free), next(1), twice(1), greeting("Cy"));
}
