pub fn check() {
    assert!(strip_zeros(10) == 1);
    assert!(strip_zeros(500) == 5);
    assert!(strip_zeros(990) == 99);
    assert!(strip_zeros(1480) == 148);
    assert!(strip_zeros(1970) == 197);
    assert!(strip_zeros(2460) == 246);
    assert!(strip_zeros(2950) == 295);
}
