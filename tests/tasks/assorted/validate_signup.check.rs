pub fn check() {
    assert_eq!(validate_signup(form("z", 99, true)), Ok("z".into()));
    assert_eq!(validate_signup(form("z", 0, true)), Err(Problem::TooYoung(0)));
    assert_eq!(validate_signup(form("long name", 18, false)), Err(Problem::NotAgreed));
    assert_eq!(validate_signup(form("", 15, true)), Err(Problem::NoName));
    assert_eq!(validate_signup(form("", 70, false)), Err(Problem::NoName));
}
