//! `claim_payout`: what an insurer pays after the deductible, up to the cover.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
struct Policy {
    deductible: i64,
    cover: i64,
    active: bool,
}

#[synthesize(examples = [
    claim_payout(&Policy { deductible: 200, cover: 5000, active: true }, 900) == 700,
    claim_payout(&Policy { deductible: 150, cover: 3000, active: true }, 1000) == 850,
    claim_payout(&Policy { deductible: 500, cover: 2000, active: true }, 320) == 0,
    claim_payout(&Policy { deductible: 100, cover: 1500, active: true }, 9000) == 1500,
    claim_payout(&Policy { deductible: 250, cover: 4000, active: true }, 4100) == 3850,
    claim_payout(&Policy { deductible: 50, cover: 8000, active: false }, 600) == 0,
])]
fn claim_payout(policy: &Policy, loss: i64) -> i64 {
    todo!()
}
