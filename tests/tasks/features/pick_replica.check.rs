pub fn check() {
    assert_eq!(pick_replica(&up(""), &down("z")), Ok(""));
    assert_eq!(pick_replica(&down("zz"), &up("a")), Ok("a"));
    assert_eq!(pick_replica(&down("q"), &down("q")), Err(AllDown));
    assert!(matches!(pick_replica(&up("x"), &up("y")), Ok("x" | "y")));
}
