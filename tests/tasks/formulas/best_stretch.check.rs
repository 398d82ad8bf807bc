pub fn check() {
    assert!(best_stretch(&[3, 27, -15, 21, 30, -6, 25, -14]) == 85);
    assert!(best_stretch(&[-17, -22, 11, -18]) == 11);
    assert!(best_stretch(&[-11, 12, 25]) == 37);
    assert!(best_stretch(&[22, -28, -28, -14, 17, -28, 24, -8]) == 24);
    assert!(best_stretch(&[11, -6, 29, -8, 21, -7, 12, 4]) == 56);
    assert!(best_stretch(&[-19, -6, 25]) == 25);
    assert!(best_stretch(&[-28, 15, -22, -1]) == 15);
}
