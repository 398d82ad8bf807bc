pub fn check() {
    assert!(running_sum(&[17]) == vec![17]);
    assert!(running_sum(&[18]) == vec![18]);
    assert!(running_sum(&[2]) == vec![2]);
    assert!(running_sum(&[18, 15, 5, 2, 11, 9, 12]) == vec![18, 33, 38, 40, 51, 60, 72]);
    assert!(running_sum(&[8]) == vec![8]);
    assert!(running_sum(&[17, 19, 1, 20, 10, 8]) == vec![17, 36, 37, 57, 67, 75]);
    assert!(running_sum(&[6, 11, 2]) == vec![6, 17, 19]);
    assert!(running_sum(&[0]) == vec![0]);
}
