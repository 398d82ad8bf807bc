pub fn check() {
    assert_eq!(transpose(note(1, 1), -5), note(-4, 1));
    assert_eq!(transpose(Rest(0), 9), Rest(0));
    let song = |key| (0..12).fold(Rest(3), |m, n| then(both(m, note(key + n, 2)), note(key, 5)));
    assert_eq!(transpose(song(40), 0), song(40));
    assert_eq!(transpose(song(40), 11), song(51));
}
