pub fn check() {
    assert!(or_first(None, &["a", "b", "c"]) == Some("a"));
}
