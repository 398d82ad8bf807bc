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
    let job = either(
        Par(vec![Sleep(7), shell("z")]),
        either(shell("y"), Sleep(7)),
    );
    assert_eq!(Vec::from_iter(commands(&job)), ["y", "z"]);
    assert_eq!(pauses(&job), HashMap::from([(7, 2)]));
    let mut all = HashSet::from([1]);
    note(&job, &mut all);
    assert_eq!(all, HashSet::from([1, 7]));
    assert_eq!(awake(&either(Noop, Sleep(2))), Err(2));
    assert_eq!(awake(&shell("x")), Ok(()));
    assert_eq!(script(&job), "z && y");
    assert_eq!(first(&either(Noop, shell("q"))), Some("q"));
    assert_eq!(kinds(&either(Noop, shell("q"))), ["if", "noop", "shell"]);
    assert_eq!(
        flat(either(Noop, Seq(vec![Seq(vec![Noop])]))),
        either(Noop, Seq(vec![Noop]))
    );
    assert_eq!(
        scoped(either(Noop, shell("w")), "h"),
        either(Noop, shell("h: w"))
    );
}
