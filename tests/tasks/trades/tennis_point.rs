//! `tennis_point`: the score of a tennis game past deuce, after one more point.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Player {
    Server,
    Receiver,
}

#[derive(Debug, PartialEq, Mirror)]
enum Score {
    Deuce,
    Advantage(Player),
    Game(Player),
}
use {Player::*, Score::*};

#[synthesize(examples = [
    tennis_point(Deuce, Server) == Advantage(Server),
    tennis_point(Deuce, Receiver) == Advantage(Receiver),
    tennis_point(Advantage(Server), Server) == Game(Server),
    tennis_point(Advantage(Receiver), Receiver) == Game(Receiver),
    tennis_point(Advantage(Server), Receiver) == Deuce,
    tennis_point(Advantage(Receiver), Server) == Deuce,
    tennis_point(Game(Server), Receiver) == Game(Server),
    tennis_point(Game(Receiver), Receiver) == Game(Receiver),
])]
fn tennis_point(score: Score, winner: Player) -> Score {
    todo!()
}
