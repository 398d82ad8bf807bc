//! `odd_squares`: the sum of the squares of the odd numbers.

use unstub::synthesize;

#[synthesize(examples = [
    odd_squares(&[7, 9, 14, 11]) == 251,
    odd_squares(&[17, 8, 14, 0, 16]) == 289,
    odd_squares(&[15, 12, 0, 9, 18, 18]) == 306,
    odd_squares(&[2, 14, 6, 1, 6, 20]) == 1,
    odd_squares(&[16, 12, 1, 0, 5, 18]) == 26,
    odd_squares(&[13, 18, 20]) == 169,
])]
fn odd_squares(xs: &[i32]) -> i32 {
    todo!()
}
