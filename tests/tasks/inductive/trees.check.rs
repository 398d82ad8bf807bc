pub fn check() {
    let (mut tree, mut set) = (Leaf, std::collections::BTreeSet::new());
    for key in (0..40).map(|i| (i * i * 7 + 20) % 31) {
        tree = insert(tree, key);
        set.insert(key);
        assert_eq!(keys(&tree), Vec::from_iter(set.iter().copied()));
        assert_eq!(size(&tree), set.len());
        assert_eq!(total(&tree), set.iter().sum());
        assert_eq!(smallest(&tree), set.first().copied());
    }
}
