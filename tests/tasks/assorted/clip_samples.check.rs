pub fn check() {
    assert_eq!(clip_samples(&[9, -9], 0, 5), vec![0, 0]);
    assert_eq!(clip_samples(&[-1000, -7, -6, 0, 6, 7, 1000], 1, 6), vec![-6, -6, -6, 0, 6, 6, 6]);
    assert_eq!(clip_samples(&[3, -300], -10, 255), vec![-30, 255]);
}
