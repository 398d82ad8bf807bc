pub fn check() {
    assert!(distinct(&[1, 1]) == vec![1]);
    assert!(distinct(&[6, 5, 2, 6, 3]) == vec![6, 5, 2, 3]);
    assert!(distinct(&[3]) == vec![3]);
    assert!(distinct(&[3, 6, 5, 2, 5, 2]) == vec![3, 6, 5, 2]);
    assert!(distinct(&[2, 2]) == vec![2]);
    assert!(distinct(&[5, 2, 6, 4, 6, 6]) == vec![5, 2, 6, 4]);
    assert!(distinct(&[7, 5]) == vec![7, 5]);
    assert!(distinct(&[6, 1, 7, 2, 1]) == vec![6, 1, 7, 2]);
}
