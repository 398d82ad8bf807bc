pub fn check() {
    assert_eq!(v(0, 1, 0).cross(&v(0, 0, 1)), v(1, 0, 0));
    assert_eq!(v(5, 6, 7).cross(&v(10, 12, 14)), v(0, 0, 0));
    assert_eq!(v(1, 2, 3).cross(&v(4, 5, 6)), v(-3, 6, -3));
    assert_eq!(v(10, 0, -1).cross(&v(2, 30, 4)), v(30, -42, 300));
}
