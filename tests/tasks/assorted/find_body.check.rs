pub fn check() {
    assert_eq!(find_body(&sol(), "Moon"), Some(1737));
    assert_eq!(find_body(&sol(), "Venus"), Some(6052));
    assert_eq!(find_body(&sol(), "Mar"), None);
    let deep = (0..12).fold(body("rock", 1, vec![]), |b, n| body("ring", n, vec![b]));
    assert_eq!(find_body(&deep, "rock"), Some(1));
    assert_eq!(find_body(&deep, "ring"), Some(11));
}
