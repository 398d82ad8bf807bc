//! `const fn`, literals as patterns, and `Copy` types.

use unstub::{Mirror, helper};

#[derive(Clone, Copy, Mirror)]
pub enum Size {
    Small,
    Large,
}

#[derive(Mirror)]
pub struct Order {
    size: Size,
    count: u32,
}

#[helper]
fn price(size: Size) -> u32 {
    match size {
        Size::Small => 30,
        Size::Large => 47,
    }
}

#[unstub::synthesize(examples = [
    total(Order { size: Size::Small, count: 2 }) == 60,
    total(Order { size: Size::Large, count: 3 }) == 141,
    total(Order { size: Size::Large, count: 1 }) == 47,
], using = [price])]
pub fn total(order: &Order) -> u32 {
    todo!()
}

#[unstub::synthesize(examples = [
    parse("S") == Some(Size::Small),
    parse("L") == Some(Size::Large),
    parse("M") == None,
    parse("") == None,
    parse("XL") == None,
    parse("s") == None,
    parse("SS") == None,
    parse("Large") == None,
])]
pub fn parse(word: &str) -> Option<Size> {
    todo!()
}

#[unstub::synthesize(examples = [
    longer((3, 8)) == 8,
    longer((9, 2)) == 9,
    longer((4, 7)) == 7,
    longer((60, 15)) == 60,
    longer((21, 22)) == 22,
    longer((5, 5)) == 5,
])]
pub const fn longer(sides: (u32, u32)) -> u32 {
    todo!()
}
