pub fn check() {
    assert_eq!(best_roll(&d(0, 20)), 0);
    assert_eq!(best_roll(&higher(Flat(-9), Flat(-4))), -4);
    assert_eq!(best_roll(&(1..40).fold(Flat(0), |r, n| higher(r, d(n, 4)))), 156);
    assert_eq!(best_roll(&(0..25).fold(Flat(1), |r, _| plus(d(2, 6), r))), 301);
}
