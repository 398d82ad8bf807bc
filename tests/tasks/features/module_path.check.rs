pub fn check() {
    assert_eq!(sub(Root, "crate").module_path(), "crate::crate");
    assert_eq!(sub(sub(Root, ""), "x").module_path(), "crate::::x");
    assert_eq!(
        (0..40).fold(Root, |m, _| sub(m, "m")).module_path(),
        format!("crate{}", "::m".repeat(40))
    );
}
