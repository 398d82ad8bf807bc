pub fn check() {
    let scan = |text: &str| text.chars().fold(Mode::Code, lexer_mode);
    assert_eq!(scan("let x"), Mode::Code);
    assert_eq!(scan("x = \"abc"), Mode::Text);
    assert_eq!(scan(r#""a\\" b"#), Mode::Code);
    assert_eq!(scan("a # b \\ c"), Mode::Comment);
    assert_eq!(scan("# note\nx"), Mode::Code);
}
