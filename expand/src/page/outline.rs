//! The names that one module or block declares and imports, as its text shows them.

use super::scan::Words;

/// A name in the file's text.
pub type Word<'t> = &'t [u8];

#[derive(Default)]
pub struct Outline<'t> {
    /// Where the scope's text begins.
    pub start: usize,
    pub is_block: bool,
    pub declared: Vec<Word<'t>>,
    /// Those of them that derive `Mirror`, under no `cfg`.
    pub mirrored: Vec<Word<'t>>,
    pub imported: Vec<Word<'t>>,
    /// For each of those, its path. A `cfg` on the import leaves that empty.
    pub origins: Vec<Vec<Word<'t>>>,
    /// The names used as a derive, or called with `!`.
    pub macros: Vec<Word<'t>>,
    pub attributes: Vec<Word<'t>>,
    /// The type and the trait of each `impl Trait for Type`.
    pub impls: Vec<(Word<'t>, Word<'t>)>,
    /// Whether it has `use super::*`.
    pub sees_parent: bool,
    /// Whether it has any other glob import, that of an enum's variants aside.
    pub has_glob: bool,
    /// Whether it calls a macro, which may declare anything.
    pub calls_macro: bool,
}

impl<'t> Outline<'t> {
    pub fn read(text: &'t [u8], start: usize, is_block: bool) -> Self {
        let mut outline = Self {
            start,
            is_block,
            ..Self::default()
        };
        let mut words = Words::new(&text[start..]);
        let (mut before, mut is_conditional): ([Word; 2], _) = ([&[]; 2], false);
        let mut is_mirrored = false;
        loop {
            let calls = words.called.len();
            let word = words.read();
            match (before[0], before[1], word) {
                (_, _, []) => break,
                (_, _, b"use") => {
                    let first = outline.origins.len();
                    outline.read_import(&mut words, &mut Vec::new());
                    if std::mem::take(&mut is_conditional) {
                        outline.origins[first..].fill(Vec::new());
                    }
                }
                (b"mod", _, [b'{', ..]) => words.called.truncate(calls),
                (_, b"#", [b'[', attribute @ ..]) => {
                    is_conditional |= attribute.trim_ascii_start().starts_with(b"cfg");
                    is_mirrored |= outline.read_attribute(attribute);
                }
                (_, b"!", [b'(' | b'[' | b'{', ..]) => outline.calls_macro |= before[0] != b"#",
                (_, b"enum" | b"struct" | b"type" | b"const" | b"fn", _) => {
                    outline.declared.push(word);
                    if std::mem::take(&mut is_mirrored) && !is_conditional {
                        outline.mirrored.push(word);
                    }
                }
                (name, b"for", _) => outline.impls.push((word, name)),
                _ => {}
            }
            if let b";" | [b'{', ..] = word {
                (is_conditional, is_mirrored) = (false, false);
            }
            before = [before[1], word];
        }
        outline.macros.append(&mut words.called);
        outline
    }

    /// Takes note of the macros that an attribute uses, and says whether it derives `Mirror`.
    fn read_attribute(&mut self, attribute: &'t [u8]) -> bool {
        let mut words = Words::new(attribute);
        match (words.read(), words.read()) {
            (b"derive", [b'(', list @ ..]) => {
                self.macros.extend(derives(list, false));
                return derives(list, true).contains(&&b"Mirror"[..]);
            }
            (b"cfg_attr", [b'(', list @ ..]) => {
                let mut words = Words::new(list);
                while let word @ [_, ..] = words.read() {
                    if word == b"derive"
                        && let [b'(', list @ ..] = words.read()
                    {
                        self.macros.extend(derives(list, false));
                    }
                }
            }
            (_, b":") => {}
            (name, _) => self.attributes.push(name),
        }
        false
    }

    /// Reads a `use` up to its `;`, or the list in the braces after `path`.
    fn read_import(&mut self, words: &mut Words<'t>, path: &mut Vec<Word<'t>>) {
        let (shared, mut name) = (path.len(), None);
        loop {
            match words.read() {
                b":" if path.is_empty() => path.push(&[]),
                b":" => {}
                b"as" => name = Some(words.read()),
                b"*" => {
                    name = None;
                    match path[..] {
                        [b"super"] => self.sees_parent = true,
                        [.., [b'A'..=b'Z', ..]] => {}
                        _ => self.has_glob = true,
                    }
                }
                [b'{', list @ ..] => {
                    name = None;
                    self.read_import(&mut Words::new(list), path);
                }
                end @ ([] | b"," | b";") => {
                    if let Some(name) = name.take() {
                        self.imported.push(name);
                        self.origins.push(path.clone());
                    }
                    path.truncate(shared);
                    if end != b"," {
                        return;
                    }
                }
                word => {
                    name = Some(word);
                    path.push(word);
                }
            }
        }
    }
}

/// The names in a derive list: those that stand alone, and the ends of paths if asked for.
pub fn derives(list: &[u8], with_paths: bool) -> Vec<Word<'_>> {
    let (mut words, mut names) = (Words::new(list), Vec::new());
    let (mut last, mut is_path): (Word, _) = (&[], false);
    loop {
        match words.read() {
            end @ ([] | b",") => {
                if with_paths || !is_path {
                    names.push(last);
                }
                if end.is_empty() {
                    return names;
                }
                is_path = false;
            }
            b":" => is_path = true,
            word => last = word,
        }
    }
}
