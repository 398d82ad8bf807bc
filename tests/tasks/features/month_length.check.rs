pub fn check() {
    const MARCH: u8 = month_length(3, true);
    let year = |leap| (1..=12).map(|m| month_length(m, leap)).collect::<Vec<_>>();
    assert_eq!(MARCH, 31);
    assert_eq!(year(false), [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
    assert_eq!(year(true), [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
}
