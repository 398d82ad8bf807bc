pub fn check() {
    assert!(eval(&Mul(Box::new(Mul(n(2), n(3))), Box::new(Add(n(1), Box::new(Neg(n(8))))))) == -42);
}
