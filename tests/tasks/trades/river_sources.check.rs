pub fn check() {
    let dam = |upstream, open| River::Dam {
        upstream: Box::new(upstream),
        open,
    };
    assert_eq!(
        river_sources(&River::Confluence(vec![
            dam(dam(spring("a", 1), true), true),
            dam(dam(spring("b", 1), true), false),
            spring("c", 0)
        ])),
        ["a", "c"]
    );
}
