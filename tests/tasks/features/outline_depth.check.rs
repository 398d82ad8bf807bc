pub fn check() {
    assert_eq!(tip(()).outline_depth(), 1);
    assert_eq!((0..40).fold(tip(0), |o, n| at(n, vec![tip(n), o, tip(n)])).outline_depth(), 41);
    assert_eq!(at(0, (0..200_000).map(tip).collect()).outline_depth(), 2);
}
