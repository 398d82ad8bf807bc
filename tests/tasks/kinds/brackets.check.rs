pub fn check() {
    let heap = node(Empty, -1, node(leaf(2), 3, leaf(4)));
    assert_eq!(drawn(&heap), "(. -1 ((. 2 .) 3 (. 4 .)))");

    let inner = call("g", vec![call("x", vec![]), call("y", vec![])]);
    assert_eq!(written(&call("f", vec![inner])), "f(g(x(), y()))");
}
