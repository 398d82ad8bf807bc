pub fn check() {
    assert!(first_mentions(&["z", "y", "z"]) == vec!["z", "y"]);
}
