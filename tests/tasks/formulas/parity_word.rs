//! `parity_word`: the exclusive or of the numbers.

use unstub::synthesize;

#[synthesize(examples = [
    parity_word(&[3, 14, 5, 5, 6]) == 11,
    parity_word(&[]) == 0,
    parity_word(&[11, 11, 4, 17, 17]) == 4,
    parity_word(&[20, 16, 1]) == 5,
    parity_word(&[15, 2, 8, 18, 3]) == 20,
    parity_word(&[13, 1, 5, 4, 20, 8, 1]) == 16,
])]
fn parity_word(xs: &[i32]) -> i32 {
    todo!()
}
