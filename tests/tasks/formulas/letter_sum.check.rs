pub fn check() {
    assert!(letter_sum("rust") == 78);
    assert!(letter_sum("cab") == 6);
}
