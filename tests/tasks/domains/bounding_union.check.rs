pub fn check() {
    assert_eq!(bounds(1, 2, 3, 4).union(bounds(1, 2, 3, 4)), bounds(1, 2, 3, 4));
    assert_eq!(bounds(-9, -8, -7, -6).union(bounds(-20, -5, -15, -1)), bounds(-20, -8, -7, -1));
    assert_eq!(bounds(50, 0, 60, 5).union(bounds(40, 2, 90, 3)), bounds(40, 0, 90, 5));
    assert_eq!(bounds(0, 70, 2, 99).union(bounds(1, 80, 3, 85)), bounds(0, 70, 3, 99));
}
