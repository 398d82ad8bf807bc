pub fn check() {
    assert_eq!(tide_rises(&[1, 1, 8, 0, 100]), [0, 7, -8, 100]);
}
