pub fn check() {
    assert_eq!(
        insert_score(vec![e('a', 5), e('b', 5)], e('z', 5)),
        vec![e('a', 5), e('b', 5), e('z', 5)]
    );
    assert_eq!(
        insert_score(vec![e('z', 1), e('y', 0)], e('a', 2)),
        vec![e('a', 2), e('z', 1), e('y', 0)]
    );
    let board = |skip| (0..40).rev().filter(|n| *n != skip).map(|n| e('q', n)).collect::<Vec<_>>();
    assert_eq!(insert_score(board(13), e('q', 13)), board(99));
}
