pub fn check() {
    let of = |n| Username::check_username("x".repeat(n));
    assert_eq!(of(1), Err(NameError::TooShort));
    for n in 3..=12 {
        assert_eq!(of(n), Ok(Username("x".repeat(n))));
    }
    assert_eq!(of(500), Err(NameError::TooLong { bytes: 500 }));
}
