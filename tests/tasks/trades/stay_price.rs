//! `stay_price`: the price of a hotel stay.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Stay {
    nights: u32,
    rate: u32,
    guests: u32,
    breakfast: bool,
}

#[helper]
const BREAKFAST: u32 = 14;

#[synthesize(using = [BREAKFAST], examples = [
    stay_price(&Stay { nights: 3, rate: 90, guests: 2, breakfast: false }) == 270,
    stay_price(&Stay { nights: 5, rate: 61, guests: 4, breakfast: false }) == 305,
    stay_price(&Stay { nights: 1, rate: 100, guests: 1, breakfast: true }) == 114,
    stay_price(&Stay { nights: 2, rate: 75, guests: 3, breakfast: true }) == 234,
    stay_price(&Stay { nights: 7, rate: 50, guests: 2, breakfast: true }) == 546,
])]
fn stay_price(stay: &Stay) -> u32 {
    todo!()
}
