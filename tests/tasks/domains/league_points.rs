//! `league_points`: a football team's points: three for a win and one for a draw.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Game {
    scored: u32,
    conceded: u32,
}

#[helper]
fn game(scored: u32, conceded: u32) -> Game {
    Game { scored, conceded }
}

#[synthesize(examples = [
    league_points(&[]) == 0,
    league_points(&[game(2, 0)]) == 3,
    league_points(&[game(5, 4)]) == 3,
    league_points(&[game(2, 2)]) == 1,
    league_points(&[game(1, 4)]) == 0,
    league_points(&[game(4, 1), game(0, 0), game(2, 3), game(1, 0)]) == 7,
])]
fn league_points(games: &[Game]) -> u32 {
    todo!()
}
