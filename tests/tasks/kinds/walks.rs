//! Two sequences, gone through in step.
use unstub::synthesize;

#[synthesize(examples = [
    pairs(&[], &[4]) == vec![],
    pairs(&[3], &[]) == vec![],
    pairs(&[3], &[5, 8]) == vec![(3, 5)],
    pairs(&[2, 7, 9], &[4, 3]) == vec![(2, 4), (7, 3)],
])]
fn pairs(left: &[i32], right: &[u8]) -> Vec<(i32, u8)> {
    todo!()
}
