pub fn check() {
    assert_eq!(first_parent_log(&root(0)), vec![0]);
    assert_eq!(first_parent_log(&merge(1, root(2), change(3, change(4, root(2))))), vec![1, 2]);
    let long = (1..40).fold(root(0), |c, n| merge(n, c.clone(), change(n + 100, c)));
    assert_eq!(first_parent_log(&long), (0..40).rev().collect::<Vec<_>>());
}
