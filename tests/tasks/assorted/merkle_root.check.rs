pub fn check() {
    assert_eq!(merkle_root(&Block(0)), 3);
    assert_eq!(merkle_root(&Pruned { hash: 4 }), 4);
    assert_eq!(
        merkle_root(&(1..20).fold(Block(0), |t, n| pair(Block(n), t))),
        (1..20).fold(3, |h, n| hash_pair(hash_block(n), h))
    );
}
