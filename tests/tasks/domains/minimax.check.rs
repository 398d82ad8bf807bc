pub fn check() {
    assert_eq!(minimax(&Over(-40)), -40);
    assert_eq!(minimax(&ours(Over(-8), Over(-5))), -5);
    assert_eq!(minimax(&theirs(Over(20), Over(20))), 20);
    assert_eq!(minimax(&ours(theirs(ours(Over(1), Over(30)), Over(25)), Over(10))), 25);
    assert_eq!(minimax(&(1..30).fold(Over(50), |p, n| theirs(p, Over(n + 10)))), 11);
    assert_eq!(minimax(&(1..30).fold(Over(50), |p, n| ours(Over(n), p))), 50);
}
