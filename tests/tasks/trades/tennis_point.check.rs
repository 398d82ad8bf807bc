pub fn check() {
    assert_eq!(tennis_point(Game(Receiver), Server), Game(Receiver));
    assert_eq!(tennis_point(Game(Server), Server), Game(Server));
}
