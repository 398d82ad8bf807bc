pub fn check() {
    let deep = |id| (0..30).fold(Pane(id), |l, n| split(n, Pane(99), split(n, l, Pane(id))));
    assert_eq!(swap_pane(Pane(0), 0, u32::MAX), Pane(u32::MAX));
    assert_eq!(swap_pane(Pane(9), 4, 9), Pane(9));
    assert_eq!(swap_pane(deep(5), 5, 6), deep(6));
    assert_eq!(swap_pane(deep(5), 7, 6), deep(5));
}
