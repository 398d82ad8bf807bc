#![allow(unused)]

use unstub::{helper, synthesize};

#[synthesize(properties = [no_closure(1) == 1])]
fn no_closure(n: u8) -> u8 {
    todo!()
}

#[synthesize(properties = [|n| untyped(n) == n])]
fn untyped(n: u8) -> u8 {
    todo!()
}

#[synthesize(properties = [|f: fn(u8) -> u8| of_function(1) == f(1)])]
fn of_function(n: u8) -> u8 {
    todo!()
}

#[synthesize(properties = [|n: u8| malformed(n) == == n])]
fn malformed(n: u8) -> u8 {
    todo!()
}

#[synthesize(properties = [|n: u8| n > 0 && always_false(n) == n], budget = 1_000_000)]
fn always_false(n: u8) -> u8 {
    todo!()
}

#[synthesize(properties = [
    |flag: bool| at_odds(flag) == flag,
    |flag: bool| !at_odds(flag),
], budget = 1_000_000)]
fn at_odds(flag: bool) -> bool {
    todo!()
}

#[helper]
fn twice(n: u8) -> u8 {
    circular(circular(n))
}

#[synthesize(properties = [|n: u8| twice(n) == n], using = [twice])]
fn circular(n: u8) -> u8 {
    todo!()
}

fn main() {}
