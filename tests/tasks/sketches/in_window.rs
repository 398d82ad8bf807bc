use unstub::synthesize;


#[synthesize(examples = [
    in_window(&[1, 5, 9], 4, 8) == 1,
    in_window(&[3, 4, 8, 6], 4, 8) == 2,
    in_window(&[2], 2, 3) == 1,
    in_window(&[7, 10, 12, 20], 9, 21) == 3,
    in_window(&[5, 6], 1, 5) == 0,
])]
fn in_window(hours: &[u32], from: u32, to: u32) -> usize {
    hours.iter().filter(|&&h| todo!()).count()
}
