pub fn check() {
    assert_eq!(
        stay_price(&Stay {
            nights: 4,
            rate: 33,
            guests: 5,
            breakfast: true
        }),
        412
    );
    assert_eq!(
        stay_price(&Stay {
            nights: 9,
            rate: 10,
            guests: 5,
            breakfast: false
        }),
        90
    );
}
