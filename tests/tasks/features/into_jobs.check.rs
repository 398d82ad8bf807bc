pub fn check() {
    struct Job(u32);
    let ids = |b: Batch<Job>| b.into_jobs().into_iter().map(|j| j.0).collect::<Vec<_>>();
    assert_eq!(ids(Many(vec![Idle, Many(vec![])])), []);
    assert_eq!(ids((0..30).fold(Idle, |b, n| Many(vec![b, One(Job(n))]))), Vec::from_iter(0..30));
    assert!(ids(Many((0..200_000).map(|n| One(Job(n))).collect())).into_iter().eq(0..200_000));
}
