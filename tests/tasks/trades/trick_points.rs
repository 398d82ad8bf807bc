//! `trick_points`: the penalty points in a trick of hearts.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Suit {
    Clubs,
    Diamonds,
    Hearts,
    Spades,
}

#[derive(Debug, Mirror)]
struct Card {
    suit: Suit,
    rank: u8,
}
use Suit::*;

#[synthesize(examples = [
    trick_points(&Card { suit: Hearts, rank: 4 }) == 1,
    trick_points(&Card { suit: Hearts, rank: 12 }) == 1,
    trick_points(&Card { suit: Spades, rank: 12 }) == 13,
    trick_points(&Card { suit: Spades, rank: 11 }) == 0,
    trick_points(&Card { suit: Spades, rank: 13 }) == 0,
    trick_points(&Card { suit: Clubs, rank: 12 }) == 0,
    trick_points(&Card { suit: Diamonds, rank: 7 }) == 0,
])]
fn trick_points(card: &Card) -> u32 {
    todo!()
}
