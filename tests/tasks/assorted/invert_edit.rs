//! `invert_edit`: the edit that undoes another.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Edit {
    Insert { at: usize, text: String },
    Delete { at: usize, text: String },
    Move { from: usize, to: usize },
    Then(Box<Edit>, Box<Edit>),
}
use Edit::Move;

#[helper]
fn insert(at: usize, text: &str) -> Edit {
    Edit::Insert { at, text: text.to_string() }
}

#[helper]
fn delete(at: usize, text: &str) -> Edit {
    Edit::Delete { at, text: text.to_string() }
}

#[helper]
fn then(a: Edit, b: Edit) -> Edit {
    Edit::Then(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    invert_edit(insert(4, "cat")) == delete(4, "cat"),
    invert_edit(delete(19, "dog")) == insert(19, "dog"),
    invert_edit(Move { from: 3, to: 12 }) == Move { from: 12, to: 3 },
    invert_edit(then(delete(2, "a"), insert(7, "b"))) == then(delete(7, "b"), insert(2, "a")),
    invert_edit(then(then(insert(5, "x"), insert(8, "y")), delete(6, "z")))
        == then(insert(6, "z"), then(delete(8, "y"), delete(5, "x"))),
])]
fn invert_edit(edit: Edit) -> Edit {
    todo!()
}
