pub fn check() {
    fn build(mid: i32, step: i32) -> Node<i32, i32> {
        if step == 0 {
            tip(mid, -mid)
        } else {
            fork(build(mid - step, step / 2), mid, -mid, build(mid + step, step / 2))
        }
    }
    let tree = build(512, 256);
    for key in 1..1024 {
        assert_eq!(search_index(&tree, &key), Some(&-key));
    }
    assert_eq!(search_index(&tree, &0), None);
    assert_eq!(search_index(&tree, &1024), None);
}
