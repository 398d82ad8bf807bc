pub fn check() {
    assert!(squares(&[4, 6]) == 52);
}
