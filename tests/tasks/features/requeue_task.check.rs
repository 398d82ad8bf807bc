pub fn check() {
    let time = Duration::from_millis(1234);
    assert_eq!(requeue_task(task("", time, 999, Some(0))), task("", time, 1000, None));
    assert_eq!(requeue_task(task("x", Duration::MAX, 1, None)), task("x", Duration::MAX, 2, None));
}
