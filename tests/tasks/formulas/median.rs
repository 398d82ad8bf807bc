//! `median`: the middle number in order.

use unstub::synthesize;

#[synthesize(examples = [
    median(&[3, 14, 25, 30]) == 25,
    median(&[24, 17, 11, 4, 6, 0]) == 11,
    median(&[22, 17, 4, 23, 12]) == 17,
    median(&[4, 24, 14, 25]) == 24,
    median(&[11, 12, 28]) == 12,
    median(&[26, 20, 25, 4, 6]) == 20,
])]
fn median(xs: &[i32]) -> i32 {
    todo!()
}
