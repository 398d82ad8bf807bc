pub fn check() {
    assert!(word_lengths("aaa b aaa") == BTreeSet::from([1, 3]));
}
