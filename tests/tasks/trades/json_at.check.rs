pub fn check() {
    let deep = object(vec![
        (
            "a",
            object(vec![("b", object(vec![("c", Json::Number(9))]))]),
        ),
        ("c", Json::Null),
    ]);
    assert_eq!(json_at(&deep, &["a", "b", "c"]), Some(&Json::Number(9)));
    assert_eq!(json_at(&deep, &["c"]), Some(&Json::Null));
    assert_eq!(json_at(&deep, &["b", "c"]), None);
    assert_eq!(json_at(&deep, &[]), Some(&deep));
}
