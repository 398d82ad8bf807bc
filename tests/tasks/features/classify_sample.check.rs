pub fn check() {
    let chain = (0..50).fold(Label(-1), |rest, n| ask(n, Label(n), rest));
    assert_eq!(classify_sample(&chain, |q| *q < 20), &19);
    assert_eq!(classify_sample(&chain, |_| false), &-1);
    assert_eq!(classify_sample(&chain, |_| true), &49);
}
