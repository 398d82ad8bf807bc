pub fn check() {
    let points = |suit, rank| trick_points(&Card { suit, rank });
    assert_eq!(points(Hearts, 9), 1);
    assert_eq!(points(Spades, 2), 0);
    assert_eq!(points(Spades, 14), 0);
    assert_eq!(points(Diamonds, 12), 0);
    assert_eq!(points(Clubs, 4), 0);
}
