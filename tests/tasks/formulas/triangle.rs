use unstub::synthesize;


#[synthesize(examples = [
    triangle(3, 4, 5),
    !triangle(1, 2, 3),
    !triangle(9, 2, 4),
    !triangle(2, 8, 3),
    triangle(6, 6, 6),
    triangle(7, 5, 3),
    !triangle(2, 2, 9),
    triangle(10, 14, 5),
    !triangle(4, 9, 5),
    !triangle(12, 7, 5),
])]
fn triangle(a: u32, b: u32, c: u32) -> bool {
    todo!()
}
