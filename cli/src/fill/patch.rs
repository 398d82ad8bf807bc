//! The files with some of the bodies in them, and every other byte as it was.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};

use unstub_translate::store::{Finding, Position, Region};

use super::attempt::Body;
use super::code::{Code, ItemId};
use super::{blanks, imports};
use crate::layout;
use crate::source::{Edits, Site, SourceFile};

/// One function's new body, in the style of its file.
#[derive(Clone)]
pub struct Change {
    pub function: ItemId,
    file: PathBuf,
    range: Range<usize>,
    pub block: String,
    /// The paths to import in its module.
    imports: Vec<String>,
}

/// The new contents of files, and where each function's body stands in them.
#[derive(Default)]
pub struct Patch {
    pub files: BTreeMap<PathBuf, String>,
    edits: Vec<Placed>,
}

/// A body or an import.
struct Placed {
    file: PathBuf,
    function: Option<ItemId>,
    /// Its lines in the new file.
    lines: RangeInclusive<usize>,
    /// Where the text that follows it was in the old file.
    old_end: Position,
}

impl Change {
    pub fn new(code: &Code, function: ItemId, body: &Body) -> Result<Self, Finding> {
        let (entry, at) = (&code[function], blanks::region(code, function));
        let file = code.files.get(&at.file);
        let site = Site::of_function(file, at.start).filter(|_| entry.is_editable);
        let site = site.ok_or_else(|| {
            Finding::new(format!(
                "`{}` is written by a macro",
                code.name_of(function)
            ))
            .at(at.clone())
            .help(format!("write its body by hand:\n{}", body.block))
        })?;
        // In the module, an import would be unused wherever the function is left out.
        let (block, imports) = match entry.is_conditional {
            true => (body.with_imports(), Vec::new()),
            false => (body.block.clone(), body.imports.clone()),
        };
        let mut edits = Edits::new(file);
        edits.fill(&site, &block);
        let filled = edits.apply();
        let after = file.text.len() - site.body.end;
        let block = &filled[file.mark.len() + site.body.start..filled.len() - after];
        let edition = code.crate_of(entry.scope).edition;
        let tidy = |block| tidied(file, site.keyword, block, edition);
        // What the user wrote is formatted only if that changes none of it.
        let old = &file.text[site.body.clone()];
        let is_whole = entry
            .function()
            .and_then(|f| blanks::placeholder(&f.block))
            .is_some();
        let may_tidy = is_whole || tidy(old).is_some_and(|tidied| tidied == old);
        Ok(Change {
            function,
            file: at.file,
            range: site.body.clone(),
            block: may_tidy
                .then(|| tidy(block))
                .flatten()
                .unwrap_or(block.into()),
            imports,
        })
    }
}

impl Patch {
    pub fn new(code: &Code, changes: &[Change]) -> Self {
        let mut patch = Patch::default();
        for path in BTreeSet::from_iter(changes.iter().map(|change| &change.file)) {
            let file = code.files.get(path);
            let changes = changes.iter().filter(|change| change.file == *path);
            let wanted = changes.clone().map(|c| (c.range.start, &c.imports[..]));
            let insertions = imports::insertions(file, &Vec::from_iter(wanted)).into_iter();
            let mut edits = Vec::from_iter(insertions.map(|(at, text)| (at..at, text, None)));
            edits.extend(changes.map(|c| (c.range.clone(), c.block.clone(), Some(c.function))));
            edits.sort_by_key(|edit| edit.0.start);
            let (mut contents, mut copied) = (file.mark.to_owned(), 0);
            let line = |text: &str| 1 + text.matches('\n').count();
            for (range, text, function) in edits {
                contents += &file.text[copied..range.start];
                let first = line(&contents);
                contents += &text;
                let before = &file.text[..range.end];
                let own_line = before.rsplit('\n').next().unwrap_or_default();
                patch.edits.push(Placed {
                    file: path.clone(),
                    function,
                    lines: first..=line(&contents),
                    old_end: Position {
                        line: line(before),
                        column: 1 + own_line.chars().count(),
                    },
                });
                copied = range.end;
            }
            contents += &file.text[copied..];
            patch.files.insert(path.clone(), contents);
        }
        patch
    }

    /// The function whose new body has this line.
    pub fn function_at(&self, file: &Path, line: usize) -> Option<ItemId> {
        let mut edits = self.edits.iter().filter(|edit| edit.file == file);
        edits.find_map(|edit| edit.function.filter(|_| edit.lines.contains(&line)))
    }

    /// Where a stretch of an old file is once the patch is written.
    pub fn moved(&self, mut region: Region) -> Region {
        for point in [&mut region.start, &mut region.end] {
            let mut edits = self.edits.iter().filter(|edit| edit.file == region.file);
            if let Some(before) = edits.rfind(|edit| edit.old_end <= *point) {
                point.line = point.line - before.old_end.line + before.lines.end();
            }
        }
        region
    }
}

/// A block that stands at `offset`, as the user's rustfmt wants it, if there is a rustfmt.
fn tidied(file: &SourceFile, offset: usize, block: &str, edition: &str) -> Option<String> {
    let (depth, unit) = (file.depth(offset), file.indent_unit());
    if file.indentation(offset) != unit.repeat(depth) {
        return None;
    }
    let block = block.replace("\r\n", "\n");
    let nested = format!(
        "{}fn f() {block}{}",
        "mod m {\n".repeat(depth),
        "\n}".repeat(depth)
    );
    let indentation = match unit {
        "\t" => "hard_tabs=true".to_owned(),
        spaces => format!("hard_tabs=false,tab_spaces={}", spaces.len()),
    };
    let text = layout::rustfmt(file, &nested, edition, &indentation)?;
    let start = text.find("fn f()")?;
    let mut inner = &text[start + text[start..].find('{')?..];
    for _ in 0..depth {
        inner = inner.trim_end().strip_suffix('}')?;
    }
    Some(inner.trim_end().replace('\n', file.newline(offset)))
}
