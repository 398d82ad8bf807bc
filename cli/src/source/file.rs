//! A source file, and the habits of whoever wrote it.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use proc_macro2::{LineColumn, Span};
use unstub_translate::store::{Finding, Position};

use crate::output::{Stop, shorten};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The text of a file. Offsets count bytes of `text`.
pub struct SourceFile {
    pub path: PathBuf,
    /// The byte-order mark, if the file has one. It is no part of `text`.
    pub mark: &'static str,
    pub text: String,
}

impl SourceFile {
    pub fn read(path: &Path) -> Result<Self, Stop> {
        let bytes = fs::read(path).map_err(|error| {
            Stop::WrongCall(Finding::new(format!(
                "cannot read `{}`: {error}",
                shorten(path)
            )))
        })?;
        Ok(Self::decode(path, bytes)?)
    }

    pub fn decode(path: &Path, bytes: Vec<u8>) -> Result<Self, Finding> {
        let not_utf8 = |evidence: String| {
            Finding::new(format!("`{}` is not UTF-8", shorten(path)))
                .note(evidence)
                .help("save it as UTF-8, which is all that rustc reads")
        };
        if matches!(
            bytes[..],
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]
        ) {
            return Err(not_utf8("it looks like UTF-16 or UTF-32".into()));
        }
        let mut text = String::from_utf8(bytes).map_err(|error| {
            let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            not_utf8(format!("line {line} holds the byte {:#04x}", rest[0]))
        })?;
        let mark = if text.starts_with(BYTE_ORDER_MARK) {
            BYTE_ORDER_MARK
        } else {
            ""
        };
        text.drain(..mark.len());
        let path = path.to_owned();
        Ok(SourceFile { path, mark, text })
    }

    /// The file as it is on disk.
    pub fn contents(&self) -> String {
        format!("{}{}", self.mark, self.text)
    }

    /// The offset of a position, or of the end of the line or file that it lies beyond.
    pub fn offset(&self, position: Position) -> usize {
        let lines = self.text.split_inclusive('\n');
        let start: usize = lines
            .take(position.line.saturating_sub(1))
            .map(str::len)
            .sum();
        let line = self.text[start..].lines().next().unwrap_or_default();
        let before = line.chars().take(position.column.saturating_sub(1));
        start + before.map(char::len_utf8).sum::<usize>()
    }

    /// The line that holds an offset, without its ending.
    pub fn line_around(&self, offset: usize) -> Range<usize> {
        let start = self.text[..offset].rfind('\n').map_or(0, |end| end + 1);
        start..start + self.text[start..].lines().next().map_or(0, str::len)
    }

    /// The blanks at the start of the line that holds an offset.
    pub fn indentation(&self, offset: usize) -> &str {
        let line = &self.text[self.line_around(offset)];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// How many levels deep the line that holds an offset is indented.
    pub fn depth(&self, offset: usize) -> usize {
        self.indentation(offset).len() / self.indent_unit().len()
    }

    /// The line ending that is in use just before an offset.
    pub fn newline(&self, offset: usize) -> &'static str {
        let end = self.text[..offset]
            .rfind('\n')
            .or_else(|| self.text.find('\n'));
        match end {
            Some(end) if self.text[..end].ends_with('\r') => "\r\n",
            _ => "\n",
        }
    }

    /// One level of indentation: what follows the first `{` or `[` that opens at the margin.
    pub fn indent_unit(&self) -> &str {
        let pairs = self.text.lines().zip(self.text.lines().skip(1));
        let opens = |line: &str| !line.starts_with([' ', '\t', '/']) && line.ends_with(['{', '[']);
        let inner = pairs.filter(|(line, _)| opens(line)).map(|(_, next)| next);
        let mut blanks = inner.map(|line| &line[..line.len() - line.trim_start().len()]);
        blanks.find(|blanks| !blanks.is_empty()).unwrap_or("    ")
    }
}

/// Where a token starts, if this process lexed it.
pub fn start_of(span: Span) -> Position {
    position_of(span.start())
}

/// The lexer counts columns from 0.
pub fn position_of(LineColumn { line, column }: LineColumn) -> Position {
    let column = column + 1;
    Position { line, column }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8]) -> Result<SourceFile, Finding> {
        SourceFile::decode(Path::new("a.rs"), bytes.to_vec())
    }

    #[test]
    fn other_encodings_are_named() {
        let note = |bytes| decode(bytes).err().unwrap().notes.remove(0);
        assert_eq!(note(b"//\n// caf\xe9"), "line 2 holds the byte 0xe9");
        assert_eq!(note(b"\xff\xfe/\0/\0"), "it looks like UTF-16 or UTF-32");
        assert_eq!(note(b"/\0/\0"), "it looks like UTF-16 or UTF-32");
    }

    #[test]
    fn columns_count_characters_after_the_mark() {
        let file = decode("\u{feff}é x\r\nñ y".as_bytes()).unwrap();
        let at = |line, column| &file.text[file.offset(Position { line, column })..];
        assert_eq!((at(1, 3), at(2, 3), at(9, 9)), ("x\r\nñ y", "y", ""));
    }
}
