pub fn check() {
    assert!(median(&[10, 14, 16, 8, 25, 18]) == 16);
    assert!(median(&[23, 22, 10, 16, 28, 14]) == 22);
    assert!(median(&[30, 14, 26]) == 26);
    assert!(median(&[10, 23, 29]) == 23);
    assert!(median(&[10, 13, 18, 1]) == 13);
    assert!(median(&[23, 7, 1]) == 7);
    assert!(median(&[17, 30, 26]) == 26);
    assert!(median(&[4, 25, 3, 26, 15, 19]) == 19);
}
