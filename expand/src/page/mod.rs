//! What the source file shows of an item's surroundings.
//!
//! No token tells a macro that it stands in a trait, that its item's name is also a derive's, or
//! what else its type derives. The file does. It gives only hints: definitions always travel as
//! tokens, and where the file cannot be followed, as inside `macro_rules!`, it says nothing.

mod outline;
mod scan;

use std::fs;

use proc_macro2::Span;
use unstub_core::Collect;

use self::outline::{Outline, Word, derives};
use self::scan::{Spot, Words, locate, spot_at};

/// The text of the file that a token is in.
#[derive(Default)]
pub struct File {
    path: String,
    text: String,
    spot: Option<Spot>,
}

impl File {
    /// The file of the token `word`.
    pub fn of(span: Span, word: &str) -> Self {
        let span = span.unwrap();
        let Some(path) = span.local_file() else {
            return Self::default();
        };
        let text = fs::read_to_string(&path).unwrap_or_default();
        let path = path.to_string_lossy().into_owned();
        Self::new(path, text, [span.line(), span.column()], word)
    }

    fn new(path: String, text: String, [line, column]: [usize; 2], word: &str) -> Self {
        let spot = locate(&text, line, column).filter(|at| text[at.offset..].starts_with(word));
        Self { path, text, spot }
    }

    /// What surrounds the token.
    pub fn page(&self) -> Page<'_> {
        self.read_page().unwrap_or_default()
    }

    fn read_page(&self) -> Option<Page<'_>> {
        let (text, spot) = (self.text.as_bytes(), self.spot.as_ref()?);
        let mut page = Page {
            path: &self.path,
            text: &self.text,
            container: Some(Container::Module),
            is_in_body: Some(false),
            header: &text[spot.header..spot.offset],
            ..Page::default()
        };
        let mut sees_further = true;
        for (depth, opening) in spot.open.iter().rev().enumerate() {
            let container = Container::of(&text[opening.header..opening.bracket])?;
            if depth == 0 {
                page.container = Some(container);
            }
            if container == Container::Block {
                page.is_in_body = Some(true);
            }
            if sees_further && matches!(container, Container::Module | Container::Block) {
                let is_block = container == Container::Block;
                let scope = Outline::read(text, opening.bracket + 1, is_block);
                sees_further = is_block || scope.sees_parent;
                page.scopes.push(scope);
            }
        }
        if sees_further {
            let mut scope = Outline::read(text, 0, false);
            scope.has_glob |= scope.sees_parent;
            page.scopes.push(scope);
        }
        // An indented item at the top of a file may be included in a body, as a doctest's is.
        if spot.open.is_empty() {
            page.is_in_body = None;
        }
        Some(page)
    }
}

/// What an item stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Module,
    Block,
    Impl,
    Trait,
}

impl Container {
    /// What the brace after `header` opens, unless it is the input of a macro.
    fn of(header: &[u8]) -> Option<Self> {
        let (mut words, mut found) = (Words::new(header), None);
        let mut last: Word = &[];
        loop {
            let container = match words.read() {
                [] => return Some(found.unwrap_or(Self::Block)),
                b"!" if last != b"#" => return None,
                b"mod" => Self::Module,
                b"impl" => Self::Impl,
                b"trait" => Self::Trait,
                b"fn" | b"=" => Self::Block,
                word => {
                    last = word;
                    continue;
                }
            };
            found.get_or_insert(container);
        }
    }
}

/// What a bare name means on a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// The page cannot tell.
    Unknown,
    /// Nothing declares or imports it, so it is the prelude's or a variant's if anything.
    Absent,
    /// It is declared or imported.
    Present,
    /// It is declared, derives `Mirror`, and has the name to itself.
    Mirrored,
    /// It is declared in the scope that starts here, and may hide another item of that name.
    Hiding(usize),
    /// It is declared in the scope that starts here, and is also the name of a macro.
    Contested(usize),
    /// It is the name of a macro, and is not declared here.
    Macro,
}

/// The surroundings of one item. The default knows nothing.
#[derive(Default)]
pub struct Page<'t> {
    pub path: &'t str,
    text: &'t str,
    pub container: Option<Container>,
    /// Whether the item is in a function's body, at any depth.
    pub is_in_body: Option<bool>,
    /// The item's text before its name.
    header: &'t [u8],
    /// The scopes whose names the item sees, from the innermost.
    scopes: Vec<Outline<'t>>,
}

impl Page<'_> {
    /// What `name` means here. `is_built_in` says that a macro of that name is nothing new.
    pub fn standing(&self, name: &str, is_built_in: bool) -> Standing {
        let has = |names: &[Word]| has(names, name.as_bytes());
        let (mut is_macro, mut is_open) = (false, self.scopes.is_empty());
        for scope in &self.scopes {
            let (is_declared, is_imported) = (has(&scope.declared), has(&scope.imported));
            // A type's name can be imported beside it only for a macro.
            let is_twin = is_declared && name.starts_with(char::is_uppercase);
            is_macro |= !is_built_in
                && (has(&scope.macros) || is_imported && (is_twin || has(&scope.attributes)));
            let may_hide = scope.has_glob || scope.sees_parent || scope.is_block;
            match (is_declared && !is_open, is_macro) {
                (true, true) => return Standing::Contested(scope.start),
                (true, false) if may_hide => return Standing::Hiding(scope.start),
                (true, false) if has(&scope.mirrored) && !is_built_in => return Standing::Mirrored,
                (_, false) if is_declared || is_imported => return Standing::Present,
                (_, true) if is_declared || is_imported => return Standing::Macro,
                _ => is_open |= scope.has_glob || scope.calls_macro && !scope.is_block,
            }
        }
        match (is_macro, is_open) {
            (true, _) => Standing::Macro,
            (_, true) => Standing::Unknown,
            _ => Standing::Absent,
        }
    }

    /// The path by which `name` is imported, if that is certain. A global one starts with "".
    pub fn origin(&self, name: &str) -> Option<Vec<String>> {
        for scope in &self.scopes {
            let mut imports = scope.imported.iter().zip(&scope.origins);
            if let Some((_, path)) = imports.find(|(word, _)| **word == name.as_bytes()) {
                let words = path
                    .iter()
                    .map_vec(|word| String::from_utf8_lossy(word).into_owned());
                return (words.len() > 1).then_some(words);
            } else if !scope.is_block || has(&scope.declared, name.as_bytes()) {
                break;
            }
        }
        None
    }

    /// Whether a glob may bring names in.
    pub fn has_globs(&self) -> bool {
        self.scopes.is_empty() || self.scopes.iter().any(|s| s.has_glob || s.sees_parent)
    }

    /// Whether the file gives a type of this name this method, and marks it nowhere.
    pub fn shows_unmarked_method(&self, ty: &str, name: &str) -> bool {
        let (text, mut is_shown) = (self.text, false);
        for (offset, found) in text.match_indices(&format!("fn {name}")) {
            if text[offset + found.len()..].starts_with(['(', '<'])
                && let Some(spot) = spot_at(text, offset)
                && let Some(block) = spot.open.last()
                && text[block.header..block.bracket]
                    .trim_end()
                    .ends_with(&format!("impl {ty}"))
            {
                let attributes = &text[spot.header..offset];
                if attributes.contains("helper") || attributes.contains("synthesize") {
                    return false;
                }
                is_shown = true;
            }
        }
        is_shown
    }

    /// The names of the attributes above the item's `#[synthesize]`.
    pub fn attributes_above(&self) -> Vec<String> {
        let (mut words, mut names) = (Words::new(self.header), Vec::new());
        while let word @ [_, ..] = words.read() {
            if let [b'[', attribute @ ..] = word {
                let text = String::from_utf8_lossy(attribute);
                let path = text
                    .split(['(', '=', ']'])
                    .next()
                    .unwrap_or_default()
                    .trim();
                if path.ends_with("synthesize") {
                    return names;
                }
                names.push(path.to_owned());
            }
        }
        Vec::new()
    }

    /// Whether the item is seen to derive a trait.
    pub fn derives(&self, trait_name: &str) -> bool {
        let (mut words, wanted) = (Words::new(self.header), trait_name.as_bytes());
        while let word @ [_, ..] = words.read() {
            if let [b'[', attribute @ ..] = word
                && let mut attribute = Words::new(attribute)
                && let (b"derive", [b'(', list @ ..]) = (attribute.read(), attribute.read())
                && has(&derives(list, true), wanted)
            {
                return true;
            }
        }
        false
    }

    /// Whether the item, a type called `name`, is seen to derive or implement a trait.
    pub fn implements(&self, name: &str, trait_name: &str) -> bool {
        let written = (name.as_bytes(), trait_name.as_bytes());
        let scope = self.scopes.first();
        self.derives(trait_name) || scope.is_some_and(|scope| scope.impls.contains(&written))
    }
}

fn has(names: &[Word], name: &[u8]) -> bool {
    let (mut index, count, length) = (0, names.len(), name.len());
    while index < count && (names[index].len() != length || names[index] != name) {
        index += 1;
    }
    index < count
}

#[cfg(test)]
mod tests {
    use super::Standing::*;
    use super::*;

    /// The file, seen from its word `here`.
    fn file(text: &str) -> File {
        let before = &text[..text.find(" here").unwrap() + 1];
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        let line = before.matches('\n').count() + 1;
        File::new(String::new(), text.into(), [line, column], "here")
    }

    #[test]
    fn brackets_in_comments_and_literals_do_not_count() {
        let noise = r###"const A: () = ('}', '\'', 'é', "\"}", r#"}"\"#, /* /* } */ } */); // }"###;
        for (header, container) in [
            ("impl<'a> X<'a> for fn() where 'a: 'b", Container::Impl),
            ("#[doc = concat!()] pub unsafe trait X", Container::Trait),
            ("fn f() -> impl X", Container::Block),
            ("mod m", Container::Module),
        ] {
            let file = file(&format!("{noise}\n{header} {{ {noise}\n fn here() {{}} }}"));
            assert_eq!(file.page().container, Some(container), "{header}");
        }
    }

    #[test]
    fn a_name_stands_as_its_scopes_say() {
        for (text, standing) in [
            ("fn here() {}", Absent),
            ("use List::*; fn here() {}", Absent),
            ("mod m { struct X; } fn here() {}", Absent),
            ("struct X; mod m { fn here() {} }", Absent),
            ("use a::{X as Y}; fn here() {}", Absent),
            ("use a::{b::*}; fn here() {}", Unknown),
            ("use super::*; fn here() {}", Unknown),
            ("declare!(X); fn here() {}", Unknown),
            ("struct X; wrap! { fn here() {} }", Unknown),
            (
                "struct X; macro_rules! m { () => { fn here() {} } }",
                Unknown,
            ),
            ("struct X; /// fn here() {}", Unknown),
            ("use a::{b::{Y as X}, c}; fn here() {}", Present),
            ("struct X; mod m { use super::*; fn here() {} }", Present),
            ("#[derive(a::Mirror)] struct X; fn here() {}", Mirrored),
            (
                "#[cfg(a)] #[derive(Mirror)] struct X; fn here() {}",
                Present,
            ),
            ("use a::*; struct X; impl Y { fn here() {} }", Hiding(0)),
            ("fn f() { struct X; fn here() {} }", Hiding(8)),
            ("use a::X; struct X; fn here() {}", Contested(0)),
            ("#[derive(X)] struct X; fn here() {}", Contested(0)),
            ("#[derive(a::X)] struct X; fn here() {}", Present),
            ("fn X() {} fn here() { X!() }", Contested(0)),
            ("fn X() {} fn here() { a::X!(); X!= 1 }", Present),
            ("use a::X; fn here() { X!() }", Macro),
        ] {
            assert_eq!(file(text).page().standing("X", false), standing, "{text}");
        }
    }

    #[test]
    fn an_import_has_an_origin_unless_it_is_conditional() {
        let file = file("#[cfg(a)] use a::A; use ::b::{c::{B as X, *}, C}; fn here() {}");
        let origin = |name| file.page().origin(name).map(|path| path.join("::"));
        assert_eq!(origin("A"), None);
        assert_eq!(origin("X").unwrap(), "::b::c::B");
        assert_eq!(origin("C").unwrap(), "::b::C");
    }

    #[test]
    fn only_unconditional_derives_count() {
        let file = file(
            "#[derive(Eq)] struct A; #[derive(Clone, core::marker::Copy)]
            #[cfg_attr(test, derive(Debug))] struct here; impl<T> Drop for here {}",
        );
        let known = ["Eq", "Clone", "Copy", "Debug", "Drop"];
        let known = known.map(|name| file.page().implements("here", name));
        assert_eq!(known, [false, true, true, false, true]);
    }
}
