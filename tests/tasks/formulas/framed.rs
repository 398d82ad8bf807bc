//! `framed`: the numbers between fixed ones.

use unstub::synthesize;

#[synthesize(examples = [
    framed(&[13]) == vec![11, 21, 13, 7],
    framed(&[19, 5, 11, 6, 3]) == vec![11, 21, 19, 5, 11, 6, 3, 7],
    framed(&[4, 17, 12, 9, 8]) == vec![11, 21, 4, 17, 12, 9, 8, 7],
    framed(&[]) == vec![11, 21, 7],
    framed(&[5, 8, 0, 3]) == vec![11, 21, 5, 8, 0, 3, 7],
    framed(&[1, 12, 17, 14, 7]) == vec![11, 21, 1, 12, 17, 14, 7, 7],
])]
fn framed(xs: &[i32]) -> Vec<i32> {
    todo!()
}
