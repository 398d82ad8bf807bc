pub fn check() {
    assert_eq!(
        place_bid(Open { reserve: 500 }, "a".into(), 499),
        Open { reserve: 500 }
    );
    assert_eq!(
        place_bid(Open { reserve: 5 }, "a".into(), 5),
        leading("a", 5)
    );
    assert_eq!(place_bid(leading("z", 7), "a".into(), 8), leading("a", 8));
    assert_eq!(
        place_bid(leading("z", 700), "a".into(), 700),
        leading("z", 700)
    );
    assert_eq!(
        place_bid(leading("a", 700), "z".into(), 300),
        leading("a", 700)
    );
}
