//! `sorted_dot`: the dot product, once the first list is sorted.

use unstub::synthesize;

#[synthesize(examples = [
    sorted_dot(&[7, 3, -6, -9], &[7, 9, -8, 5]) == -106,
    sorted_dot(&[6, -1, 3, -4], &[-4, -9, -2, -6]) == -17,
    sorted_dot(&[-3, -6, 0, -5], &[8, 3, -1, 1]) == -60,
    sorted_dot(&[-8, -5, 3, 8], &[7, 7, 2, 1]) == -77,
    sorted_dot(&[4, -4, 9, -5], &[3, -4, 6, 8]) == 97,
])]
fn sorted_dot(xs: &[i32], ys: &[i32]) -> i32 {
    todo!()
}
