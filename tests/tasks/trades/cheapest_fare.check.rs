pub fn check() {
    assert_eq!(
        cheapest_fare(&[
            fare('a', 900, 1),
            fare('b', 700, 7),
            fare('c', 5, 0),
            fare('d', 800, 2)
        ]),
        Some(&fare('b', 700, 7))
    );
    assert_eq!(
        cheapest_fare(&[fare('a', 9, 1), fare('b', 7, 7), fare('c', 5, 3)]),
        Some(&fare('c', 5, 3))
    );
}
