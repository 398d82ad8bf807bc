//! `cheapest_fare`: the cheapest fare that still has a seat.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, PartialEq, Mirror)]
struct Fare {
    code: char,
    price: u32,
    seats: u8,
}

#[helper]
fn fare(code: char, price: u32, seats: u8) -> Fare {
    Fare { code, price, seats }
}

#[synthesize(examples = [
    cheapest_fare(&[]) == None,
    cheapest_fare(&[fare('Y', 300, 0)]) == None,
    cheapest_fare(&[fare('B', 410, 2), fare('M', 180, 5), fare('Q', 260, 9)]) == Some(&fare('M', 180, 5)),
    cheapest_fare(&[fare('K', 90, 0), fare('L', 350, 4), fare('A', 520, 1), fare('T', 140, 1)]) == Some(&fare('T', 140, 1)),
    cheapest_fare(&[fare('C', 75, 8), fare('V', 99, 3)]) == Some(&fare('C', 75, 8)),
])]
fn cheapest_fare(fares: &[Fare]) -> Option<&Fare> {
    todo!()
}
