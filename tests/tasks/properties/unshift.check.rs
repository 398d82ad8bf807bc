pub fn check() {
    assert!(unshift(3, 10) == 249);
}
