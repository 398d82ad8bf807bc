pub fn check() {
    assert_eq!(rename_host(&Pool(vec![]), "a", "b"), Pool(vec![]));
    assert_eq!(rename_host(&host("web1"), "web", "db"), host("web1"));
    let farm = |h| (0..9).fold(host(h), |b, n| Pool(vec![host("k"), weighted(n, b), host(h)]));
    assert_eq!(rename_host(&farm("m"), "m", "k"), farm("k"));
    assert_eq!(rename_host(&farm("m"), "n", "m"), farm("m"));
}
