//! `weave`: the elements of two lists in turn.

use unstub::synthesize;

#[synthesize(examples = [
    weave(&[0], &[15]) == vec![0, 15],
    weave(&[22, 30], &[18, 16]) == vec![22, 18, 30, 16],
    weave(&[20, 16, 28], &[25, 24, 3]) == vec![20, 25, 16, 24, 28, 3],
    weave(&[11, 1, 15, 10], &[26, 19, 4, 11]) == vec![11, 26, 1, 19, 15, 4, 10, 11],
])]
fn weave(xs: &[i32], ys: &[i32]) -> Vec<i32> {
    todo!()
}
