pub fn check() {
    assert!(larger(3, 200) == 200);
    assert!(larger(90, 2) == 90);
}
