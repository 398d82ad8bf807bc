pub fn check() {
    assert!(tagged("q".into()) == ("q!".into(), "q".into()));
}
