pub fn check() {
    let some = |washers| Stock {
        washers,
        ..Default::default()
    };
    let mut stock = some(2);
    add(&mut stock, "washers", 4);
    assert_eq!(stock, some(6));
    assert_eq!(take(&some(6), &some(2)), Some(some(4)));
    assert_eq!(take(&some(1), &some(2)), None);
    assert_eq!(total(&[some(1), some(2)]), some(3));
    assert_eq!(plenty(&some(8), 7), ["washers"]);
    let query = Query {
        archived: Some(true),
        ..Default::default()
    };
    assert_eq!(text(&query, "archived").as_deref(), Some("true"));
    assert_eq!(without(query, Key::Archived), Query::default());
    assert_eq!(flags(&from_bits(10)), ["--write", "--audit-log"]);
    assert_eq!(column(Key::Depth, "x"), "x.depth");
    assert_eq!(ahead(Key::Depth, 6), Key::Owner);
    assert_eq!(mask(&[Key::Sort, Key::Sort]), 8);
    assert_eq!(listed(&unmask(28)), "archived, sort, depth");
    assert_eq!(count(&some(3), Part::Washers), 3);
}
