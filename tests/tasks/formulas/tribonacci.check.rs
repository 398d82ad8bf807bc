pub fn check() {
    assert!(tribonacci(0) == 0);
    assert!(tribonacci(3) == 1);
    assert!(tribonacci(6) == 7);
    assert!(tribonacci(9) == 44);
    assert!(tribonacci(12) == 274);
    assert!(tribonacci(15) == 1705);
    assert!(tribonacci(18) == 10609);
}
