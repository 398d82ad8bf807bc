pub fn check() {
    assert!(backwards(&["a", "b", "c"]) == ["c", "b", "a"]);
}
