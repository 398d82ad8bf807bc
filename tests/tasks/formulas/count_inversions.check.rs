pub fn check() {
    assert!(count_inversions(&[1, 2, 3]) == 0);
    assert!(count_inversions(&[3, 3, 1, 2]) == 4);
    assert!(count_inversions(&[5, -1, 4, 0]) == 4);
}
