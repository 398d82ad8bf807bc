pub fn check() {
    assert_eq!(
        shift_cues(vec![cue(1, 2, "a"), cue(5, 9, "b"), cue(20, 21, "")], 7),
        vec![cue(8, 9, "a"), cue(12, 16, "b"), cue(27, 28, "")]
    );
}
