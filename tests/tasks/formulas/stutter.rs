//! `stutter`: each number twice.

use unstub::synthesize;

#[synthesize(examples = [
    stutter(&[6, 2, 16, 10, 10, 2, 1]) == vec![6, 6, 2, 2, 16, 16, 10, 10, 10, 10, 2, 2, 1, 1],
    stutter(&[15, 10, 8, 10, 9, 9]) == vec![15, 15, 10, 10, 8, 8, 10, 10, 9, 9, 9, 9],
    stutter(&[14, 10, 18]) == vec![14, 14, 10, 10, 18, 18],
    stutter(&[17, 13]) == vec![17, 17, 13, 13],
    stutter(&[]).is_empty(),
    stutter(&[18, 2, 17, 18, 9, 2, 11]) == vec![18, 18, 2, 2, 17, 17, 18, 18, 9, 9, 2, 2, 11, 11],
])]
fn stutter(xs: &[i32]) -> Vec<i32> {
    todo!()
}
