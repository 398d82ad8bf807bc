pub fn check() {
    assert_eq!(parse_compass("nope"), Err(UnknownPoint("nope".into())));
    assert_eq!(parse_compass(""), Err(UnknownPoint(String::new())));
    assert_eq!(parse_compass("Q"), Err(UnknownPoint("Q".into())));
}
