use std::collections::BinaryHeap;
use std::fmt::Display;

use unstub::{Mirror, synthesize};

#[synthesize(examples = [mutable(None)])]
fn mutable(n: Option<&mut u8>) -> bool;

#[derive(Mirror)]
struct Counter(u8);

#[synthesize]
impl Display for Counter {
    #[synthesize(examples = [Counter(1).to_string() == "1"])]
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result;
}

#[synthesize(examples = [asynchronous(1)])]
async fn asynchronous(n: u8) -> bool;

#[synthesize(examples = [not_safe(1)])]
unsafe fn not_safe(n: u8) -> bool;

#[synthesize(examples = [raw(1)])]
fn raw(pointer: *const u8) -> bool;

#[synthesize(examples = [object(&1)])]
fn object(shown: &dyn Display) -> bool;

#[synthesize(examples = [{ let mut n = 1; twice(&mut n); twice(&mut n); n == 4 }])]
fn twice(n: &mut u8);

#[synthesize(examples = [computed_length([1, 2])])]
fn computed_length(items: [u8; 1 + 1]) -> bool;

#[synthesize(examples = [converting(&["a"])])]
fn converting(names: &[impl Into<String>]) -> bool;

#[synthesize(examples = [projected([1]) == Some(1)])]
fn projected<I: IntoIterator>(items: I) -> Option<I::Item>;

#[synthesize(examples = [curried(1)(2) == 3])]
fn curried(n: u8) -> fn(u8) -> u8;

#[synthesize(examples = [hidden(1) == 1])]
fn hidden(n: u8) -> impl Display;

#[synthesize(examples = [never(1) == 1])]
fn never(n: u8) -> !;

#[synthesize(examples = [destructured((1, 2)) == 1])]
fn destructured((a, b): (u8, u8)) -> u8;

#[synthesize(examples = [heap(BinaryHeap::new())])]
fn heap(scores: BinaryHeap<u8>) -> bool;

#[synthesize(examples = [std_error("1") == Ok(1)])]
fn std_error(text: &str) -> Result<u8, std::num::ParseIntError>;

#[derive(Mirror)]
enum Nest<T> {
    One(T),
    Deeper(fn() -> Nest<(T, T)>),
}

#[synthesize(examples = [polymorphic(Nest::One(1))])]
fn polymorphic(nest: Nest<u8>) -> bool;

macro_rules! byte {
    () => {
        u8
    };
}

#[synthesize(examples = [from_macro(1)])]
fn from_macro(n: byte!()) -> bool;

#[synthesize(examples = [qualified(1)])]
fn qualified(n: <u8 as std::ops::Add>::Output) -> bool;

#[synthesize(examples = [unsafe_parameter(|n| n)])]
fn unsafe_parameter(f: unsafe fn(u8) -> u8) -> bool;

fn main() {}
