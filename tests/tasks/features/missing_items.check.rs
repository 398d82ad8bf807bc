pub fn check() {
    assert_eq!(missing_items(&[0.5, 1.5, 2.5], &[1.5, 1.5]), [0.5, 2.5]);
    assert_eq!(missing_items(&[Some(1), None], &[None]), [Some(1)]);
    assert_eq!(missing_items(&Vec::from_iter(0..200_000), &[5, 199_999, -3]).len(), 199_998);
}
