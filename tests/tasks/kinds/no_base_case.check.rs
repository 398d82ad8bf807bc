pub fn check() {
    let num = |n| Box::new(Num(n));
    assert_eq!(value(&Num(12)), 12);
    assert_eq!(value(&Mul(Box::new(Neg(num(9))), Box::new(Add(num(4), num(3))))), -63);
}
