pub fn check() {
    let leaf = |s| target("leaf", s, vec![]);
    assert_eq!(critical_path(&leaf(0)), 0);
    assert_eq!(critical_path(&target("all", 100, vec![leaf(1), leaf(2), leaf(9)])), 109);
    assert_eq!(critical_path(&target("a", 1, vec![target("b", 2, vec![leaf(3)]), leaf(50)])), 51);
    assert_eq!(
        critical_path(&(1..=20).fold(leaf(5), |t, n| target("t", n, vec![leaf(1), t]))),
        215
    );
}
