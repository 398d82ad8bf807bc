pub fn check() {
    assert_eq!(Row(vec![]).min_width(), 0);
    assert_eq!(fixed(3, 900).min_width(), 3);
    assert_eq!(padded(1, padded(10, Row(vec![]))).min_width(), 22);
    assert_eq!(
        Row(vec![Column(vec![fixed(9, 1), fixed(4, 1)]), padded(0, fixed(6, 1))]).min_width(),
        15
    );
    assert_eq!(
        Column((1..=50).map(|n| Row(vec![fixed(n, 2), fixed(n, 3)])).collect()).min_width(),
        100
    );
}
