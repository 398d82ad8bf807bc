pub fn check() {
    assert!(flipped(&node(Leaf, 1, node(Leaf, 2, Leaf))) == node(node(Leaf, 2, Leaf), 1, Leaf));
    assert!(height(&node(node(Leaf, 1, Leaf), 1, node(Leaf, 2, Leaf))) == 2);
}
