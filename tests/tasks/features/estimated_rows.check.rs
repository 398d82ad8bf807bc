pub fn check() {
    assert_eq!(estimated_rows(&Limit(0, scan(5))), 0);
    assert_eq!(estimated_rows(&Limit(u64::MAX, scan(5))), 5);
    assert_eq!(estimated_rows(&Cross(scan(0), scan(9))), 0);
    assert_eq!(estimated_rows(&*(0..10).fold(scan(3), |p, _| Arc::new(Union(p.clone(), p)))), 3072);
    assert_eq!(estimated_rows(&*(0..60).fold(scan(500), |p, n| Arc::new(Limit(900 - n, p)))), 500);
}
