pub fn check() {
    assert!(league_order(&team("A", 2), &team("B", 1)) == Ordering::Less);
    assert!(league_order(&team("B", 1), &team("A", 2)) == Ordering::Greater);
    assert!(league_order(&team("B", 1), &team("A", 1)) == Ordering::Greater);
}
