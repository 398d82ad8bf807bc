pub fn check() {
    assert_eq!(
        census_totals(&[home(0, 0), home(0, 0), home(0, 0), home(7, 7), home(2, 0)]),
        Totals {
            people: 16,
            homes: 5,
            empty: 3
        }
    );
}
