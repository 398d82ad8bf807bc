//! `apply_coupon`: a price in cents after a coupon, never below zero.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Coupon {
    AmountOff(i64),
    PercentOff(i64),
    PriceCap(i64),
}
use Coupon::*;

#[helper]
fn percent_of(amount: i64, percent: i64) -> i64 {
    amount * percent / 100
}

#[synthesize(examples = [
    apply_coupon(1999, None) == 1999,
    apply_coupon(1200, Some(AmountOff(500))) == 700,
    apply_coupon(300, Some(AmountOff(450))) == 0,
    apply_coupon(2000, Some(PercentOff(15))) == 1700,
    apply_coupon(840, Some(PercentOff(25))) == 630,
    apply_coupon(2500, Some(PriceCap(999))) == 999,
    apply_coupon(650, Some(PriceCap(800))) == 650,
], using = [percent_of])]
fn apply_coupon(price: i64, coupon: Option<Coupon>) -> i64 {
    todo!()
}
