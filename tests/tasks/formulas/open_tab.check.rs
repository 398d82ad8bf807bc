pub fn check() {
    let mut w = Window { opened: 3, tabs: vec!["b".to_string()] };
    w.open_tab("a".to_string()).push('!');
    assert!(w == Window { opened: 4, tabs: vec!["b".to_string(), "a!".to_string()] });
}
