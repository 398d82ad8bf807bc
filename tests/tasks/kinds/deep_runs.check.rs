pub fn check() {
    let count = |n| (0..n).fold(Count::Zero, |less, _| Count::More(Box::new(less)));
    let fork = |left, right| Fork(Box::new(left), Box::new(right));
    let tree = fork(fork(Tip, fork(Tip, Tip)), fork(Tip, Tip));
    for (level, forks) in [1, 2, 1, 0].into_iter().enumerate() {
        assert_eq!(width(&tree, &count(level)), count(forks));
    }
}
