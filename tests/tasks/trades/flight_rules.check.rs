pub fn check() {
    let rules = |visibility, ceiling| {
        flight_rules(&Weather {
            visibility,
            ceiling,
        })
    };
    assert_eq!(rules(100, None), Rules::Instrument);
    assert_eq!(rules(20000, Some(1000)), Rules::Instrument);
    assert_eq!(rules(4000, Some(9000)), Rules::Instrument);
    assert_eq!(rules(5100, Some(1600)), Rules::Visual);
}
