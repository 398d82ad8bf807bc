pub fn check() {
    assert!(('a'..='z').all(|c| decode_key(Key::Char(c)) == Some(Action::Type(c))));
    assert!("adeprtz1S".chars().all(|c| decode_key(Key::Ctrl(c)).is_none()));
}
