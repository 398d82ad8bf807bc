pub fn check() {
    assert!(scale_and_shift(&[]).is_empty());
    assert!(scale_and_shift(&[14, 6]) == vec![49, 25]);
    assert!(scale_and_shift(&[10, 17]) == vec![37, 58]);
    assert!(scale_and_shift(&[1, 3, 0]) == vec![10, 16, 7]);
    assert!(scale_and_shift(&[18, 7, 15, 17]) == vec![61, 28, 52, 58]);
    assert!(scale_and_shift(&[0, 11, 15, 4]) == vec![7, 40, 52, 19]);
    assert!(scale_and_shift(&[19, 3, 5, 2, 14]) == vec![64, 16, 22, 13, 49]);
    assert!(scale_and_shift(&[14, 2, 8, 0, 4, 15, 11]) == vec![49, 13, 31, 7, 19, 52, 40]);
}
