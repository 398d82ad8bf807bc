pub fn check() {
    assert!(least_multiple(23,29) == 667);
    assert!(least_multiple(9,16) == 144);
    assert!(least_multiple(22,27) == 594);
    assert!(least_multiple(7,26) == 182);
    assert!(least_multiple(26,15) == 390);
    assert!(least_multiple(16,24) == 48);
    assert!(least_multiple(5,12) == 60);
}
