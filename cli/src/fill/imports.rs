//! Where a new `use` goes in a module, so that it reads as if it had always been there.

use std::collections::BTreeSet;
use std::ops::Range;

use syn::spanned::Spanned;
use syn::{Item, Visibility};
use unstub_translate::source::text;

use crate::source::{SourceFile, position_of};

/// The text to insert, by offset, so that the module around each offset has its paths imported.
pub fn insertions(file: &SourceFile, wanted: &[(usize, &[String])]) -> Vec<(usize, String)> {
    if wanted.iter().all(|(_, paths)| paths.is_empty()) {
        return Vec::new();
    }
    let mut found = Vec::new();
    if let Ok(syntax) = syn::parse_file(&file.text) {
        in_module(file, &syntax.items, wanted.to_vec(), &mut found);
    }
    found
}

fn in_module(
    file: &SourceFile,
    items: &[Item],
    mut wanted: Vec<(usize, &[String])>,
    found: &mut Vec<(usize, String)>,
) {
    for item in items {
        if let Item::Mod(module) = item
            && let Some((_, inner)) = &module.content
        {
            let range = extent(file, item);
            let inside = wanted.extract_if(.., |(at, _)| range.contains(at));
            in_module(file, inner, inside.collect(), found);
        }
    }
    let paths = wanted.iter().flat_map(|(_, paths)| paths.iter());
    let paths = BTreeSet::from_iter(paths.map(|path| (order(path), path)));
    let imports = Vec::from_iter(items.iter().filter_map(|item| match item {
        Item::Use(import) if matches!(import.vis, Visibility::Inherited) => {
            Some((order(&text(&import.tree)), extent(file, item)))
        }
        _ => None,
    }));
    let is_heading = |item: &&Item| match item {
        Item::Mod(module) => module.content.is_none(),
        other => matches!(other, Item::ExternCrate(_)),
    };
    let Some(first) = items.iter().find(|item| !is_heading(item)) else {
        return;
    };
    let first = extent(file, first).start;
    let (margin, newline) = (file.indentation(first), file.newline(first));
    let (mut starts_group, last_path) = (true, paths.last().cloned());
    for (rank, path) in paths {
        let kin = Vec::from_iter(imports.iter().filter(|i| (i.0.0 < 3) == (rank.0 < 3)));
        let before = kin.iter().rfind(|import| import.0 < rank);
        let line = format!("use {path};");
        found.push(match (before, kin.first(), imports.last()) {
            (Some((_, range)), ..) => (end_of(file, range), format!("{newline}{margin}{line}")),
            (_, Some((_, range)), _) => (range.start, format!("{line}{newline}{margin}")),
            (.., Some((_, range))) => {
                let gap = newline.repeat(1 + usize::from(std::mem::take(&mut starts_group)));
                (end_of(file, range), format!("{gap}{margin}{line}"))
            }
            _ => {
                let is_last = last_path.as_ref().is_some_and(|last| last.1 == path);
                let gap = newline.repeat(1 + usize::from(is_last));
                (above_comments(file, first), format!("{line}{gap}{margin}"))
            }
        });
    }
}

/// rustfmt's order: `self`, `super` and `crate` come first.
fn order(path: &str) -> (usize, Vec<String>) {
    let segments = Vec::from_iter(path.split("::").map(str::to_owned));
    let rank = ["self", "super", "crate"]
        .iter()
        .position(|s| *s == segments[0]);
    (rank.unwrap_or(3), segments)
}

fn extent(file: &SourceFile, item: &Item) -> Range<usize> {
    let span = item.span();
    file.offset(position_of(span.start()))..file.offset(position_of(span.end()))
}

/// After an item, and after a comment that follows it on its line.
fn end_of(file: &SourceFile, item: &Range<usize>) -> usize {
    let line_end = file.line_around(item.end).end;
    match file.text[item.end..line_end].trim_start().starts_with("//") {
        true => line_end,
        false => item.end,
    }
}

/// Where the comments that belong to an item start. Those that open the file belong to the file.
fn above_comments(file: &SourceFile, item: usize) -> usize {
    let mut start = item;
    while let Some(end) = file.line_around(start).start.checked_sub(1) {
        let above = file.line_around(end);
        let line = file.text[above.clone()].trim_start();
        if !line.starts_with("//") || line.starts_with("//!") {
            return start;
        }
        start = above.end - line.len();
    }
    item
}

#[test]
fn an_import_joins_its_kin() {
    let imported = |text: &str, paths: &[&str]| {
        let file = SourceFile::decode("a.rs".as_ref(), text.into()).unwrap();
        let paths = Vec::from_iter(paths.iter().map(|&path| path.to_owned()));
        let mut text = text.to_owned();
        let mut found = insertions(&file, &[(text.find("fn f").unwrap(), &paths)]);
        found.sort_by_key(|insertion| insertion.0);
        (found.iter().rev()).for_each(|(at, line)| text.insert_str(*at, line));
        text
    };
    let both = ["crate::a::A", "crate::c::C"];
    assert_eq!(
        imported("use std::fmt;\n\nuse crate::b::B; // b\n\nfn f() {}", &both),
        "use std::fmt;\n\nuse crate::a::A;\nuse crate::b::B; // b\nuse crate::c::C;\n\nfn f() {}"
    );
    assert_eq!(
        imported("use std::fmt;\r\n\r\nfn f() {}", &both),
        "use std::fmt;\r\n\r\nuse crate::a::A;\r\nuse crate::c::C;\r\n\r\nfn f() {}"
    );
    assert_eq!(
        imported("use x::Y;\nmod m {\n\t// f\n\t/// f\n\tfn f() {}\n}", &both),
        "use x::Y;\nmod m {\n\tuse crate::a::A;\n\tuse crate::c::C;\n\n\t// f\n\t/// f\n\tfn f() {}\n}"
    );
}
