pub fn check() {
    assert_eq!(inbox_badge(2).as_deref(), Some("2"));
    assert_eq!(inbox_badge(98).as_deref(), Some("98"));
    assert_eq!(inbox_badge(101).as_deref(), Some("99+"));
    assert_eq!(inbox_badge(usize::MAX).as_deref(), Some("99+"));
}
