//! `census_totals`: people, homes and empty homes in a list of dwellings.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Dwelling {
    adults: u32,
    children: u32,
}

#[derive(Debug, PartialEq, Mirror)]
struct Totals {
    people: u32,
    homes: usize,
    empty: usize,
}

#[helper]
fn home(adults: u32, children: u32) -> Dwelling {
    Dwelling { adults, children }
}

#[synthesize(examples = [
    census_totals(&[]) == Totals { people: 0, homes: 0, empty: 0 },
    census_totals(&[home(2, 3)]) == Totals { people: 5, homes: 1, empty: 0 },
    census_totals(&[home(0, 0), home(4, 0), home(0, 0)]) == Totals { people: 4, homes: 3, empty: 2 },
    census_totals(&[home(1, 6), home(0, 0), home(3, 1), home(1, 0)]) == Totals { people: 12, homes: 4, empty: 1 },
])]
fn census_totals(dwellings: &[Dwelling]) -> Totals {
    todo!()
}
