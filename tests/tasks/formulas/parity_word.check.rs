pub fn check() {
    assert!(parity_word(&[9, 12, 19]) == 22);
    assert!(parity_word(&[9, 16, 10, 5, 16, 8, 3]) == 13);
    assert!(parity_word(&[19]) == 19);
    assert!(parity_word(&[8, 3, 6, 4, 18]) == 27);
    assert!(parity_word(&[12, 13, 11, 4, 11]) == 5);
    assert!(parity_word(&[9, 17, 1, 2]) == 27);
    assert!(parity_word(&[15, 16, 1, 0, 4]) == 26);
    assert!(parity_word(&[14, 7, 1, 11, 9, 16, 19]) == 9);
}
