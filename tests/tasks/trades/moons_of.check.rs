pub fn check() {
    let all = [
        body("a", Some("p")),
        body("p", None),
        body("b", Some("q")),
        body("c", Some("p")),
        body("d", Some("p")),
    ];
    assert_eq!(moons_of(&all, "p"), ["a", "c", "d"]);
    assert_eq!(moons_of(&all, "q"), ["b"]);
    assert!(moons_of(&all, "a").is_empty());
}
