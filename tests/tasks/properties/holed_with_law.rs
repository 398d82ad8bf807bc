use unstub::{synthesize};

#[synthesize(properties = [|a: u8, b: u8| larger(a, b) >= a && larger(a, b) >= b && (larger(a, b) == a || larger(a, b) == b)])]
fn larger(a: u8, b: u8) -> u8 {
    if todo!() { a } else { b }
}
