pub fn check() {
    struct Row(u32);
    assert_eq!(
        page(vec!["abc", ""], Some("z".into()), 1).map_page(str::len),
        page(vec![3, 0], Some("z".into()), 1)
    );
    let big = page((0..200_000).map(Row).collect(), None, 5).map_page(|r| r.0 + 1);
    assert!(big == page((1..=200_000).collect(), None, 5));
}
