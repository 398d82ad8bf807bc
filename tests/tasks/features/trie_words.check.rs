pub fn check() {
    assert_eq!((0..40).fold(end(), |t, _| word(vec![('a', t)])).trie_words(), 41);
    assert_eq!(
        (0..40).fold(end(), |t, _| stem(vec![('a', t), ('b', stem(vec![]))])).trie_words(),
        1
    );
    assert_eq!(
        stem(('a'..='\u{2ffff}').take(100_000).map(|c| (c, end())).collect()).trie_words(),
        100_000
    );
}
