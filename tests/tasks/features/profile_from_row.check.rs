pub fn check() {
    assert_eq!(Profile::from(row(u128::MAX, "e", None, "", 2)), profile(u128::MAX, "e", true));
    assert_eq!(Profile::from(row(0, "f", Some("".into()), "g", u32::MAX)), profile(0, "", true));
    assert_eq!(Profile::from(row(1, "", None, "h", 0)), profile(1, "", false));
}
