pub fn check() {
    assert_eq!(pairs(&[9, 8, 7, 6], &[1, 2, 3, 4, 5]), vec![(9, 1), (8, 2), (7, 3), (6, 4)]);
    assert_eq!(pairs(&vec![0; 200_000], &vec![1; 300_000]).len(), 200_000);
}
