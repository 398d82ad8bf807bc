fn nat(n: u32) -> Nat {
    (0..n).fold(Nat::Zero, |n, _| Nat::Succ(Box::new(n)))
}

pub fn check() {
    for a in 0..10 {
        assert_eq!(double(&nat(a)), nat(2 * a));
        assert_eq!(is_odd(&nat(a)), a % 2 == 1);
        for b in 0..10 {
            assert_eq!(plus(&nat(a), &nat(b)), nat(a + b));
            assert_eq!(minus(&nat(a), &nat(b)), nat(a.saturating_sub(b)));
            assert_eq!(times(&nat(a), &nat(b)), nat(a * b));
            assert_eq!(at_most(&nat(a), &nat(b)), a <= b);
        }
    }
}
