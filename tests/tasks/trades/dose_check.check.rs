pub fn check() {
    assert_eq!(
        dose_check(drug("a", 9), 9, &["b".into(), "c".into()]),
        Ok(9)
    );
    assert_eq!(
        dose_check(drug("a", 9), 10, &[]),
        Err(DoseError::TooHigh { limit: 9 })
    );
    assert_eq!(dose_check(drug("a", 9), 0, &[]), Err(DoseError::Zero));
    assert_eq!(
        dose_check(drug("a", 9), 3, &["b".into(), "a".into(), "c".into()]),
        Err(DoseError::Allergy("a".into()))
    );
}
