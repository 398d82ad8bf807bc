//! `dirty_titles`: the titles of the open tabs that have unsaved edits.
use unstub::{Mirror, helper, synthesize};

use std::path::PathBuf;

#[derive(Debug, Mirror)]
struct Tab {
    title: String,
    path: Option<PathBuf>,
    revision: u32,
    saved_revision: u32,
}

#[helper]
fn tab(title: &str, revision: u32, saved_revision: u32) -> Tab {
    Tab { title: title.into(), path: None, revision, saved_revision }
}

#[synthesize(examples = [
    dirty_titles(&[]).is_empty(),
    dirty_titles(&[tab("notes", 4, 4)]).is_empty(),
    dirty_titles(&[tab("todo", 9, 6)]) == vec!["todo"],
    dirty_titles(&[tab("undone", 2, 5), tab("same", 7, 7), tab("new", 3, 0)])
        == vec!["undone", "new"],
])]
fn dirty_titles(tabs: &[Tab]) -> Vec<&str> {
    todo!()
}
