pub fn check() {
    for n in -5..15 {
        assert_eq!(
            Bounds { from: Some(0), below: Some(10) }.within_bounds(&n),
            (0..10).contains(&n)
        );
        assert_eq!(Bounds { from: Some(2), below: None }.within_bounds(&n), n >= 2);
        assert_eq!(Bounds { from: None, below: Some(7) }.within_bounds(&n), n < 7);
    }
    assert!(Bounds { from: Some("a"), below: Some("c") }.within_bounds(&"bee"));
}
