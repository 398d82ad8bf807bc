use unstub::synthesize;


#[synthesize(examples = [
    top3_squares(&[]).is_empty(),
    top3_squares(&[7, 10, 9, 15, 13, 12]) == vec![225, 169, 144],
    top3_squares(&[]).is_empty(),
    top3_squares(&[]).is_empty(),
    top3_squares(&[1, 13, 6, 7, 10]) == vec![169, 100, 49],
    top3_squares(&[]).is_empty(),
    top3_squares(&[]).is_empty(),
])]
fn top3_squares(xs: &[u32]) -> Vec<u32> {
    todo!()
}
