pub fn check() {
    let menu = [recipe("a", &["x", "y"]), recipe("b", &[]), recipe("c", &["z", "w", "x"])];
    assert_eq!(shopping_list(&menu, &[]), words(&["x", "y", "z", "w", "x"]));
    assert_eq!(shopping_list(&menu, &words(&["a", "q", "x"])), words(&["y", "z", "w"]));
    assert_eq!(shopping_list(&menu, &words(&["w", "x", "y", "z"])), words(&[]));
}
