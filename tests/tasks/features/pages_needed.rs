//! `pages_needed`: the sheets that a print queue uses, when each job starts on a new sheet.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Job {
    owner: String,
    sides: u32,
    copies: u32,
}

#[helper]
fn job(owner: &str, sides: u32, copies: u32) -> Job {
    Job { owner: owner.into(), sides, copies }
}

#[helper]
fn sheets(sides: u32) -> u32 {
    (sides + 1) / 2
}

#[synthesize(examples = [
    pages_needed(&[]) == 0,
    pages_needed(&[job("ann", 10, 1)]) == 5,
    pages_needed(&[job("bo", 7, 3)]) == 12,
    pages_needed(&[job("cyd", 3, 5), job("di", 12, 2), job("eve", 1, 9)]) == 31,
], using = [sheets])]
fn pages_needed(queue: &[Job]) -> u32 {
    todo!()
}
