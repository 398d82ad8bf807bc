pub fn check() {
    assert_eq!(pages_needed(&[job("a", 0, 4), job("b", 9, 0)]), 0);
    assert_eq!(pages_needed(&[job("", 101, 10)]), 510);
    assert_eq!(pages_needed(&Vec::from_iter((0..200_000).map(|_| job("c", 5, 2)))), 1_200_000);
}
