pub fn check() {
    let jobs = vec![late(50, 1), late(1, 8), job(2, Status::Done)];
    assert!(is_overdue(&both(vec![late(9, 2)], jobs.clone()), 7));
    assert!(!is_overdue(&both(jobs, vec![late(9, 2)]), 8));

    let lines = Bill::Lines(vec![1, 2, 3, 4], vec![5, -6, 7, 8]);
    let group = Bill::Group(vec![lines, Bill::Fees(vec![100]), Bill::Group(vec![])]);
    assert_eq!(total(&Bill::Group(vec![group])), 146);

    let part = || Box::new(split(1, Quad::Leaf(2), 4, 8));
    assert_eq!(mass(&Quad::Split(part(), part(), part(), part())), 60);
}
