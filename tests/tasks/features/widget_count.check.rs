pub fn check() {
    assert_eq!(widget_count(&label("")), 1);
    assert_eq!(widget_count(&(0..30).fold(Spacer, |w, _| Scroll(Box::new(w)))), 31);
    assert_eq!(widget_count(&(0..20).fold(Spacer, |w, _| Column(vec![label("a"), w, Spacer]))), 61);
    assert_eq!(widget_count(&Column((0..200_000).map(|_| Spacer).collect())), 200_001);
}
