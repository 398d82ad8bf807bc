pub fn check() {
    assert_eq!(weighted_marks(&[1, 2, 3, 4], &[10, 100, 1000, 0]), 3210);
    assert_eq!(weighted_marks(&[9, 9], &[2, 3]), 45);
}
