pub fn check() {
    assert_eq!(
        dry_plots(&[
            plot(10, 1, Some(("a", 2))),
            plot(11, 90, Some(("bbbb", 91))),
            plot(12, 0, None),
            plot(13, 3, Some(("rice", 3))),
            plot(14, 80, Some(("c", 79)))
        ]),
        [10, 11]
    );
}
