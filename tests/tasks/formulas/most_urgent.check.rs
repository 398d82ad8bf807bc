pub fn check() {
    assert!(most_urgent(&[Priority::High, Priority::Urgent, Priority::Low]) == Some(Priority::Urgent));
    assert!(most_urgent(&[Priority::Low]) == Some(Priority::Low));
}
