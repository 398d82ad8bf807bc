pub fn check() {
    assert_eq!(
        bracket_winner(&played(played(team("a"), 9, 7, team("b")), 8, 6, team("c"))),
        Some("a")
    );
    assert_eq!(
        bracket_winner(&played(team("a"), 6, 7, played(team("b"), 1, 3, team("c")))),
        Some("c")
    );
    assert_eq!(
        bracket_winner(&Bracket::Pending(Box::new(team("a")), Box::new(team("b")))),
        None
    );
}
