pub fn check() {
    let short = |name: &str| name.len() == 1;
    assert!(license_allowed(&or(id("a"), id("b")), &short));
    assert!(!license_allowed(&and(id("aa"), id("bb")), &short));
    assert!(license_allowed(&or(id("xx"), and(id("a"), or(id("yy"), id("b")))), &short));
    assert!(!license_allowed(&or(and(id("a"), id("xx")), and(id("yy"), id("b"))), &short));
}
