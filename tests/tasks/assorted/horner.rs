//! `horner`: evaluates a polynomial whose coefficients start with the constant term.
use unstub::synthesize;

#[synthesize(examples = [
    horner(&[], 5) == 0,
    horner(&[7], 3) == 7,
    horner(&[4, 3], 10) == 34,
    horner(&[5, -2, 3], 4) == 45,
    horner(&[1, 0, 0, 2], -3) == -53,
])]
fn horner(coefficients: &[i64], x: i64) -> i64 {
    todo!()
}
