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

pub fn total(order: &Order) -> u32 {
    price(order.size) * order.count
}

pub fn parse(word: &str) -> Option<Size> {
    match word {
        "L" => Some(Size::Large),
        "S" => Some(Size::Small),
        _ => None,
    }
}

pub const fn longer(sides: (u32, u32)) -> u32 {
    let (x, y) = sides;
    if x > y { x } else { y }
}
