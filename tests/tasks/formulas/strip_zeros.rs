//! `strip_zeros`: a number without the zeros that end it.

use unstub::synthesize;

#[synthesize(examples = [
    strip_zeros(1) == 1,
    strip_zeros(20) == 2,
    strip_zeros(1200) == 12,
    strip_zeros(405) == 405,
    strip_zeros(7) == 7,
    strip_zeros(1010) == 101,
])]
fn strip_zeros(n: u64) -> u64 {
    todo!()
}
