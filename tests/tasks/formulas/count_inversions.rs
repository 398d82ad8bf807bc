//! `count_inversions`: how many pairs of elements are out of order.

use unstub::synthesize;

#[synthesize(examples = [
    count_inversions(&[]) == 0,
    count_inversions(&[9, 7, 5, 3, 1]) == 10,
    count_inversions(&[20, 41, 13, 35, 57]) == 3,
    count_inversions(&[6, 6, 2]) == 2,
    count_inversions(&[80, 15, 62, 14, 30, 11]) == 12,
    count_inversions(&[4, 18, 25, 3, 9, 7]) == 8,
])]
fn count_inversions(xs: &[i32]) -> usize {
    todo!()
}
