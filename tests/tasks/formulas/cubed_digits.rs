//! `cubed_digits`: the sum of the cubes of the digits.

use unstub::synthesize;

#[synthesize(examples = [
    cubed_digits(0) == 0,
    cubed_digits(2) == 8,
    cubed_digits(12) == 9,
    cubed_digits(153) == 153,
    cubed_digits(45) == 189,
    cubed_digits(301) == 28,
])]
fn cubed_digits(n: u64) -> u64 {
    todo!()
}
