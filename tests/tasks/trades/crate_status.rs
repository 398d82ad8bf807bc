//! `crate_status`: the worst state among the crates of a cold store.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Status {
    Fresh,
    Warm,
    Spoiled,
}
use Status::*;

#[synthesize(examples = [
    crate_status(&[]) == Fresh,
    crate_status(&[Fresh, Fresh]) == Fresh,
    crate_status(&[Fresh, Warm, Fresh]) == Warm,
    crate_status(&[Warm, Warm]) == Warm,
    crate_status(&[Warm, Spoiled, Fresh]) == Spoiled,
    crate_status(&[Spoiled, Warm]) == Spoiled,
    crate_status(&[Fresh, Fresh, Spoiled]) == Spoiled,
])]
fn crate_status(crates: &[Status]) -> Status {
    todo!()
}
