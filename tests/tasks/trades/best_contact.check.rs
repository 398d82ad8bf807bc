pub fn check() {
    let best = |mobile, landline, next_of_kin| {
        best_contact(&Patient {
            mobile,
            landline,
            next_of_kin,
        })
    };
    assert_eq!(best(Some(1), Some(9), None), Some(1));
    assert_eq!(best(Some(4), None, None), Some(4));
    assert_eq!(best(None, Some(9), None), Some(9));
    assert_eq!(best(None, Some(9), Some(2)), Some(9));
}
