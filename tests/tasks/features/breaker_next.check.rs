pub fn check() {
    assert_eq!(Closed { failures: 1 }.breaker_next(false), Closed { failures: 2 });
    assert_eq!(Closed { failures: 4 }.breaker_next(false), Open);
    assert_eq!(Closed { failures: u8::MAX }.breaker_next(false), Open);
    assert_eq!(Closed { failures: 77 }.breaker_next(true), Closed { failures: 0 });
}
