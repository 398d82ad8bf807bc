//! `run_encode`: each run as its letter and its length.

use unstub::synthesize;

#[synthesize(examples = [
    run_encode("aaabcc") == "a3b1c2",
    run_encode("x") == "x1",
    run_encode("zzzz") == "z4",
    run_encode("abbba") == "a1b3a1",
])]
fn run_encode(s: &str) -> String {
    todo!()
}
