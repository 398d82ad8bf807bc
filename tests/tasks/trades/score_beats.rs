//! `score_beats`: how many beats a piece of music lasts.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Music {
    Note { pitch: u8, beats: u32 },
    Rest(u32),
    Then(Box<Music>, Box<Music>),
    Together(Box<Music>, Box<Music>),
    Repeat(u32, Box<Music>),
}
use Music::*;

#[synthesize(examples = [
    score_beats(&Note { pitch: 60, beats: 4 }) == 4,
    score_beats(&Rest(3)) == 3,
    score_beats(&Then(Note { pitch: 62, beats: 2 }, Rest(5))) == 7,
    score_beats(&Together(Note { pitch: 64, beats: 2 }, Note { pitch: 67, beats: 6 })) == 6,
    score_beats(&Together(Then(Rest(4), Rest(5)), Rest(2))) == 9,
    score_beats(&Repeat(3, Then(Rest(1), Note { pitch: 55, beats: 4 }))) == 15,
])]
fn score_beats(music: &Music) -> u32 {
    todo!()
}
