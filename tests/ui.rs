//! What compiles, and the exact text of each error. `TRYBUILD=overwrite` renews the texts.

#[test]
fn ui() {
    let cases = trybuild::TestCases::new();
    cases.pass("tests/ui/pass/*.rs");
    cases.compile_fail("tests/ui/fail/*.rs");
}
