pub fn check() {
    assert!(number(&[5, 5, 0]) == 550);
}
