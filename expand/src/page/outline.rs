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
    pub imported: Vec<Word<'t>>,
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
        let mut before: [Word; 2] = [&[]; 2];
        loop {
            let calls = words.called.len();
            let word = words.read();
            match (before[0], before[1], word) {
                (_, _, []) => break,
                (_, _, b"use") => outline.read_import(&mut words),
                (b"mod", _, [b'{', ..]) => words.called.truncate(calls),
                (_, b"#", [b'[', attribute @ ..]) => outline.read_attribute(attribute),
                (_, b"!", [b'(' | b'[' | b'{', ..]) => outline.calls_macro |= before[0] != b"#",
                (_, b"enum" | b"struct" | b"type" | b"const" | b"fn", _) => {
                    outline.declared.push(word);
                }
                (name, b"for", _) => outline.impls.push((word, name)),
                _ => {}
            }
            before = [before[1], word];
        }
        outline.macros.append(&mut words.called);
        outline
    }

    fn read_attribute(&mut self, attribute: &'t [u8]) {
        let mut words = Words::new(attribute);
        match (words.read(), words.read()) {
            (b"derive", [b'(', list @ ..]) => self.macros.extend(derives(list, false)),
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
    }

    /// Reads a `use` up to its `;`, or the list in its braces.
    fn read_import(&mut self, words: &mut Words<'t>) {
        let mut last: Word = &[];
        loop {
            match words.read() {
                b":" => {}
                b"*" => match std::mem::take(&mut last) {
                    b"super" => self.sees_parent = true,
                    [b'A'..=b'Z', ..] => {}
                    _ => self.has_glob = true,
                },
                [b'{', list @ ..] => {
                    self.read_import(&mut Words::new(list));
                    last = &[];
                }
                end @ ([] | b"," | b";") => {
                    self.imported.push(last);
                    if end != b"," {
                        return;
                    }
                    last = &[];
                }
                // `super::super::*` is a glob like any other.
                b"super" if !last.is_empty() => last = b"_",
                word => last = word,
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
