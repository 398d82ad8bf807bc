//! `first_parent_log`: the ids of a commit and its first parents, newest first.
use std::rc::Rc;
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Commit {
    Root { id: u32 },
    Change { id: u32, parent: Rc<Commit> },
    Merge { id: u32, ours: Rc<Commit>, theirs: Rc<Commit> },
}

#[helper]
fn root(id: u32) -> Rc<Commit> {
    Rc::new(Commit::Root { id })
}

#[helper]
fn change(id: u32, parent: Rc<Commit>) -> Rc<Commit> {
    Rc::new(Commit::Change { id, parent })
}

#[helper]
fn merge(id: u32, ours: Rc<Commit>, theirs: Rc<Commit>) -> Rc<Commit> {
    Rc::new(Commit::Merge { id, ours, theirs })
}

#[synthesize(examples = [
    first_parent_log(&root(17)) == vec![17],
    first_parent_log(&change(42, change(85, root(23)))) == vec![42, 85, 23],
    first_parent_log(&merge(9, change(31, root(5)), change(64, root(5)))) == vec![9, 31, 5],
    first_parent_log(&change(70, merge(12, root(3), root(8)))) == vec![70, 12, 3],
])]
fn first_parent_log(head: &Commit) -> Vec<u32> {
    todo!()
}
