pub fn check() {
    assert_eq!(
        layer_settings(
            set(Some("a"), Some(1), false, vec![1]),
            set(None, Some(9), false, vec![1, 4])
        ),
        set(Some("a"), Some(9), false, vec![1, 1, 4])
    );
    assert_eq!(
        layer_settings(set(Some("z"), Some(6), true, vec![]), set(Some(""), None, false, vec![])),
        set(Some(""), Some(6), true, vec![])
    );
    assert_eq!(
        layer_settings(set(None, None, false, vec![8, 2]), set(None, None, true, vec![])),
        set(None, None, true, vec![8, 2])
    );
}
