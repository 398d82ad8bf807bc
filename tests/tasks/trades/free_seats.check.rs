pub fn check() {
    assert_eq!(free_seats(&[]), 0);
    assert_eq!(
        free_seats(&[
            Diner,
            Coach {
                seats: 10,
                booked: 3
            },
            Freight { tonnes: 7 },
            Coach {
                seats: 5,
                booked: 5
            },
            Coach {
                seats: 9,
                booked: 1
            }
        ]),
        15
    );
}
