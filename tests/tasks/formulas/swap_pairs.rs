//! `swap_pairs`: each element changes places with its neighbour.

use unstub::synthesize;

#[synthesize(examples = [
    swap_pairs(&[11, 13, 26, 29, 12]) == vec![13, 11, 29, 26, 12],
    swap_pairs(&[4, 8, 22, 11, 2, 16]) == vec![8, 4, 11, 22, 16, 2],
    swap_pairs(&[5, 21, 12, 26]) == vec![21, 5, 26, 12],
    swap_pairs(&[21, 21]) == vec![21, 21],
    swap_pairs(&[27, 19, 28, 27, 19, 19, 12]) == vec![19, 27, 27, 28, 19, 19, 12],
    swap_pairs(&[17, 28]) == vec![28, 17],
    swap_pairs(&[9, 5, 0, 17, 20, 15]) == vec![5, 9, 17, 0, 15, 20],
    swap_pairs(&[6, 0, 14, 15, 26, 2]) == vec![0, 6, 15, 14, 2, 26],
])]
fn swap_pairs(xs: &[i32]) -> Vec<i32> {
    todo!()
}
