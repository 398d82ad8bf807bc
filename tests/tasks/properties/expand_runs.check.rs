pub fn check() {
    assert!(expand(&[(7, 5), (2, 1)]) == [7, 7, 7, 7, 7, 2]);
}
