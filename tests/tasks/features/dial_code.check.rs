pub fn check() {
    for unknown in ["DE", "us", "USA", "F", "AA", "JP "] {
        assert_eq!(dial_code(unknown), None);
    }
}
