pub fn check() {
    let mut kept = None;
    *cached_width(&mut kept, || 5) += 1;
    *cached_width(&mut kept, || 50) += 1;
    assert!(kept == Some(7));
}
