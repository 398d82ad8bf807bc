pub fn check() {
    assert!(fibonacci(12) == 144);
    assert!(fibonacci(4) == 3);
    assert!(fibonacci(10) == 55);
    assert!(fibonacci(5) == 5);
    assert!(fibonacci(13) == 233);
    assert!(fibonacci(1) == 1);
}
