//! `minimax`: the score of a game position when both players choose their best move.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Position {
    Over(i32),
    Ours(Box<Position>, Box<Position>),
    Theirs(Box<Position>, Box<Position>),
}
use Position::Over;

#[helper]
fn ours(a: Position, b: Position) -> Position {
    Position::Ours(Box::new(a), Box::new(b))
}

#[helper]
fn theirs(a: Position, b: Position) -> Position {
    Position::Theirs(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    minimax(&Over(7)) == 7,
    minimax(&ours(Over(3), Over(9))) == 9,
    minimax(&ours(Over(5), Over(-2))) == 5,
    minimax(&theirs(Over(4), Over(8))) == 4,
    minimax(&theirs(Over(6), Over(-3))) == -3,
    minimax(&ours(theirs(Over(3), Over(12)), theirs(Over(8), Over(5)))) == 5,
    minimax(&theirs(ours(Over(2), Over(6)), ours(Over(11), Over(4)))) == 6,
])]
fn minimax(position: &Position) -> i32 {
    todo!()
}
