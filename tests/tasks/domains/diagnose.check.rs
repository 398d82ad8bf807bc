pub fn check() {
    let ladder = || (1..30).fold(Outcome(0), |rest, n| ask(n, Outcome(n * 10), rest));
    assert_eq!(diagnose(ladder(), |_| true), 290);
    assert_eq!(diagnose(ladder(), |_| false), 0);
    assert_eq!(diagnose(ladder(), |n| n % 12 == 0), 240);
    assert_eq!(diagnose((0..9).fold(Outcome(1.5), |t, _| ask((), t, Outcome(0.0))), |_| true), 1.5);
}
