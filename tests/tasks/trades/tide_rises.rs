//! `tide_rises`: how much the water rose or fell between each reading and the next.
use unstub::synthesize;

#[synthesize(examples = [
    tide_rises(&[]) == [],
    tide_rises(&[40]) == [],
    tide_rises(&[12, 30]) == [18],
    tide_rises(&[5, 9, 20, 14]) == [4, 11, -6],
])]
fn tide_rises(levels: &[i32]) -> Vec<i32> {
    todo!()
}
