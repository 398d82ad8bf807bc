//! `same_tens`: the elements whose tens are those of the first.

use unstub::synthesize;

#[synthesize(examples = [
    same_tens(&[5, 39, 31, 21, 10, 30, 38, 21]) == vec![5],
    same_tens(&[20, 28, 19, 16]) == vec![20, 28],
    same_tens(&[35, 4, 19, 5, 38]) == vec![35, 38],
    same_tens(&[30, 24, 30, 21]) == vec![30, 30],
    same_tens(&[25, 4, 20, 15]) == vec![25, 20],
    same_tens(&[9, 27, 0, 34, 22, 36, 38, 17, 3, 14]) == vec![9, 0, 3],
    same_tens(&[22, 5, 38, 11, 6, 17, 8, 26, 31, 35]) == vec![22, 26],
    same_tens(&[16, 12, 12, 39, 21, 27, 23, 29]) == vec![16, 12, 12],
    same_tens(&[31, 24, 20, 2, 23, 2, 29]) == vec![31],
    same_tens(&[14, 4, 17, 0, 24]) == vec![14, 17],
])]
fn same_tens(xs: &[u32]) -> Vec<u32> {
    todo!()
}
