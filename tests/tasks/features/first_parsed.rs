//! `first_parsed`: the first input that a parser accepts, parsed.
use unstub::{helper, synthesize};

#[helper]
fn half(n: u32) -> Option<u32> {
    if n % 2 == 0 { Some(n / 2) } else { None }
}

#[synthesize(examples = [
    first_parsed(vec![], |n| half(n)) == None,
    first_parsed(vec![3, 9], |n| half(n)) == None,
    first_parsed(vec![14], |n| half(n)) == Some(7),
    first_parsed(vec![5, 7, 12, 40, 3], |n| half(n)) == Some(6),
    first_parsed(vec!['x', 'y', 'z'], |c| if c == 'y' { Some(true) } else { None }) == Some(true),
])]
fn first_parsed<T, U, F: Fn(T) -> Option<U>>(inputs: Vec<T>, parse: F) -> Option<U> {
    todo!()
}
