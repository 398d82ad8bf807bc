pub fn check() {
    assert_eq!(crate_status(&[Spoiled]), Spoiled);
    assert_eq!(crate_status(&[Fresh, Fresh, Fresh, Warm]), Warm);
    assert_eq!(
        crate_status(&[Warm, Fresh, Warm, Fresh, Spoiled, Warm]),
        Spoiled
    );
    assert_eq!(crate_status(&[Fresh; 5]), Fresh);
}
