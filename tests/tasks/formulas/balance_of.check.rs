pub fn check() {
    let mut all = HashMap::new();
    *balance_of(&mut all, 1, 10) += 1;
    *balance_of(&mut all, 1, 99) += 1;
    assert!(all == HashMap::from([(1, 12)]));
}
