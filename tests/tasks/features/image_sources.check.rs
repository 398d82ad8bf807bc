pub fn check() {
    assert_eq!(image_sources(&Group(vec![])).len(), 0);
    let outlives = image_sources(&(0..30).fold(image("a", "s"), |b, _| Group(vec![b])));
    assert_eq!(outlives, ["s"]);
    assert_eq!(
        image_sources(&Group((0..200_000).map(|_| image("a", "s")).collect())).len(),
        200_000
    );
}
