//! `distinct`: the first of all equal numbers.

use unstub::synthesize;

#[synthesize(examples = [
    distinct(&[3, 4]) == vec![3, 4],
    distinct(&[3, 5, 1, 3, 4]) == vec![3, 5, 1, 4],
    distinct(&[6, 7, 3, 1, 3]) == vec![6, 7, 3, 1],
    distinct(&[6, 6, 3, 5, 2, 4]) == vec![6, 3, 5, 2, 4],
    distinct(&[3, 1, 1, 2, 3]) == vec![3, 1, 2],
    distinct(&[6, 7, 3, 6, 2, 5]) == vec![6, 7, 3, 2, 5],
])]
fn distinct(xs: &[i32]) -> Vec<i32> {
    todo!()
}
