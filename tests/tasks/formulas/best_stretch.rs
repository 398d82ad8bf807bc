//! `best_stretch`: the greatest sum of neighbouring elements.

use unstub::synthesize;

#[synthesize(examples = [
    best_stretch(&[28, 20, -22]) == 48,
    best_stretch(&[19, 0, 24, 30, -30, -5, 7]) == 73,
    best_stretch(&[2, -2, -23]) == 2,
    best_stretch(&[6, -24, 5, 3, -10]) == 8,
    best_stretch(&[20, -2, -29, -15, 7, -22]) == 20,
])]
fn best_stretch(xs: &[i32]) -> i32 {
    todo!()
}
