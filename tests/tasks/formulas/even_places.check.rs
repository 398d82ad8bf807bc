pub fn check() {
    assert!(even_places(&[10, 12, 22, 26, 27, 14, 25, 1, 2, 22]) == vec![0, 1, 2, 3, 5, 8, 9]);
    assert!(even_places(&[11, 1, 7, 30, 24, 12, 2]) == vec![3, 4, 5, 6]);
    assert!(even_places(&[6, 22, 3, 13, 25, 30, 0, 7, 3]) == vec![0, 1, 5, 6]);
    assert!(even_places(&[11, 6, 22, 19, 28, 15, 2, 22, 19, 25]) == vec![1, 2, 4, 6, 7]);
    assert!(even_places(&[9, 9, 9]) == Vec::<i32>::new());
    assert!(even_places(&[3, 29, 29, 18, 13, 25, 14, 26, 7]) == vec![3, 6, 7]);
    assert!(even_places(&[5, 20]) == vec![1]);
}
