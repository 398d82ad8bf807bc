pub fn check() {
    assert_eq!(Seconds::from(Span::Seconds(9000)), Seconds(9000));
    assert_eq!(Seconds::from(Span::Minutes(0)), Seconds(0));
    assert_eq!(Seconds::from(Span::Minutes(90)), Seconds(5400));
    assert_eq!(Seconds::from(Span::Hours(24)), Seconds(86_400));
}
