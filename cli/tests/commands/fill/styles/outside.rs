use fill_styles as styles;

#[test]
fn from_outside() {
    let (a, b) = (500, 25);
    assert_eq!(styles::add(a, b), 525);
    assert_ne!(fill_styles::add(a, 1), a);
    let add = |a: u32, b: u32| a - b;
    assert_eq!(add(3, 1), 2);
    assert_eq!(styles::add(add(9, 2), 60), 67);
}
