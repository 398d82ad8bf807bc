pub fn check() {
    assert!(halve_evens(&[]).is_empty());
    assert!(halve_evens(&[5, 14, 14, 1, 13, 5, 18]) == vec![5, 7, 7, 1, 13, 5, 9]);
    assert!(halve_evens(&[5, 7]) == vec![5, 7]);
    assert!(halve_evens(&[19, 2, 19, 6, 5]) == vec![19, 1, 19, 3, 5]);
    assert!(halve_evens(&[12, 10, 20, 8, 10]) == vec![6, 5, 10, 4, 5]);
    assert!(halve_evens(&[16, 17, 2]) == vec![8, 17, 1]);
    assert!(halve_evens(&[7, 5, 19, 5, 14, 2, 12]) == vec![7, 5, 19, 5, 7, 1, 6]);
    assert!(halve_evens(&[5, 15, 3, 16, 2, 4]) == vec![5, 15, 3, 8, 1, 2]);
}
