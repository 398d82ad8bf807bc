pub fn check() {
    assert_eq!(league_points(&[game(9, 0)]), 3);
    assert_eq!(league_points(&[game(0, 1), game(6, 7)]), 0);
    assert_eq!(league_points(&[game(1, 1), game(5, 5), game(3, 3)]), 3);
    assert_eq!(league_points(&(0..38).map(|n| game(n, 10)).collect::<Vec<_>>()), 82);
}
