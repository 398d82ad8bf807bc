pub fn check() {
    struct Raw(u32);
    assert_eq!(first_parsed(vec!["x", "-4", "8"], |s| s.parse::<i8>().ok()), Some(-4));
    let raws = || (0..200_000).map(Raw).collect::<Vec<_>>();
    assert_eq!(first_parsed(raws(), |r| r.0.checked_sub(199_998)), Some(0));
    assert_eq!(first_parsed(raws(), |_| None::<u8>), None);
}
