pub fn check() {
    assert_eq!(in_stock(&order(0, vec![line(0, 0)])), true);
    let many =
        Vec::from_iter((0..100_000u32).map(|n| order(n.into(), vec![line(1, 1), line(n % 4, 1)])));
    assert_eq!(shippable_orders(&many[..7]), [0, 1, 4, 5]);
    assert_eq!(shippable_orders(&many).len(), 50_000);
}
