pub fn check() {
    assert!(conducts(&Wire, &['k']));
    assert!(!conducts(&Switch('k'), &[]));
    assert!(conducts(&Series(vec![]), &[]));
    assert!(!conducts(&Parallel(vec![]), &['k']));
    let bridge = Parallel(vec![Series(vec![Switch('1'), Switch('2')]), Switch('3')]);
    assert!(conducts(&bridge, &['1', '2']));
    assert!(conducts(&bridge, &['3', '7', '8']));
    assert!(!conducts(&bridge, &['1']));
    assert!(!conducts(&bridge, &['2', '4']));
}
