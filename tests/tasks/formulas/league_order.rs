//! `league_order`: more points first, and then by name.

use std::cmp::Ordering;
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Team {
    name: String,
    points: u32,
}

#[helper]
fn team(name: &str, points: u32) -> Team {
    Team { name: name.to_string(), points }
}

#[synthesize(examples = [
    league_order(&team("Vale", 30), &team("Fell", 12)) == Ordering::Less,
    league_order(&team("Dale", 8), &team("Moor", 21)) == Ordering::Greater,
    league_order(&team("Dale", 15), &team("Quay", 15)) == Ordering::Less,
    league_order(&team("Vale", 9), &team("Moor", 9)) == Ordering::Greater,
    league_order(&team("Fell", 4), &team("Fell", 4)) == Ordering::Equal,
])]
fn league_order(a: &Team, b: &Team) -> Ordering {
    todo!()
}
