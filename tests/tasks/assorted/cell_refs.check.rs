pub fn check() {
    assert_eq!(cell_refs(&call("NOW", vec![])), vec![]);
    assert_eq!(cell_refs(&negate(negate(Number(0)))), vec![]);
    let deep = (1..20).fold(Cell('Z', 0), |f, n| call("IF", vec![f, Number(1), Cell('Z', n)]));
    assert_eq!(cell_refs(&deep), (0..20).map(|n| ('Z', n)).collect::<Vec<_>>());
}
