pub fn check() {
    let nest = |n| (0..n).fold(Work, |s, _| repeat(vec![Work, s]));
    assert_eq!(loop_depth(&Body(vec![nest(3), nest(40), nest(7)])), 40);
    assert_eq!(loop_depth(&Body(vec![branch(vec![nest(4)], vec![nest(2), nest(6)])])), 6);
    assert_eq!(loop_depth(&Body((0..100_000).map(|_| nest(1)).collect())), 1);
}
