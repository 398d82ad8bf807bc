pub fn check() {
    assert!(deepest_nesting("()") == 1);
    assert!(deepest_nesting("(()(()(()(()))))") == 5);
    assert!(deepest_nesting("((()))()(())") == 3);
}
