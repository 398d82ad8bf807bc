pub fn check() {
    let clean = (0..10).fold(vec![], |m, n| vec![shown(n, m), shown(50, vec![])]);
    let mixed =
        (0..10).fold(vec![], |m, n| vec![hidden(1, clean.clone()), shown(n, m), shown(50, vec![])]);
    assert_eq!(prune_menu(clean.clone()), clean);
    assert_eq!(prune_menu(mixed), clean);
}
