pub fn check() {
    let b = Box::new;
    assert_eq!(
        score_beats(&Repeat(
            4,
            b(Together(b(Rest(7)), b(Note { pitch: 1, beats: 2 })))
        )),
        28
    );
    assert_eq!(
        score_beats(&Then(
            b(Repeat(0, b(Rest(9)))),
            b(Note {
                pitch: 3,
                beats: 11
            })
        )),
        11
    );
    assert_eq!(
        score_beats(&Together(b(Rest(1)), b(Repeat(2, b(Rest(8)))))),
        16
    );
}
