pub fn check() {
    assert!(line(Order { name: "a".into(), price: 9, count: 2 }) == Line { name: "a".into(), total: 18, label: "2 x 9".into() });
}
