pub fn check() {
    assert!(best_run(&[2, 2, 2, 2, 2, 0, 1]) == 5);
}
