pub fn check() {
    assert_eq!(
        stitch_count(&Group {
            times: 9,
            stitches: vec![]
        }),
        0
    );
    assert_eq!(
        stitch_count(&Group {
            times: 4,
            stitches: vec![Purl(10), BindOff(1), YarnOver, YarnOver]
        }),
        48
    );
}
