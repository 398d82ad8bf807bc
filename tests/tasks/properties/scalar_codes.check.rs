pub fn check() {
    assert_eq!(heard("walk -40,9"), Some(Order::Walk(-40, 9)));
    assert_eq!(heard("say <a> b>"), Some(Order::Say("a> b".into())));
    assert_eq!(heard("rest 12h"), Some(Order::Rest(12)));
    for text in ["", "walk 1", "walk x,2", "rest 300h", "say hi", "halt!"] {
        assert_eq!(heard(text), None, "{text}");
    }
    assert_eq!(pressed(2077), Some(Key::Digit(77)));
    assert_eq!([0, 999, 1256, 2256].map(pressed), [None, None, None, None]);
    assert_eq!(tiles("x#"), Some(vec![Tile::Goal, Tile::Wall]));
    assert_eq!(tiles("#?"), None);
    assert_eq!([0, 1, 1001].map(aligned), [0, 8, 1008]);
}
