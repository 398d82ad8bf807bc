use unstub::synthesize;


#[synthesize(examples = [
    gcd_loop(12, 18) == 6,
    gcd_loop(7, 5) == 1,
    gcd_loop(9, 0) == 9,
    gcd_loop(100, 75) == 25,
    gcd_loop(21, 14) == 7,
])]
fn gcd_loop(mut a: u32, mut b: u32) -> u32 {
    while todo!() { let rest: u32 = todo!(); a = b; b = rest; } a
}
