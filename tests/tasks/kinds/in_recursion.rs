//! Closures, pairs and long sums inside a recursive function, where no formula can help.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Status {
    Done,
    Late(u32),
    Held(String),
}

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Job {
    id: u32,
    status: Status,
}

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Plan {
    Idle,
    Batch(Vec<Job>),
    Both(Box<Plan>, Box<Plan>),
}

#[helper]
fn job(id: u32, status: Status) -> Job {
    Job { id, status }
}

#[helper]
fn late(id: u32, days: u32) -> Job {
    job(id, Status::Late(days))
}

#[helper]
fn both(first: Vec<Job>, second: Vec<Job>) -> Plan {
    Plan::Both(Box::new(Plan::Batch(first)), Box::new(Plan::Batch(second)))
}

#[synthesize(examples = [
    !is_overdue(&Plan::Idle, 3),
    !is_overdue(&Plan::Batch(vec![]), 3),
    is_overdue(&Plan::Batch(vec![job(12, Status::Done), late(14, 9)]), 3),
    !is_overdue(&Plan::Batch(vec![late(21, 4), job(22, Status::Held("a".into()))]), 6),
    is_overdue(&Plan::Batch(vec![late(2, 40)]), 20),
    !is_overdue(&Plan::Batch(vec![late(2, 20)]), 20),
    !is_overdue(&Plan::Batch(vec![job(30, Status::Done)]), 2),
    is_overdue(&Plan::Batch(vec![late(3, 5), late(4, 1)]), 4),
    is_overdue(&both(vec![late(3, 5)], vec![]), 4),
    is_overdue(&both(vec![], vec![late(3, 5)]), 4),
    !is_overdue(&both(vec![], vec![late(3, 5)]), 7),
])]
fn is_overdue(plan: &Plan, grace: u32) -> bool {
    todo!()
}

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Bill {
    Fees(Vec<i32>),
    Lines(Vec<i32>, Vec<i32>),
    Group(Vec<Bill>),
}

#[synthesize(examples = [
    total(&Bill::Fees(vec![1, 5])) == 6,
    total(&Bill::Fees(vec![3, 4, 9])) == 16,
    total(&Bill::Lines(vec![2, 3], vec![5, 7])) == 31,
    total(&Bill::Lines(vec![4, 6, 1], vec![10, 2, 9])) == 61,
    total(&Bill::Group(vec![Bill::Fees(vec![2]), Bill::Lines(vec![3], vec![8])])) == 26,
    total(&Bill::Group(vec![])) == 0,
])]
fn total(bill: &Bill) -> i32 {
    todo!()
}

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Quad {
    Leaf(u32),
    Split(Box<Quad>, Box<Quad>, Box<Quad>, Box<Quad>),
}

#[helper]
fn split(first: u32, second: Quad, third: u32, fourth: u32) -> Quad {
    let leaf = |mass| Box::new(Quad::Leaf(mass));
    Quad::Split(leaf(first), Box::new(second), leaf(third), leaf(fourth))
}

#[synthesize(examples = [
    mass(&Quad::Leaf(7)) == 7,
    mass(&split(1, Quad::Leaf(20), 300, 4000)) == 4321,
    mass(&split(2, split(3, Quad::Leaf(5), 7, 11), 13, 17)) == 58,
])]
fn mass(quad: &Quad) -> u32 {
    todo!()
}
