pub fn check() {
    assert_eq!(emit_stack_code(&Const(-1)), vec![Push(-1)]);
    assert_eq!(
        emit_stack_code(&sub(Load(0), sub(Load(1), sub(Load(2), Const(0))))),
        vec![Get(0), Get(1), Get(2), Push(0), Minus, Minus, Minus]
    );
    assert_eq!(emit_stack_code(&(0..20).fold(Load(9), |t, n| sub(t, Const(n)))).len(), 41);
}
