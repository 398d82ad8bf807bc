//! `vending_credit`: the coins credited in a vending machine after one input.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Input {
    Coin(u32),
    Select { price: u32 },
    Refund,
}
use Input::*;

#[synthesize(examples = [
    vending_credit(0, Coin(25)) == 25,
    vending_credit(35, Coin(10)) == 45,
    vending_credit(100, Select { price: 65 }) == 35,
    vending_credit(80, Select { price: 80 }) == 0,
    vending_credit(50, Select { price: 120 }) == 50,
    vending_credit(15, Select { price: 20 }) == 15,
    vending_credit(70, Refund) == 0,
])]
fn vending_credit(credit: u32, input: Input) -> u32 {
    todo!()
}
