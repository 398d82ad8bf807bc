pub fn check() {
    let far = (20..30).fold(swiss(), |l, n| locale(&[(n, "a"), (n + 100, "b")], Some(l)));
    assert_eq!(translate_message(&far, 9), Some("help".into()));
    assert_eq!(translate_message(&far, 123), Some("b".into()));
    assert_eq!(translate_message(&far, 0), None);
    assert_eq!(translate_message(&locale(&[], Some(swiss())), 7), Some("Strasse".into()));
}
