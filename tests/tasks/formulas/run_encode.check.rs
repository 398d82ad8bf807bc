pub fn check() {
    assert!(run_encode("qqw") == "q2w1");
    assert!(run_encode("mmmnnnm") == "m3n3m1");
}
