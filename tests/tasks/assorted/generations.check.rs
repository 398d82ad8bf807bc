pub fn check() {
    let mothers = |n| (0..n).fold(None, |p, y| Some(child(y, p, None)));
    let fathers = |n| (0..n).fold(None, |p, y| Some(child(y, None, p)));
    assert_eq!(generations(&child(0, None, None)), 1);
    assert_eq!(generations(&child(9, mothers(7), fathers(4))), 8);
    assert_eq!(generations(&child(9, mothers(3), fathers(11))), 12);
    assert_eq!(generations(&child(9, None, mothers(5))), 6);
}
