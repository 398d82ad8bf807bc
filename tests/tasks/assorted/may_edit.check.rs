pub fn check() {
    assert!(!may_edit(Guest, &page(0, true, vec![])));
    assert!(may_edit(Admin, &page(1, true, vec![1, 2])));
    assert!(may_edit(Member(70), &page(70, true, vec![70])));
    assert!(may_edit(Member(70), &page(1, false, vec![70])));
    assert!(may_edit(Member(70), &page(99, false, vec![1, 2, 3, 70])));
    assert!(!may_edit(Member(70), &page(1, true, vec![70])));
    assert!(!may_edit(Member(70), &page(1, true, vec![])));
    assert!(!may_edit(Member(70), &page(100, false, vec![69, 71])));
}
