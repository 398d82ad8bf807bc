pub fn check() {
    assert_eq!(same(90), 90);
    assert_eq!(apply("+", 20, 1), Some(21));
    assert_eq!(apply("-", 20, 1), Some(19));
    assert_eq!(apply("%", 20, 1), None);
    assert_eq!((postage(99), postage(101)), (3, 8));
}
