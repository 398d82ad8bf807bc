pub fn check() {
    assert!((0..50).all(|m| exam_grade(Some(m)) == Grade::Fail));
    assert!((50..85).all(|m| exam_grade(Some(m)) == Grade::Pass));
    assert!((85..=100).all(|m| exam_grade(Some(m)) == Grade::Distinction));
}
