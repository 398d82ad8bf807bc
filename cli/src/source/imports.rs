//! The `use` items of a file, and how to take single names out of them.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::tokens::{braces, contents, extent, is_punct, is_word};
use super::{Edits, SourceFile};
use crate::layout;

/// Every name that a file imports.
pub struct Imports<'a> {
    file: &'a SourceFile,
    items: Vec<Item>,
    /// In source order.
    pub list: Vec<Import>,
}

/// One name, rename or glob.
pub struct Import {
    /// What would follow `use` if it had an item to itself, or the whole of `#[macro_use]`.
    pub path: String,
    /// The offset after its last token.
    pub end: usize,
    /// The attributes and the visibility of its item.
    pub head: String,
}

/// What to do to an import.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Remove,
    /// Put it under `#[cfg(test)]`.
    Gate,
}

struct Item {
    range: Range<usize>,
    tree: Tree,
}

/// An import, or a path that ends in a list of trees.
struct Tree {
    range: Range<usize>,
    /// Its part of [`Imports::list`].
    imports: Range<usize>,
    list: Option<(Range<usize>, Vec<Tree>)>,
}

impl Import {
    /// The name that it brings into scope, or `*` or `_`.
    pub fn name(&self) -> &str {
        self.path.rsplit([':', ' ']).next().unwrap_or_default()
    }
}

impl<'a> Imports<'a> {
    pub fn of(file: &'a SourceFile) -> Self {
        let (items, list) = (Vec::new(), Vec::new());
        let mut imports = Imports { file, items, list };
        imports.scan(file.text.parse().unwrap_or_default());
        imports
    }

    fn scan(&mut self, stream: TokenStream) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            if let Some(block) = braces(token) {
                self.scan(block.stream());
            }
            let rest = &tokens[at + 1..];
            if is_word(token, "extern") {
                self.macro_use(&tokens[without_head(&tokens[..at]).len()..at]);
            }
            // `use<'a>` is a bound.
            if !is_word(token, "use") || rest.first().is_none_or(|next| is_punct(next, '<')) {
                continue;
            }
            let Some(length) = rest.iter().position(|token| is_punct(token, ';')) else {
                continue;
            };
            let first = without_head(&tokens[..at]).len();
            let range = extent(&tokens[first..=at + 1 + length]).unwrap_or_default();
            let head = &self.file.text[range.start..token.span().byte_range().start];
            if let Some(tree) = self.tree(&rest[..length], "", head) {
                self.items.push(Item { range, tree });
            }
        }
    }

    /// `#[macro_use]` on an `extern crate` imports too, so it counts as an item of one import.
    fn macro_use(&mut self, head: &[TokenTree]) {
        let found = head.windows(2).filter_map(extent).find_map(|range| {
            let inner = self.file.text[range.clone()]
                .strip_prefix("#[")?
                .strip_suffix(']')?;
            let gated = inner
                .strip_prefix("cfg_attr(test, ")
                .and_then(|it| it.strip_suffix(')'));
            let inner = gated.unwrap_or(inner);
            inner
                .starts_with("macro_use")
                .then(|| (range, format!("#[{inner}]")))
        });
        let Some((range, path)) = found else {
            return;
        };
        let tree = Tree {
            range: range.clone(),
            imports: self.list.len()..self.list.len() + 1,
            list: None,
        };
        // Under `cfg_attr`, rustc points at the word alone.
        let word = self.file.text[range.clone()].find("macro_use");
        self.list.push(Import {
            path,
            end: range.start + word.unwrap_or_default() + "macro_use".len(),
            head: String::new(),
        });
        self.items.push(Item { range, tree });
    }

    fn tree(&mut self, tokens: &[TokenTree], prefix: &str, head: &str) -> Option<Tree> {
        let (range, first) = (extent(tokens)?, self.list.len());
        let (last, before) = tokens.split_last()?;
        let list = braces(last).map(|list| {
            let prefix = format!("{prefix}{}", spelt(before));
            let inside = contents(list);
            let parts = inside.split(|token| is_punct(token, ','));
            let trees = parts.filter_map(|part| self.tree(part, &prefix, head));
            (list.span().byte_range(), trees.collect())
        });
        if list.is_none() {
            let path = match tokens {
                [this, rest @ ..] if is_word(this, "self") && !prefix.is_empty() => {
                    format!("{}{}", prefix.trim_end_matches("::"), spelt(rest))
                }
                _ => format!("{prefix}{}", spelt(tokens)),
            };
            let (end, head) = (range.end, head.to_owned());
            self.list.push(Import { path, end, head });
        }
        let imports = first..self.list.len();
        Some(Tree {
            range,
            imports,
            list,
        })
    }

    /// Makes the change that `change` gives for each position in [`Self::list`].
    pub fn edit(&self, edits: &mut Edits, change: &dyn Fn(usize) -> Option<Change>) {
        let (file, mut removed) = (self.file, Vec::<Range<usize>>::new());
        for Item { range, tree } in &self.items {
            if tree.imports.clone().all(|index| change(index).is_none()) {
                continue;
            }
            let mut items: Vec<String> = Vec::new();
            let stays = |index| change(index).is_none();
            if let Some(rest) = self.pruned(tree, &stays) {
                items.push(self.formatted(range, tree, &rest));
            }
            for index in tree.imports.clone() {
                if change(index) == Some(Change::Gate) {
                    let Import { path, head, .. } = &self.list[index];
                    match path.strip_prefix("#[").and_then(|it| it.strip_suffix(']')) {
                        Some(attribute) => items.push(format!("#[cfg_attr(test, {attribute})]")),
                        None => items.extend(["#[cfg(test)]".into(), format!("{head}use {path};")]),
                    }
                }
            }
            let line = [file.newline(range.start), file.indentation(range.start)].concat();
            match removed.last_mut() {
                _ if !items.is_empty() => edits.replace(range.clone(), &items.join(&line)),
                Some(last) if file.text[last.end..range.start].trim().is_empty() => {
                    last.end = range.end;
                }
                _ => removed.push(range.clone()),
            }
        }
        for range in removed {
            edits.remove(self.with_blank_line(range));
        }
    }

    /// The text of a tree with only the imports that stay, and the comments among them.
    fn pruned(&self, tree: &Tree, stays: &dyn Fn(usize) -> bool) -> Option<String> {
        let text = &self.file.text;
        let Some((list, parts)) = &tree.list else {
            return stays(tree.imports.start).then(|| text[tree.range.clone()].to_owned());
        };
        let kept = parts.iter().enumerate();
        let kept: Vec<_> = kept
            .filter_map(|(index, part)| Some((index, self.pruned(part, stays)?)))
            .collect();
        let ((_, last), others) = kept.split_last()?;
        if others.is_empty() && last.split_whitespace().next() != Some("self") {
            return Some(format!("{}{last}", &text[tree.range.start..list.start]));
        }
        let mut pruned = text[tree.range.start..parts[0].range.start].to_owned();
        for (index, part) in others {
            pruned += part;
            pruned += &text[parts[*index].range.end..parts[index + 1].range.start];
        }
        Some(pruned + last + &text[parts.last()?.range.end..list.end])
    }

    /// An item with another tree. One of several lines may now fit on fewer.
    fn formatted(&self, item: &Range<usize>, old: &Tree, new: &str) -> String {
        let file = self.file;
        let head = &file.text[item.start..old.range.start];
        let laid_out = new.contains('\n').then(|| {
            let item = layout::item_for(file, item.start, &format!("use {new};"))?;
            Some(item.strip_prefix("use ")?.to_owned())
        });
        match laid_out.flatten() {
            Some(rest) => {
                let rest = layout::indent(&rest, file.indentation(item.start), file.indent_unit());
                format!("{head}{}", rest.replace('\n', file.newline(item.start)))
            }
            None => format!("{head}{new};"),
        }
    }

    /// A range with the blank line after it, if that would part nothing once the range is gone.
    fn with_blank_line(&self, range: Range<usize>) -> Range<usize> {
        let text = &self.file.text;
        let before = &text[..self.file.line_around(range.start).start];
        let previous = before.lines().next_back().unwrap_or_default().trim();
        let mut after = text[range.end..].split_inclusive('\n');
        match (after.next(), after.next()) {
            (Some(rest), Some(next))
                if format!("{rest}{next}").trim().is_empty()
                    && (previous.is_empty() || previous.ends_with('{')) =>
            {
                range.start..range.end + rest.len()
            }
            _ => range,
        }
    }
}

/// The tokens before an item, given those before its keyword.
fn without_head(mut tokens: &[TokenTree]) -> &[TokenTree] {
    loop {
        tokens = match tokens {
            [rest @ .., word] if is_word(word, "pub") => rest,
            [rest @ .., word, TokenTree::Group(_)] if is_word(word, "pub") => rest,
            [rest @ .., pound, TokenTree::Group(group)]
                if is_punct(pound, '#') && group.delimiter() == Delimiter::Bracket =>
            {
                rest
            }
            _ => return tokens,
        };
    }
}

fn spelt(path: &[TokenTree]) -> String {
    let word = |token: &TokenTree| match token {
        _ if is_word(token, "as") => " as ".to_owned(),
        _ => token.to_string(),
    };
    path.iter().map(word).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edited(text: &str, removed: &[&str], gated: &[&str]) -> String {
        let file = SourceFile::decode("./a.rs".as_ref(), text.into()).unwrap();
        let (imports, mut edits) = (Imports::of(&file), Edits::new(&file));
        imports.edit(&mut edits, &|index| match &&*imports.list[index].path {
            path if removed.contains(path) => Some(Change::Remove),
            path => gated.contains(path).then_some(Change::Gate),
        });
        edits.apply()
    }

    #[test]
    fn a_list_loses_only_what_is_removed() {
        let text = "use a::{self, b::{C, D as E}, /* why */ f::*};";
        for (removed, expected) in [
            (
                &["a::b::C"][..],
                "use a::{self, b::D as E, /* why */ f::*};",
            ),
            (&["a"], "use a::{b::{C, D as E}, /* why */ f::*};"),
            (&["a", "a::f::*"], "use a::b::{C, D as E};"),
            (&["a::b::C", "a::b::D as E", "a::f::*"], "use a::{self};"),
        ] {
            assert_eq!(edited(text, removed, &[]), expected);
        }
    }

    #[test]
    fn an_emptied_item_takes_its_attributes_and_its_blank_line() {
        let text = "mod m {\r\n  #[cfg(x)]\r\n  pub(crate) use a::B;\r\n  use c::{D, E};\r\n\r\n  fn f() {}\r\n}";
        assert_eq!(
            edited(text, &["a::B", "c::D", "c::E"], &[]),
            "mod m {\r\n  fn f() {}\r\n}"
        );
        assert_eq!(
            edited("use a::B;\nuse c::D;\n\nfn f() {}", &["c::D"], &[]),
            "use a::B;\n\nfn f() {}"
        );
    }

    #[test]
    fn macro_use_is_an_import() {
        let (text, mark) = ("#[macro_use]\nextern crate a;", ["#[macro_use]"]);
        assert_eq!(edited(text, &mark, &[]), "extern crate a;");
        assert_eq!(
            edited(text, &[], &mark),
            "#[cfg_attr(test, macro_use)]\nextern crate a;"
        );
    }

    #[test]
    fn a_gated_import_gets_an_item_of_its_own() {
        assert_eq!(
            edited(
                "use a::{B, c};\nfn f() -> impl Sized + use<>;",
                &[],
                &["a::c"]
            ),
            "use a::B;\n#[cfg(test)]\nuse a::c;\nfn f() -> impl Sized + use<>;"
        );
    }
}
