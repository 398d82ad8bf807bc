pub fn check() {
    for key in [Key::Up, Key::Down, Key::Home, Key::End] {
        assert_eq!(move_cursor(0, 0, key), 0);
    }
    assert_eq!(move_cursor(900, 900, Key::Up), 899);
    assert_eq!(move_cursor(0, 900, Key::Down), 1);
    assert_eq!(move_cursor(900, 900, Key::Down), 900);
    assert_eq!(move_cursor(33, 40, Key::Home), 0);
}
