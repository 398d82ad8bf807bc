pub fn check() {
    assert!(chain_of_command(&boss("")).is_empty());
    assert_eq!(chain_of_command(&under("Sam", under("Sam", boss("Sam")))), vec!["Sam", "Sam"]);
    let intern = (1..20).fold(boss("0"), |m, n| under(&n.to_string(), m));
    assert_eq!(chain_of_command(&intern), (0..19).rev().map(|n| n.to_string()).collect::<Vec<_>>());
}
