pub fn check() {
    let ballots: Vec<_> = ["xyz", "", "yx", "x", "zyx", "xz", "y"]
        .iter()
        .map(|s| Ranked(s.chars().collect()))
        .collect();
    assert_eq!(tally_votes(&ballots, 'x'), 3);
    assert_eq!(tally_votes(&ballots, 'y'), 2);
    assert_eq!(tally_votes(&ballots, 'z'), 1);
    assert_eq!(tally_votes(&ballots, 'w'), 0);
    assert_eq!(tally_votes(&[Spoiled, Spoiled], 'x'), 0);
}
