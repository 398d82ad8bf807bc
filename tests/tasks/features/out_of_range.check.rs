pub fn check() {
    assert_eq!(out_of_range(&[r('a', 0.0), r('b', 0.1), r('b', -0.1)], 0.0, 0.0), ['b', 'b']);
    let many: Vec<_> = (0..200_000).map(|n| r('p', f64::from(n % 10))).collect();
    assert_eq!(out_of_range(&many, 2.0, 8.0).len(), 60_000);
}
