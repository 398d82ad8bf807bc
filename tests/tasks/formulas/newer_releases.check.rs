pub fn check() {
    assert!(newer_releases(&[Release(1, 1), Release(1, 2), Release(1, 3), Release(0, 7)], &Release(1, 2)) == 1);
    assert!(newer_releases(&[Release(9, 0)], &Release(8, 8)) == 1);
}
