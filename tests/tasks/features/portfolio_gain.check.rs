pub fn check() {
    assert_eq!(gain(&held(0, 4, 9)), 0);
    assert_eq!(portfolio_gain(&[held(1 << 70, 5, 4)]), -(1 << 70));
    assert_eq!(portfolio_gain(&Vec::from_iter((0..200_000).map(|n| held(2, n, n + 3)))), 1_200_000);
}
