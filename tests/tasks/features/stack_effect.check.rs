pub fn check() {
    assert_eq!(stack_effect(&[Block(vec![]), Instr::Drop(0)]), 0);
    assert_eq!(
        stack_effect(&[(0..30).fold(Swap, |i, _| Block(vec![Pop, i, Instr::Drop(2)]))]),
        -90
    );
    assert_eq!(stack_effect(&Vec::from_iter((0..200_000).map(Push))), 200_000);
}
