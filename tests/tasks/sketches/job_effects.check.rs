pub fn check() {
    let shell = |cmd: &str| Shell {
        cmd: cmd.into(),
        secs: 1,
    };
    let either = |then, other| If {
        cond: "c".into(),
        then: Box::new(then),
        other: Some(Box::new(other)),
    };
    let mut job = either(Sleep(3), Sleep(4));
    slow(&mut job);
    assert_eq!(job, either(Sleep(6), Sleep(8)));
    let mut all = vec![0];
    pauses(&job, &mut all);
    assert_eq!(all, [0, 6, 8]);
    assert_eq!(safe(job.clone()), Ok(job));
    assert_eq!(safe(either(Noop, shell("x"))), Err("x".into()));
    let mut job = Retry {
        times: 30,
        job: Box::new(Noop),
    };
    insist(&mut job, 12);
    assert!(matches!(job, Retry { times: 42, .. }));
    assert_eq!(format!("{job} {}", Sleep(9)), "retry 9s");
    let run = |name: &str, secs| Run {
        name: name.into(),
        secs,
    };
    assert_eq!(
        longest(&[run("zzz", 2), run("a", 8), run("m", 5)]),
        Some("a")
    );
    assert_eq!(period(100, 75), 25);
}
