pub fn check() {
    assert_eq!(base("").root_cause(), "");
    assert_eq!(wrap("outer", base("")).root_cause(), "");
    assert_eq!((0..60).fold(base("first"), |e, n| wrap(&n.to_string(), e)).root_cause(), "first");
}
