pub fn check() {
    let hop = |n: u32| fly(&n.to_string(), &(n + 1).to_string());
    assert!(route_connects("0", &(0..30).map(hop).collect::<Vec<_>>()));
    assert!(!route_connects("1", &(0..30).map(hop).collect::<Vec<_>>()));
    assert!(!route_connects("0", &(0..30).filter(|n| *n != 17).map(hop).collect::<Vec<_>>()));
    assert!(route_connects("A", &[fly("A", "B"), fly("B", "A")]));
}
