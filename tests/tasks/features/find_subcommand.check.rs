pub fn check() {
    let all: Vec<_> =
        (0..100_000).map(|n| cmd(&format!("c{n}"), vec![format!("a{}", n % 50), s("x")])).collect();
    assert_eq!(find_subcommand(&all, &s("c99999")), all.last());
    assert_eq!(find_subcommand(&all, &s("a7")), Some(&all[7]));
    assert_eq!(find_subcommand(&all, &s("x")), all.first());
    assert_eq!(find_subcommand(&all, &s("c")), None);
}
