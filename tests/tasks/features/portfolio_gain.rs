//! `portfolio_gain`: the gain over all holdings, from a stub for the gain on one.
use unstub::{Mirror, helper, synthesize};

#[helper]
type Cents = i128;

#[derive(Debug, Mirror)]
struct Holding {
    shares: i128,
    bought: Cents,
    now: Cents,
}

#[helper]
fn held(shares: i128, bought: Cents, now: Cents) -> Holding {
    Holding { shares, bought, now }
}

#[synthesize(examples = [
    gain(&held(3, 100, 140)) == 120,
    gain(&held(7, 50, 45)) == -35,
    gain(&held(-2, 30, 19)) == 22,
])]
fn gain(holding: &Holding) -> Cents {
    todo!()
}

#[synthesize(examples = [
    portfolio_gain(&[]) == 0,
    portfolio_gain(&[held(4, 10, 25)]) == 60,
    portfolio_gain(&[held(2, 8, 13), held(5, 40, 31), held(6, 3, 20)]) == 67,
], using = [gain])]
fn portfolio_gain(holdings: &[Holding]) -> Cents {
    todo!()
}
