pub fn check() {
    assert_eq!(thread_size(&thread(true, vec![deleted(vec![deleted(vec![])])])), 0);
    assert_eq!(thread_size(&thread(true, (0..300).map(|n| posted(n, vec![])).collect())), 300);
    let deep = (0..15).fold(posted(0, vec![]), |c, n| deleted(vec![posted(n, vec![c])]));
    assert_eq!(thread_size(&thread(false, vec![deep])), 16);
}
