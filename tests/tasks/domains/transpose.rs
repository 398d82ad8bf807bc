//! `transpose`: shifts every note of a piece of music by some semitones.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Music {
    Note { pitch: i32, ticks: u32 },
    Rest(u32),
    Then(Box<Music>, Box<Music>),
    Together(Box<Music>, Box<Music>),
}
use Music::Rest;

#[helper]
fn note(pitch: i32, ticks: u32) -> Music {
    Music::Note { pitch, ticks }
}

#[helper]
fn then(a: Music, b: Music) -> Music {
    Music::Then(Box::new(a), Box::new(b))
}

#[helper]
fn both(a: Music, b: Music) -> Music {
    Music::Together(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    transpose(note(60, 4), 7) == note(67, 4),
    transpose(note(69, 8), -12) == note(57, 8),
    transpose(Rest(16), 5) == Rest(16),
    transpose(then(note(62, 4), note(65, 8)), 2) == then(note(64, 4), note(67, 8)),
    transpose(both(note(48, 16), then(Rest(2), note(55, 6))), 3)
        == both(note(51, 16), then(Rest(2), note(58, 6))),
])]
fn transpose(music: Music, semitones: i32) -> Music {
    todo!()
}
