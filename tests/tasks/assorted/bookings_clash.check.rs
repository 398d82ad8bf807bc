pub fn check() {
    assert!(bookings_clash(&stay(1, 40, 41), &stay(1, 40, 41)));
    assert!(bookings_clash(&stay(7, 50, 52), &stay(7, 30, 90)));
    assert!(bookings_clash(&stay(7, 0, 31), &stay(7, 30, 90)));
    assert!(!bookings_clash(&stay(7, 0, 30), &stay(7, 30, 90)));
    assert!(!bookings_clash(&stay(7, 90, 91), &stay(7, 30, 90)));
    assert!(!bookings_clash(&stay(8, 50, 52), &stay(7, 30, 90)));
}
