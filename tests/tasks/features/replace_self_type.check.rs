pub fn check() {
    let nest = |t| (0..25).fold(t, |t, _| by_ref(Tuple(vec![named("a"), t])));
    let wide = |t: Ty| Tuple(vec![t; 100_000]);
    assert_eq!(replace_self_type(Tuple(vec![]), &named("T")), Tuple(vec![]));
    assert_eq!(replace_self_type(SelfTy, &by_ref(SelfTy)), by_ref(SelfTy));
    assert_eq!(replace_self_type(nest(SelfTy), &named("T")), nest(named("T")));
    assert!(replace_self_type(wide(SelfTy), &named("T")) == wide(named("T")));
}
