//! `shift_cues`: delays every subtitle by some milliseconds.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, PartialEq, Mirror)]
struct Cue {
    start: u64,
    end: u64,
    text: String,
}

#[helper]
fn cue(start: u64, end: u64, text: &str) -> Cue {
    Cue {
        start,
        end,
        text: text.into(),
    }
}

#[synthesize(examples = [
    shift_cues(vec![], 500) == vec![],
    shift_cues(vec![cue(1000, 2500, "Hello")], 200) == vec![cue(1200, 2700, "Hello")],
    shift_cues(vec![cue(0, 900, "Who?"), cue(950, 1800, "Me.")], 30) == vec![cue(30, 930, "Who?"), cue(980, 1830, "Me.")],
])]
fn shift_cues(cues: Vec<Cue>, delay: u64) -> Vec<Cue> {
    todo!()
}
