//! `least_multiple`: the least number that both divide.

use unstub::synthesize;

#[synthesize(examples = [
    least_multiple(4,6) == 12,
    least_multiple(3,5) == 15,
    least_multiple(7,7) == 7,
    least_multiple(12,8) == 24,
    least_multiple(1,9) == 9,
    least_multiple(10,25) == 50,
    least_multiple(21,6) == 42,
])]
fn least_multiple(a: u64, b: u64) -> u64 {
    todo!()
}
