pub fn check() {
    assert_eq!(phrase_text(&adj("a", that(noun("b"), "c", None))), "a b that c");
    assert_eq!(phrase_text(&that(that(noun("a"), "b", None), "c", None)), "a that b that c");
    assert_eq!(
        phrase_text(&that(noun("a"), "b", Some(adj("c", adj("d", noun("e")))))),
        "a that b c d e"
    );
}
