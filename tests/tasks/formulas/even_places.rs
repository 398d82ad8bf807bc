//! `even_places`: where the even elements are.

use unstub::synthesize;

#[synthesize(examples = [
    even_places(&[3, 5, 3, 3, 5, 24, 26]) == vec![5, 6],
    even_places(&[17, 2, 27]) == vec![1],
    even_places(&[13, 14, 19, 5]) == vec![1],
    even_places(&[28, 17, 3, 7, 16]) == vec![0, 4],
    even_places(&[27, 29, 3, 22]) == vec![3],
    even_places(&[24, 20, 25, 3]) == vec![0, 1],
    even_places(&[27, 5, 23, 0]) == vec![3],
    even_places(&[7, 24, 3, 4, 29, 27]) == vec![1, 3],
])]
fn even_places(xs: &[i32]) -> Vec<i32> {
    todo!()
}
