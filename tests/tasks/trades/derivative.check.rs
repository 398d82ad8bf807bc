pub fn check() {
    let sum = |a, b| Sum(Box::new(a), Box::new(b));
    let product = |a, b| Product(Box::new(a), Box::new(b));
    assert_eq!(
        derivative(&product(sum(X, X), Const(9))),
        sum(
            product(sum(Const(1), Const(1)), Const(9)),
            product(sum(X, X), Const(0))
        )
    );
}
