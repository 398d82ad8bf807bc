pub fn check() {
    assert!(running(&[4, 6, 1, 1]) == [4, 10, 11, 12]);
}
