//! The files with some of the bodies in them, and every other byte as it was.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};
use std::path::PathBuf;

use unstub_translate::store::Finding;

use super::attempt::Body;
use super::code::{Code, ItemId};
use super::{blanks, imports};
use crate::layout;
use crate::source::{Edits, Site, SourceFile};

/// One function's new body, in the style of its file.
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
    bodies: Vec<(ItemId, PathBuf, RangeInclusive<usize>)>,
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
                let lines = first..=line(&contents);
                (patch.bodies).extend(function.map(|id| (id, path.clone(), lines)));
                copied = range.end;
            }
            contents += &file.text[copied..];
            patch.files.insert(path.clone(), contents);
        }
        patch
    }

    /// The function whose new body has this line.
    pub fn function_at(&self, file: &std::path::Path, line: usize) -> Option<ItemId> {
        let mut bodies = self.bodies.iter();
        let found = bodies.find(|(_, path, lines)| path == file && lines.contains(&line));
        found.map(|body| body.0)
    }

    /// The line that a line of a patched file was before.
    pub fn old_line(&self, code: &Code, file: &std::path::Path, line: usize) -> usize {
        let Some(new) = self.files.get(file) else {
            return line;
        };
        let old = code.files.get(file).contents();
        let diff = similar::TextDiff::from_lines(&old, new);
        let mut steps = diff.ops().iter();
        let step = steps.find(|step| step.new_range().contains(&line.saturating_sub(1)));
        step.map_or(line, |s| s.old_range().start + line - s.new_range().start)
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
