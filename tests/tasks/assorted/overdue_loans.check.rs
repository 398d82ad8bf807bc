pub fn check() {
    assert_eq!(overdue_loans(&[loan(1, 0, None)], 0), vec![]);
    assert_eq!(overdue_loans(&[loan(1, 90, Some(80)), loan(2, 3, Some(49))], 50), vec![]);
    assert_eq!(
        overdue_loans(&(0..99).map(|n| loan(n + 7, n, None)).collect::<Vec<_>>(), 40),
        (7..47).collect::<Vec<_>>()
    );
}
