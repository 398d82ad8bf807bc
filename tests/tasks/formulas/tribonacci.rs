//! `tribonacci`: each number is the sum of the three before it.

use unstub::synthesize;

#[synthesize(examples = [
    tribonacci(0) == 0,
    tribonacci(1) == 0,
    tribonacci(2) == 1,
    tribonacci(3) == 1,
    tribonacci(4) == 2,
    tribonacci(5) == 4,
    tribonacci(8) == 24,
    tribonacci(10) == 81,
])]
fn tribonacci(n: u64) -> u64 {
    todo!()
}
