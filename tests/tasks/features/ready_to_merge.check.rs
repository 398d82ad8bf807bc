pub fn check() {
    let ready = |draft, reviews| ready_to_merge(&Change { draft, reviews });
    assert_eq!(ready(false, vec![Block]), false);
    assert_eq!(ready(true, vec![]), false);
    assert_eq!(ready(false, vec![Approve, Comment, Comment, Block]), false);
    assert_eq!(ready(false, [vec![Comment; 200_000], vec![Approve]].concat()), true);
}
