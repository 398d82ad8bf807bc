pub fn check() {
    assert_eq!(v(41, 0, 0).bump(Change::Breaking), v(42, 0, 0));
    assert_eq!(v(1, 0, 77).bump(Change::Feature), v(1, 1, 0));
    assert_eq!(v(0, 0, 99).bump(Change::Fix), v(0, 0, 100));
    assert_eq!(v(1, 20, 300).bump(Change::Docs), v(1, 20, 300));
}
