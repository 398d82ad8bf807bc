//! The code blocks in documentation.

use std::path::{Path, PathBuf};

use syn::{Attribute, Expr, Lit, LitStr, Meta};
use unstub_translate::store::Position;

use super::{Expectation, Files};

/// A code block that rustdoc takes for Rust, with its hidden lines shown.
pub struct CodeBlock {
    pub file: PathBuf,
    pub text: String,
    /// Where each line of the text starts in the file.
    pub lines: Vec<Position>,
    pub expectation: Expectation,
}

#[derive(Clone)]
struct Line {
    file: PathBuf,
    start: Position,
    text: String,
}

impl Line {
    fn indentation(&self) -> usize {
        self.text.len() - self.text.trim_start_matches([' ', '\t']).len()
    }

    fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Drops up to `count` bytes, which are ASCII.
    fn skip(&mut self, count: usize) {
        self.text.drain(..count.min(self.text.len()));
        self.start.column += count;
    }
}

pub fn code_blocks(attributes: &[Attribute], files: &mut Files) -> Vec<CodeBlock> {
    let mut lines = Vec::new();
    for attribute in attributes.iter().filter(|a| a.path().is_ident("doc")) {
        lines.extend(lines_of(attribute, files).unwrap_or_default());
    }
    blocks(lines)
}

fn lines_of(attribute: &Attribute, files: &mut Files) -> Option<Vec<Line>> {
    let Meta::NameValue(pair) = &attribute.meta else {
        return None;
    };
    let region = files.region(attribute.pound_token.span)?;
    let split = |file: &Path, text: &str, first: Position| {
        let line = |(index, text): (usize, &str)| Line {
            file: file.to_owned(),
            start: Position {
                line: first.line + index,
                column: if index == 0 { first.column } else { 1 },
            },
            text: text.trim_end_matches('\r').to_owned(),
        };
        Vec::from_iter(text.split('\n').enumerate().map(line))
    };
    match &pair.value {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(text),
            ..
        }) => {
            let mut first = region.start;
            first.column += "///".len();
            let mut lines = split(&region.file, &text.value(), first);
            // A block comment may have a column of stars.
            let is_starred = |line: &Line| line.is_blank() || line.text.trim().starts_with('*');
            if lines[1..].iter().all(is_starred) {
                for line in lines[1..].iter_mut().filter(|line| !line.is_blank()) {
                    line.skip(line.indentation() + usize::from(line.text.is_ascii()));
                }
            }
            Some(lines)
        }
        Expr::Macro(call) if call.mac.path.is_ident("include_str") => {
            let name = call.mac.parse_body::<LitStr>().ok()?.value();
            let path = region.file.parent()?.join(name).canonicalize().ok()?;
            let first = Position { line: 1, column: 1 };
            Some(split(&path, &files.read(&path).ok()?.text, first))
        }
        _ => None,
    }
}

fn blocks(lines: Vec<Line>) -> Vec<CodeBlock> {
    let margins = lines.iter().filter(|line| !line.is_blank());
    let margin = margins.map(Line::indentation).min().unwrap_or(0);
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(line) = lines.get(at) {
        let text = line.text.trim();
        let info = text.trim_start_matches(['`', '~']);
        let fence = &text[..text.len() - info.len()];
        let is_indented = |line: &Line| line.is_blank() || line.indentation() >= margin + 4;
        if fence.len() >= 3 && !info.contains('`') {
            let rest = lines[at + 1..].iter();
            let code = Vec::from_iter(rest.take_while(|l| !l.text.trim().starts_with(fence)));
            let block = |expectation| block(&code, line.indentation(), expectation);
            found.extend(expectation(info).and_then(block));
            at += code.len() + 2;
        } else if !line.is_blank() && is_indented(line) && at > 0 && lines[at - 1].is_blank() {
            let code = Vec::from_iter(lines[at..].iter().take_while(|line| is_indented(line)));
            found.extend(block(&code, margin + 4, Expectation::Passes));
            at += code.len();
        } else {
            at += 1;
        }
    }
    found
}

fn block(code: &[&Line], margin: usize, expectation: Expectation) -> Option<CodeBlock> {
    let mut block = CodeBlock {
        file: code.first()?.file.clone(),
        text: String::new(),
        lines: Vec::new(),
        expectation,
    };
    for &line in code {
        let mut line = line.clone();
        line.skip(margin.min(line.indentation()));
        let text = line.text.trim();
        if text == "#" || text.starts_with("# ") || text.starts_with("##") {
            line.skip(line.text.find('#').unwrap_or(0) + 1);
        }
        block.text += &(line.text + "\n");
        block.lines.push(line.start);
    }
    Some(block)
}

/// What the words after a fence say of its code, if that is Rust which compiles.
fn expectation(info: &str) -> Option<Expectation> {
    let words = info.split([',', ' ', '\t']).filter(|word| !word.is_empty());
    let mut expectation = Expectation::Passes;
    for word in words.clone() {
        match word {
            "compile_fail" => return None,
            "ignore" | "no_run" => expectation = Expectation::NotRun,
            "should_panic" if expectation == Expectation::Passes => {
                expectation = Expectation::Panics;
            }
            "should_panic" | "test_harness" | "standalone_crate" => {}
            _ if word.starts_with("edition") || word.starts_with("ignore-") => {}
            _ if words.clone().any(|word| word == "rust") => {}
            _ => return None,
        }
    }
    Some(expectation)
}

#[test]
fn only_rust_is_taken_and_hidden_lines_are_shown() {
    let text = " A.\n ```text\n a\n ```\n ~~~rust,no_run\n # b;\n #\n #[c]\n ~~~\n\n     d\n e";
    let line = |(index, text): (usize, &str)| Line {
        file: PathBuf::new(),
        start: Position {
            line: index + 1,
            column: 4,
        },
        text: text.to_owned(),
    };
    let found = blocks(text.lines().enumerate().map(line).collect());
    let texts = Vec::from_iter(found.iter().map(|block| block.text.as_str()));
    assert_eq!(texts, [" b;\n\n#[c]\n", "d\n"]);
    assert_eq!(found[0].lines[0], Position { line: 6, column: 6 });
    assert!(found[0].expectation == Expectation::NotRun);
}
