pub fn check() {
    assert!(seconds(8, 34, 31) == 30871);
    assert!(seconds(6, 54, 49) == 24889);
    assert!(seconds(8, 25, 8) == 30308);
    assert!(seconds(15, 34, 28) == 56068);
    assert!(seconds(1, 4, 25) == 3865);
    assert!(seconds(6, 28, 14) == 23294);
    assert!(seconds(3, 3, 24) == 11004);
    assert!(seconds(12, 32, 2) == 45122);
}
