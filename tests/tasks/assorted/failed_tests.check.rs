pub fn check() {
    assert!(failed_tests(Suite(vec![])).is_empty());
    assert!(
        failed_tests(Suite(vec![case("p", Passed), Suite(vec![case("s", Skipped)])])).is_empty()
    );
    let deep = (0..9).fold(case("in", Failed), |r, _| Suite(vec![case("ok", Passed), r]));
    assert_eq!(
        failed_tests(Suite(vec![case("in", Failed), deep, case("out", Failed)])),
        vec!["in", "in", "out"]
    );
}
