pub fn check() {
    assert!(odd_squares(&[1]) == 1);
    assert!(odd_squares(&[19, 1, 18]) == 362);
    assert!(odd_squares(&[2, 6, 12, 3, 0, 0, 1]) == 10);
    assert!(odd_squares(&[15, 8]) == 225);
    assert!(odd_squares(&[8, 17, 9, 16]) == 370);
    assert!(odd_squares(&[8, 18, 9]) == 81);
    assert!(odd_squares(&[1, 14]) == 1);
    assert!(odd_squares(&[17, 2, 15, 20, 5]) == 539);
}
