pub fn check() {
    assert_eq!(css_selector(&Id("".into())), "#");
    assert_eq!(css_selector(&not(not(Class("{x}".into())))), ":not(:not(.{x}))");
    let chain = (0..25).fold(Tag("a".into()), |s, _| child(s, Id("b".into())));
    assert_eq!(css_selector(&chain), format!("a{}", " > #b".repeat(25)));
}
