pub fn check() {
    assert_eq!(shell_line(&sub(sub(run("true")))), "((true))");
    assert_eq!(
        shell_line(&pipe(run("a"), pipe(run("b"), to_file(run("c"), "d")))),
        "a | b | c > d"
    );
    assert_eq!(shell_line(&to_file(to_file(run("echo hi"), "x"), "y")), "echo hi > x > y");
}
