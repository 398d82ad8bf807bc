pub fn check() {
    assert_eq!(gross_weight(&item(99, 0)), 0);
    assert_eq!(gross_weight(&packed(0, (1..=100).map(|n| item(n, 2)).collect())), 10_100);
    assert_eq!(gross_weight(&(0..10).fold(item(1, 1), |c, _| packed(5, vec![item(2, 3), c]))), 111);
}
