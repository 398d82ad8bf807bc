//! `exam_grade`: the grade for an exam mark, if the student sat the exam.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Grade {
    Distinction,
    Pass,
    Fail,
    Absent,
}

#[synthesize(examples = [
    exam_grade(None) == Grade::Absent,
    exam_grade(Some(12)) == Grade::Fail,
    exam_grade(Some(49)) == Grade::Fail,
    exam_grade(Some(50)) == Grade::Pass,
    exam_grade(Some(66)) == Grade::Pass,
    exam_grade(Some(84)) == Grade::Pass,
    exam_grade(Some(85)) == Grade::Distinction,
    exam_grade(Some(97)) == Grade::Distinction,
])]
fn exam_grade(mark: Option<u32>) -> Grade {
    todo!()
}
