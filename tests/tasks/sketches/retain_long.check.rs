pub fn check() {
    assert!(long_words(vec!["abc".into(), "".into()], 1) == ["abc"]);
}
