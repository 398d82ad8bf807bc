pub fn check() {
    const BACK: Offset = turn_offset(Offset(127, 1), Turn::Half);
    assert_eq!(BACK, Offset(-127, -1));
    assert_eq!(turn_offset(Offset(0, -9), Turn::Zero), Offset(0, -9));
    assert_eq!(turn_offset(Offset(1, 0), Turn::Quarter), Offset(0, -1));
    assert_eq!(turn_offset(Offset(-20, 30), Turn::ThreeQuarters), Offset(-30, -20));
}
