pub fn check() {
    assert_eq!(reverse_complement(&[G]), vec![C]);
    assert_eq!(reverse_complement(&[T, T, T]), vec![A, A, A]);
    assert_eq!(reverse_complement(&[G, A, T, T, A, C, A]), vec![T, G, T, A, A, T, C]);
    assert_eq!(reverse_complement(&[A, G, G].repeat(100)), [C, C, T].repeat(100));
}
