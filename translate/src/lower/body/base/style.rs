//! The template of a `format!`, and the options after a colon.

use syn::LitStr;
use unstub_print::model::Notation;

use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;

/// A part of a format string.
pub enum Piece {
    Text(String),
    /// An argument by its name or position, and how to write it.
    Argument(String, Style),
}

/// What follows the colon.
#[derive(Default)]
pub struct Style {
    pub written: String,
    pub fill: Option<char>,
    /// One of `<`, `^` and `>`, or `0` for after the sign.
    pub alignment: Option<char>,
    pub width: Option<u16>,
    pub precision: Option<u16>,
    /// One of `?`, `x` and `X`.
    pub kind: Option<char>,
}

impl Style {
    fn parse(written: &str) -> Option<Self> {
        let (mut style, mut rest) = (Self::default(), written);
        style.written.push_str(written);
        let marks = rest.char_indices().take(2);
        if let Some((at, mark)) = marks.filter(|it| "<^>".contains(it.1)).last() {
            (style.fill, style.alignment, rest) =
                (rest[..at].chars().next(), Some(mark), &rest[at + 1..]);
        }
        style.kind = rest.chars().last().filter(|kind| "?xX".contains(*kind));
        rest = &rest[..rest.len() - usize::from(style.kind.is_some())];
        if rest.starts_with('0') {
            (style.fill, style.alignment) = (Some('0'), Some('0'));
        }
        let (width, precision) = rest.split_once('.').unwrap_or((rest, ""));
        let number = |digits: &str| match digits {
            "" => Some(None),
            _ if digits.starts_with('+') => None,
            _ => digits.parse().ok().map(Some),
        };
        (style.width, style.precision) = (number(width)?, number(precision)?);
        Some(style)
    }

    pub fn notation(&self) -> Notation {
        if self.kind == Some('?') {
            Notation::Debug
        } else {
            Notation::Display
        }
    }
}

pub fn unsupported_style(template: &LitStr, style: &str) -> Diagnostic {
    let message = format!("unstub does not support the format `{{:{style}}}`");
    Diagnostic::at(template, message)
        .help("use a plain `{}`, a width such as `{:>4}` or `{:02}`, `{:x}`, or `{:.2}` on a float")
}

pub fn parse_template(template: &LitStr) -> Lowering<Vec<Piece>> {
    let whole = template.value();
    let (mut rest, mut pieces, mut next) = (whole.as_str(), Vec::new(), 0);
    while let Some(at) = rest.find(['{', '}']) {
        pieces.push(Piece::Text(rest[..at].into()));
        let (brace, after) = rest[at..].split_at(1);
        if let Some(after) = after.strip_prefix(brace) {
            pieces.push(Piece::Text(brace.into()));
            rest = after;
            continue;
        }
        let Some((inside, after)) = after.split_once('}').filter(|_| brace == "{") else {
            let message = format!("unmatched `{brace}` in this format string");
            return Err(Diagnostic::at(template, message)
                .help(format!("write `{brace}{brace}` for the brace itself")));
        };
        let (name, style) = inside.split_once(':').unwrap_or((inside, ""));
        let name = match name.trim() {
            "" => {
                next += 1;
                (next - 1).to_string()
            }
            name => name.into(),
        };
        pieces.push(Piece::Argument(
            name,
            Style::parse(style).ok_or_else(|| unsupported_style(template, style))?,
        ));
        rest = after;
    }
    pieces.push(Piece::Text(rest.into()));
    Ok(pieces)
}
