pub fn check() {
    let deep = (1..50).fold(top("v0", 0), |s, n| bind(&format!("v{}", n % 20), n, s));
    assert_eq!(resolve_name(&deep, "v0"), Some(40));
    assert_eq!(resolve_name(&deep, "v15"), Some(35));
    assert_eq!(resolve_name(&deep, "v"), None);
    assert_eq!(resolve_name(&top("", i64::MIN), ""), Some(i64::MIN));
}
