pub fn check() {
    assert!(is_heap(&Empty, 0));
    assert!(is_heap(&(1..30).fold(Empty, |h, n| job(n, last(n), h)), 29));
    assert!(!is_heap(&(1..30).fold(Empty, |h, n| job(n, last(n), h)), 28));
    assert!(!is_heap(&(1..30).fold(last(2), |h, n| job(n, Empty, h)), 99));
    assert!(!is_heap(&(1..30).fold(last(2), |h, n| job(n, h, Empty)), 99));
}
