//! `scale_and_shift`: each number times 3, plus 7.

use unstub::synthesize;

#[synthesize(examples = [
    scale_and_shift(&[17]) == vec![58],
    scale_and_shift(&[8, 10]) == vec![31, 37],
    scale_and_shift(&[3]) == vec![16],
    scale_and_shift(&[12, 0, 1, 19, 9, 9]) == vec![43, 7, 10, 64, 34, 34],
    scale_and_shift(&[10, 5, 15, 8, 11, 20, 15]) == vec![37, 22, 52, 31, 40, 67, 52],
    scale_and_shift(&[10, 4, 6, 5, 13]) == vec![37, 19, 25, 22, 46],
])]
fn scale_and_shift(xs: &[i32]) -> Vec<i32> {
    todo!()
}
