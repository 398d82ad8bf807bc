pub fn check() {
    let p = |deductible, cover, active| Policy {
        deductible,
        cover,
        active,
    };
    assert_eq!(claim_payout(&p(10, 100, true), 55), 45);
    assert_eq!(claim_payout(&p(10, 100, true), 555), 100);
    assert_eq!(claim_payout(&p(10, 100, true), 5), 0);
    assert_eq!(claim_payout(&p(10, 100, false), 55), 0);
}
