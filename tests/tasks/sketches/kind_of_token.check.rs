pub fn check() {
    assert!(name(Level::Fatal) == "FATAL");
}
