//! Lays out the Rust that surrounds a body: signatures, indentation and line breaks.
//!
//! Text is at the margin and indented by four spaces until [`indent`] moves it into a file.

use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};

use proc_macro2::{TokenStream, TokenTree};

use crate::source::SourceFile;

pub const UNIT: &str = "    ";
/// How rustfmt is told of [`UNIT`].
const SPACES: &str = "hard_tabs=false,tab_spaces=4";
const EDITION: &str = "2024";

/// A function from the tokens of its signature and its laid-out block.
pub fn function(signature: &str, block: &str) -> String {
    let empty = syn::parse_file(&format!("{signature} {{}}")).ok();
    let empty = empty.as_ref().map(prettyplease::unparse);
    let head = empty
        .as_deref()
        .and_then(|text| text.trim_end().strip_suffix("{}"));
    match head {
        Some(head) => format!("{head}{block}"),
        None => format!("{signature} {block}"),
    }
}

/// A function's block as the user's rustfmt wants it for an item at `offset`, if there is a
/// rustfmt. Where lines break depends on its settings and on how deep the item stands.
pub fn block_for(file: &SourceFile, offset: usize, block: &str) -> String {
    let depth = file.depth(offset);
    let nested = format!(
        "{}fn f() {block}{}",
        "mod m {\n".repeat(depth),
        "\n}".repeat(depth)
    );
    let unwrap = |text: String| {
        let start = text.find("fn f()")?;
        let mut inner = &text[start + text[start..].find('{')?..];
        for _ in 0..depth {
            inner = inner.trim_end().strip_suffix('}')?;
        }
        let margin = UNIT.repeat(depth);
        let outdent = |line: &str| line.strip_prefix(&margin).unwrap_or(line).to_owned();
        Some(map_later_lines(inner.trim_end(), &outdent))
    };
    rustfmt(file, &nested, EDITION, SPACES)
        .and_then(unwrap)
        .unwrap_or_else(|| block.to_owned())
}

/// An item other than a function, at the margin, as rustfmt would break its lines at `offset`.
pub fn item_for(file: &SourceFile, offset: usize, item: &str) -> Option<String> {
    let depth = file.depth(offset);
    let nested = format!("{}{item}{}", "mod m {\n".repeat(depth), "\n}".repeat(depth));
    let (text, margin) = (rustfmt(file, &nested, EDITION, SPACES)?, UNIT.repeat(depth));
    let lines: Vec<_> = text.lines().collect();
    let inner = lines.get(depth..lines.len().checked_sub(depth)?)?.iter();
    let inner = inner.map(|line| line.strip_prefix(&margin).unwrap_or(line));
    Some(inner.collect::<Vec<_>>().join("\n"))
}

/// Moves every line but the first to `margin`, with `unit` for each level of indentation.
pub fn indent(text: &str, margin: &str, unit: &str) -> String {
    if margin.is_empty() && unit == UNIT {
        return text.to_owned();
    }
    map_later_lines(text, &|line| {
        let rest = line.trim_start_matches(UNIT);
        let levels = (line.len() - rest.len()) / UNIT.len();
        format!("{margin}{}{rest}", unit.repeat(levels))
    })
}

/// Moves every line but the first `columns` to the left.
pub fn outdent(text: &str, columns: usize) -> String {
    let margin = " ".repeat(columns);
    map_later_lines(text, &|line| {
        line.strip_prefix(&margin).unwrap_or(line).to_owned()
    })
}

/// Changes the lines after the first, but not blank ones, nor those that continue a string.
fn map_later_lines(text: &str, change: &dyn Fn(&str) -> String) -> String {
    let mut literals = Vec::new();
    find_literals(text.parse().unwrap_or_default(), &mut literals);
    let mut changed = String::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let in_string = literals.iter().any(|l| l.start < start && start < l.end);
        if start == 0 || line == "\n" || in_string {
            changed.push_str(line);
        } else {
            changed.push_str(&change(line));
        }
        start += line.len();
    }
    changed
}

fn find_literals(tokens: TokenStream, found: &mut Vec<Range<usize>>) {
    for token in tokens {
        match token {
            TokenTree::Literal(literal) => found.push(literal.span().byte_range()),
            TokenTree::Group(group) => find_literals(group.stream(), found),
            _ => {}
        }
    }
}

/// The text as rustfmt has it under the settings for `beside`, with `indentation` as its `--config`.
pub fn rustfmt(
    beside: &SourceFile,
    text: &str,
    edition: &str,
    indentation: &str,
) -> Option<String> {
    let mut child = Command::new(std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()))
        .args(["--edition", edition])
        .args(["--config", &format!("{indentation},newline_style=Unix")])
        .current_dir(beside.path.parent()?)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let written = child.stdin.take()?.write_all(text.as_bytes());
    let output = child.wait_with_output().ok()?;
    let formatted = String::from_utf8(output.stdout).ok();
    formatted.filter(|_| written.is_ok() && output.status.success())
}

#[test]
fn a_string_of_several_lines_is_not_indented() {
    let text = "{\n    f(\"a\n    b\");\n\n    g();\n}";
    assert_eq!(
        indent(text, "\t", "\t"),
        "{\n\t\tf(\"a\n    b\");\n\n\t\tg();\n\t}"
    );
}
