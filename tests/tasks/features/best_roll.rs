//! `best_roll`: the highest total that a dice formula can give.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Roll {
    Flat(i16),
    Dice { count: i16, sides: i16 },
    Plus(Box<Roll>, Box<Roll>),
    Higher(Box<Roll>, Box<Roll>),
}

use Roll::Flat;

#[helper]
fn d(count: i16, sides: i16) -> Roll {
    Roll::Dice { count, sides }
}

#[helper]
fn plus(a: Roll, b: Roll) -> Roll {
    Roll::Plus(Box::new(a), Box::new(b))
}

#[helper]
fn higher(a: Roll, b: Roll) -> Roll {
    Roll::Higher(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    best_roll(&Flat(-3)) == -3,
    best_roll(&d(3, 6)) == 18,
    best_roll(&plus(Flat(5), Flat(9))) == 14,
    best_roll(&higher(Flat(11), Flat(4))) == 11,
    best_roll(&higher(Flat(7), d(2, 10))) == 20,
    best_roll(&plus(higher(d(4, 8), Flat(6)), plus(d(1, 12), Flat(-2)))) == 42,
])]
fn best_roll(roll: &Roll) -> i16 {
    todo!()
}
