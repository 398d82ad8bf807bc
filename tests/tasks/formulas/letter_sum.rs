//! `letter_sum`: the sum of the letters' places in the alphabet.

use unstub::synthesize;

#[synthesize(examples = [
    letter_sum("a") == 1,
    letter_sum("abc") == 6,
    letter_sum("zz") == 52,
    letter_sum("hello") == 52,
])]
fn letter_sum(s: &str) -> u32 {
    todo!()
}
