pub fn check() {
    let bury = |j| (0..25).fold(j, |j, _| Object(vec![("k".into(), Array(vec![Number(0.0), j]))]));
    assert_eq!(has_null(&bury(Null)), true);
    assert_eq!(has_null(&bury(Number(0.0))), false);
    assert_eq!(has_null(&Array((0..200_000).map(|_| Number(1.0)).collect())), false);
    assert_eq!(has_null(&Array((0..200_000).map(|_| Number(1.0)).chain([Null]).collect())), true);
}
