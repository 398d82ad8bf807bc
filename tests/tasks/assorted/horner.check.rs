pub fn check() {
    assert_eq!(horner(&[9, 8, 7], 0), 9);
    assert_eq!(horner(&[1; 10], 2), 1023);
    assert_eq!(horner(&[5, 4, 3, 2, 1], 10), 12_345);
    assert_eq!(horner(&[0, -6], -7), 42);
}
