//! `halve_evens`: the numbers, with each even one halved.

use unstub::synthesize;

#[synthesize(examples = [
    halve_evens(&[6, 1, 5]) == vec![3, 1, 5],
    halve_evens(&[20, 20]) == vec![10, 10],
    halve_evens(&[11]) == vec![11],
    halve_evens(&[4]) == vec![2],
    halve_evens(&[20, 17, 10, 14, 11, 15, 10]) == vec![10, 17, 5, 7, 11, 15, 5],
    halve_evens(&[19, 13, 19]) == vec![19, 13, 19],
])]
fn halve_evens(xs: &[i32]) -> Vec<i32> {
    todo!()
}
