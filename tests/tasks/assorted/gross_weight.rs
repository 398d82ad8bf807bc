//! `gross_weight`: the grams that a shipment weighs with its packaging.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Cargo {
    Item { grams: u32, count: u32 },
    Crate { tare: u32, contents: Vec<Cargo> },
}

#[helper]
fn item(grams: u32, count: u32) -> Cargo {
    Cargo::Item { grams, count }
}

#[helper]
fn packed(tare: u32, contents: Vec<Cargo>) -> Cargo {
    Cargo::Crate { tare, contents }
}

#[synthesize(examples = [
    gross_weight(&item(250, 3)) == 750,
    gross_weight(&packed(400, vec![])) == 400,
    gross_weight(&packed(90, vec![item(20, 5), item(7, 2)])) == 204,
    gross_weight(&packed(1000, vec![packed(60, vec![item(4, 8)]), item(300, 2)])) == 1692,
])]
fn gross_weight(cargo: &Cargo) -> u32 {
    todo!()
}
