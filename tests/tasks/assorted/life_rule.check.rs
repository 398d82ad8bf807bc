pub fn check() {
    assert!((5..=8).all(|n| life_rule(Alive, n) == Dead));
    assert!([0, 1, 5, 6, 7, 8].into_iter().all(|n| life_rule(Dead, n) == Dead));
}
