pub fn check() {
    assert_eq!(sample_curve(&Time, -8.0), -8.0);
    assert_eq!(sample_curve(&scaled(0.0, Time), 9.0), 0.0);
    assert_eq!(sample_curve(&(0..10).fold(Time, |c, _| scaled(2.0, c)), 0.75), 768.0);
    assert_eq!(sample_curve(&(0..30).fold(Constant(1.0), |c, _| sum(Time, c)), 0.5), 16.0);
}
