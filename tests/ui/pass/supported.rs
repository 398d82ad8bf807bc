//! Stubs in the forms that `docs/supported.md` lists, run on inputs that their examples lack.

use std::path::PathBuf;
use std::rc::Rc;

use unstub::{Mirror, helper, synthesize};

#[derive(Clone, Copy, Debug, PartialEq, Mirror)]
struct Card {
    rank: u8,
    red: bool,
}

#[helper]
fn hand(text: &str) -> Vec<Card> {
    let mut cards = Vec::new();
    for word in text.split_whitespace() {
        let (rank, suit) = word.split_at(word.len() - 1);
        cards.push(Card {
            rank: rank.parse().unwrap_or(14),
            red: matches!(suit, "h" | "d"),
        });
    }
    cards
}

#[synthesize(examples = [
    highest(&[]).is_none(),
    highest(&hand("3c Ah 9d")) == Some(14),
    Some(7) == highest(&hand("7s 2h")),
    highest(&hand("4h 5h 8s")).unwrap() > 5,
])]
fn highest(cards: &[Card]) -> Option<u8>;

#[synthesize(examples = [
    twice(Box::new(|n| n + 3), 1) == 7,
    twice(Box::new(|n| n * n), 3) == 81,
])]
fn twice(step: Box<dyn Fn(i32) -> i32>, start: i32) -> i32;

#[synthesize(examples = [apply(str::len, "abc") == 3, apply(Some, 'c') == Some('c')])]
fn apply<A, B>(mut function: impl FnMut(A) -> B, argument: A) -> B;

#[synthesize(examples = [
    first_set(None, "b".into()) == "b".into(),
    first_set(Some("c".into()), "d".into()) == "c".into(),
])]
fn first_set(given: Option<PathBuf>, fallback: PathBuf) -> PathBuf;

#[derive(Debug, PartialEq, Mirror)]
struct Cents(i64);

#[synthesize]
impl std::ops::Add for Cents {
    type Output = Self;

    #[synthesize(examples = [Cents(2) + Cents(30) == Cents(32), Cents(-5) + Cents(9) == Cents(4)])]
    fn add(self, other: Self) -> Self::Output;
}

#[synthesize]
impl Cents {
    #[synthesize(examples = [Box::new(Cents(5)).amount() == 5, Cents(8).amount() == 8])]
    fn amount(self: Box<Self>) -> i64;
}

#[helper]
fn larger<T: Ord>(a: T, b: T) -> T {
    if a < b { b } else { a }
}

#[synthesize(examples = [
    width("ab".into(), 5) == 5,
    width("abcdefg".into(), 3) == 7,
    width("abcd".into(), 2) == 4,
    width("abc".into(), 9) == 9,
], using = [larger])]
fn width(text: Rc<str>, least: usize) -> usize;

fn main() {
    assert_eq!(highest(&hand("2c 10d 6s")), Some(10));
    assert_eq!(twice(Box::new(|n| n - 1), 0), -2);
    assert_eq!(apply(|n: u8| n + 1, 1), 2);
    assert_eq!(first_set(None, "x".into()), PathBuf::from("x"));
    assert_eq!(Box::new(Cents(100) + Cents(1)).amount(), 101);
    assert_eq!((width("".into(), 1), width("xyz".into(), 0)), (1, 3));
}
