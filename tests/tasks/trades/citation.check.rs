pub fn check() {
    assert_eq!(
        citation(&work(&["A", "B", "C"], 5, "T", None)),
        "A & B & C (5). T."
    );
    assert_eq!(
        citation(&work(&["X", "Y"], 2020, "U", Some((1, 2)))),
        "X & Y (2020). U, pp. 1-2."
    );
}
