pub fn check() {
    assert!(cubed_digits(0) == 0);
    assert!(cubed_digits(164) == 281);
    assert!(cubed_digits(328) == 547);
    assert!(cubed_digits(492) == 801);
    assert!(cubed_digits(656) == 557);
    assert!(cubed_digits(820) == 520);
    assert!(cubed_digits(984) == 1305);
}
