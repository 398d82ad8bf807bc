use unstub::{helper, synthesize};

#[helper]
fn spin(n: u8) -> u8 {
    if n == 0 { 0 } else { spin(n) }
}

#[synthesize(examples = [recursing(spin(1))])]
fn recursing(n: u8) -> bool;

#[helper]
fn wait(n: u8) -> u8 {
    while n > 0 {}
    n
}

#[synthesize(examples = [looping(wait(1))])]
fn looping(n: u8) -> bool;

#[helper]
fn first(items: &[u8]) -> u8 {
    assert!(!items.is_empty());
    items[0]
}

#[synthesize(examples = [panicking(first(&[]))])]
fn panicking(n: u8) -> bool;

#[helper]
fn decrement(n: u8) -> u8 {
    n - 1
}

#[synthesize(examples = [overflowing(1) == decrement(0)])]
fn overflowing(n: u8) -> u8;

#[synthesize(examples = [by_itself(1 / 0)])]
fn by_itself(n: u8) -> bool;

#[helper]
fn via(n: u8) -> u8 {
    circular(n)
}

#[synthesize(examples = [circular(1) == 1], using = [via])]
fn circular(n: u8) -> u8;

#[helper]
fn copies<T: Clone>(items: &[T]) -> Vec<T> {
    items.to_vec()
}

#[synthesize(examples = [unbounded(&[1]) == [1]], using = [copies])]
fn unbounded<T>(items: &[T]) -> Vec<T>;

#[synthesize(examples = [no_arm((|n: u8| match n { 0 => 1 })(2))])]
fn no_arm(n: u8) -> bool;

#[helper]
fn plus<T: std::ops::Add<Output = T>>(a: T, b: T) -> T {
    a + b
}

#[synthesize(examples = [stuck(plus(true, false))])]
fn stuck(b: bool) -> bool;

fn main() {}
