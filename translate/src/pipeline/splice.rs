//! A written body as plain Rust, with its holes filled and all else as the user typed it.

use std::ops::Range;

use proc_macro2::Group;
use unstub_print::rust::{Fragment, FragmentKind};

use crate::source::holes::{Position, holes};
use crate::source::text;

/// The text of `body` for a `fn` that stands `indent` columns in. `code` gives the fragment for a
/// hole on a line with some indentation.
pub fn splice(
    body: &Group,
    indent: usize,
    code: &dyn Fn(usize, usize) -> Fragment<String>,
) -> String {
    let holes = holes(body);
    // What a macro has written has no text of its own.
    let typed = body.span().source_text().map(|it| at_indent(&it, indent));
    let typed = typed.filter(|typed| typed.starts_with('{') && scan(typed).0.len() == holes.len());
    let typed = typed.unwrap_or_else(|| text(body));
    let (mut spliced, mut copied) = (String::new(), 0);
    for (index, (hole, mut range)) in holes.iter().zip(scan(&typed).0).enumerate() {
        let line = typed[..range.start].rsplit('\n').next().unwrap_or_default();
        let margin = line.len() - line.trim_start().len();
        let Fragment {
            code: mut new,
            kind,
        } = code(index, margin);
        let after = typed[range.end..].trim_start();
        let with_next = typed.len() - after.len() + 1;
        match (kind, &hole.position) {
            (FragmentKind::Arms, _) => {
                let wild = scan(&typed[..range.start]).2;
                let comments = typed[wild + 1..range.start].replacen("=>", "", 1);
                if !comments.trim().is_empty() {
                    new = format!("{}\n{:margin$}{new}", comments.trim(), "");
                }
                range = wild..if after.starts_with(',') {
                    with_next
                } else {
                    range.end
                };
            }
            (FragmentKind::Statements, Position::Last) => {}
            (FragmentKind::Statements, Position::Statement) if after.starts_with(';') => {
                range.end = with_next;
            }
            (FragmentKind::Statements, _) => {
                let inner = code(index, margin + 4).code;
                new = format!("{{\n{:margin$}    {inner}\n{:margin$}}}", "", "");
                if hole.position == Position::Operand {
                    new = format!("({new})");
                }
            }
            (FragmentKind::Compound, Position::Operand) => new = format!("({new})"),
            (_, Position::Head | Position::Operand) if new.ends_with('}') => {
                new = format!("({new})")
            }
            _ => {}
        }
        spliced += &typed[copied..range.start];
        spliced += &new;
        copied = range.end;
    }
    spliced + &typed[copied..]
}

/// The block with its closing brace `indent` columns in, and spaces for its leading tabs.
fn at_indent(block: &str, indent: usize) -> String {
    let last = block.rsplit('\n').next().unwrap_or_default();
    let margin = &last[..last.len() - last.trim_start().len()];
    let strings = scan(block).1;
    let (mut moved, mut start) = (String::new(), 0);
    for line in block.split_inclusive('\n') {
        let stays = start == 0 || strings.iter().any(|string| string.contains(&start));
        start += line.len();
        if stays || line.trim().is_empty() {
            moved += line;
            continue;
        }
        let line = line.strip_prefix(margin).unwrap_or(line);
        let code = line.trim_start_matches('\t');
        moved += &" ".repeat(indent + 4 * (line.len() - code.len()));
        moved += code;
    }
    moved.replace("\r\n", "\n")
}

/// Where the holes of some Rust are, where its strings are, and where its last `_` is.
fn scan(text: &str) -> (Vec<Range<usize>>, Vec<Range<usize>>, usize) {
    let (mut holes, mut strings, mut wild) = (Vec::new(), Vec::new(), 0);
    let mut tokens: Vec<Range<usize>> = Vec::new();
    let mut at = 0;
    while at < text.len() {
        let rest = &text[at..];
        let token = at..at + token_length(rest);
        at = token.end;
        if rest.starts_with(char::is_whitespace) || rest.starts_with("//") || rest.starts_with("/*")
        {
            continue;
        }
        match &text[token.clone()] {
            "_" => wild = token.start,
            word if word.contains('"') => strings.push(token.start + 1..token.end),
            _ => {}
        }
        tokens.push(token);
        let from_end = |count: usize| {
            let token = tokens.len().checked_sub(count).map(|index| &tokens[index]);
            token.map_or("", |token| &text[token.clone()])
        };
        if let ("todo", "!", "(", ")") | ("todo", "!", "[", "]") | ("todo", "!", "{", "}") =
            (from_end(4), from_end(3), from_end(2), from_end(1))
        {
            let path = if from_end(5) == "::" { 2 } else { 0 };
            let root = usize::from(path > 0 && from_end(7) == "::");
            holes.push(tokens[tokens.len().saturating_sub(4 + path + root)].start..at);
        }
    }
    (holes, strings, wild)
}

/// The length of the comment, string, character, word or mark that `text` starts with.
fn token_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let until = |from: usize, end: &str| {
        let found = text.get(from..).and_then(|rest| rest.find(end));
        found.map_or(text.len(), |at| from + at + end.len())
    };
    let word = text.len()
        - text
            .trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
            .len();
    let hashes = text[word..].len() - text[word..].trim_start_matches('#').len();
    let first = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    match bytes {
        [b'/', b'/', ..] => until(2, "\n"),
        [b'/', b'*', ..] => {
            let mut at = 2;
            while at < text.len() && !bytes[at..].starts_with(b"*/") {
                at += if bytes[at..].starts_with(b"/*") {
                    token_length(&text[at..])
                } else {
                    1
                };
            }
            (at + 2).min(text.len())
        }
        [b'"', ..] => {
            let mut at = 1;
            while at < text.len() && bytes[at] != b'"' {
                at += 1 + usize::from(bytes[at] == b'\\');
            }
            (at + 1).min(text.len())
        }
        [b'\'', b'\\', ..] => until(3, "'"),
        [b'\'', ..] if text[1 + first(&text[1..])..].starts_with('\'') => 2 + first(&text[1..]),
        [b':', b':', ..] => 2,
        _ if matches!(&text[..word], "r" | "br" | "cr")
            && bytes.get(word + hashes) == Some(&b'"') =>
        {
            until(word + hashes + 1, &format!("\"{}", "#".repeat(hashes)))
        }
        _ => word.max(first(text)),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_code_has_holes() {
        let text = r##"{ /* todo!() /* é */ todo!() */ f("todo!()\"", r#"" todo!()"#, '"', &'a todo!("x"));
            // todo!()
            ::core::todo! ( ) + todo!{} }"##;
        let holes = super::scan(text).0.into_iter().map(|hole| &text[hole]);
        assert_eq!(Vec::from_iter(holes), ["::core::todo! ( )", "todo!{}"]);
    }
}
