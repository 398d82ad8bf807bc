//! `running_sum`: the sum so far at each number.

use unstub::synthesize;

#[synthesize(examples = [
    running_sum(&[7, 18, 20, 16]) == vec![7, 25, 45, 61],
    running_sum(&[0, 20, 6, 8]) == vec![0, 20, 26, 34],
    running_sum(&[0, 20, 11, 17, 5, 3, 20]) == vec![0, 20, 31, 48, 53, 56, 76],
    running_sum(&[7]) == vec![7],
    running_sum(&[]).is_empty(),
    running_sum(&[9, 9, 2, 7, 11, 4]) == vec![9, 18, 20, 27, 38, 42],
])]
fn running_sum(xs: &[i32]) -> Vec<i32> {
    todo!()
}
