//! `weighted_marks`: a course's marks, each times its weight, added up.
use unstub::synthesize;

#[synthesize(examples = [
    weighted_marks(&[], &[]) == 0,
    weighted_marks(&[70], &[3]) == 210,
    weighted_marks(&[55, 80], &[2, 5]) == 510,
    weighted_marks(&[90, 41, 63], &[1, 4, 7]) == 695,
])]
fn weighted_marks(marks: &[u32], weights: &[u32]) -> u32 {
    todo!()
}
