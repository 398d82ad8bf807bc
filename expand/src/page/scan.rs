//! Just enough of a lexer to find brackets and words in a source file.
//!
//! It runs unoptimized for every marked item, hence the plain loops over bytes.

use std::io::BufRead;

/// A brace that is open at some place.
#[derive(Clone, Copy)]
pub struct Opening {
    /// Where the item or statement that the bracket belongs to begins.
    pub header: usize,
    pub bracket: usize,
}

/// A place in a file, and what encloses it.
pub struct Spot {
    pub offset: usize,
    /// Where its own item begins, attributes included.
    pub header: usize,
    /// The outermost comes first.
    pub open: Vec<Opening>,
}

/// The bytes that a scan stops at.
static IS_MARK: [bool; 256] = {
    let (mut table, mut marks): (_, &[u8]) = ([false; 256], b"()[]{};!\"'/");
    while let [mark, rest @ ..] = marks {
        (table[*mark as usize], marks) = (true, rest);
    }
    table
};

/// Where the next of those is, or the end.
fn next_mark(text: &[u8], from: usize) -> usize {
    let mut rest = &text[from.min(text.len())..];
    while let [byte, after @ ..] = rest {
        if IS_MARK[*byte as usize] {
            break;
        }
        rest = after;
    }
    text.len() - rest.len()
}

/// Finds a line and a column, both counted from 1, unless that is in a comment or a string.
pub fn locate(source: &str, line: usize, column: usize) -> Option<Spot> {
    let mut rest = source.as_bytes();
    for _ in 1..line {
        rest.skip_until(b'\n').ok()?;
    }
    let start = source.len() - rest.len();
    let offset = start
        + source[start..]
            .char_indices()
            .nth(column.checked_sub(1)?)?
            .0;
    spot_at(source, offset)
}

/// What encloses an offset, unless that is in a comment or a string.
pub fn spot_at(source: &str, offset: usize) -> Option<Spot> {
    let (text, before) = (source.as_bytes(), &source.as_bytes()[..offset]);
    let (mut at, mut header, mut open) = (next_mark(before, 0), 0, Vec::new());
    // What stands in parentheses or square brackets may be a macro's input, so it is not followed.
    let mut depth = 0_usize;
    while at < offset {
        match text[at] {
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.checked_sub(1)?,
            b'{' if depth == 0 => {
                open.push(Opening {
                    header,
                    bracket: at,
                });
                header = at + 1;
            }
            b'}' if depth == 0 => {
                open.pop()?;
                header = at + 1;
            }
            b';' if depth == 0 => header = at + 1,
            b'"' | b'\'' | b'/' => {
                at = Some(end_of_quoted(text, at) - 1).filter(|&last| last < offset)?
            }
            _ => {}
        }
        at = next_mark(before, at + 1);
    }
    (at == offset && depth == 0).then_some(Spot {
        offset,
        header,
        open,
    })
}

/// The end of the comment, string or character that starts at `start`, or else the next byte.
fn end_of_quoted(text: &[u8], start: usize) -> usize {
    let until = |mut at: usize, end: &[u8], escapes: bool| {
        while at < text.len() && !(text[at] == end[0] && text[at..].starts_with(end)) {
            at += 1 + (escapes && text[at] == b'\\') as usize;
        }
        text.len().min(at + end.len())
    };
    match text[start..] {
        [b'/', b'/', ..] => start + (&text[start..]).skip_until(b'\n').unwrap_or(1),
        [b'/', b'*', ..] => {
            let (mut at, mut depth) = (start + 2, 1);
            while depth > 0 && at < text.len() {
                match text[at..] {
                    [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
                    [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
                    _ => at += 1,
                }
            }
            at
        }
        [b'"', ..] => {
            let mut prefix = start;
            while prefix > 0 && text[prefix - 1] == b'#' {
                prefix -= 1;
            }
            if let [.., b'r'] = text[..prefix] {
                until(start + 1, &[b"\"", &text[prefix..start]].concat(), false)
            } else {
                until(start + 1, b"\"", true)
            }
        }
        [b'\'', b'\\', ..] => until(start + 1, b"'", true),
        [b'\'', _, b'\'', ..] => start + 3,
        [b'\'', 0xc0..=0xff, _, b'\'', ..] => start + 4,
        [b'\'', 0xe0..=0xff, _, _, b'\'', ..] => start + 5,
        [b'\'', 0xf0..=0xff, _, _, _, b'\'', ..] => start + 6,
        _ => start + 1,
    }
}

macro_rules! word_byte {
    () => { b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80.. };
}

/// Reads words, single marks and whole groups, up to the bracket that closes the text.
pub struct Words<'t> {
    text: &'t [u8],
    at: usize,
    /// The macros that the groups so far call by a bare name.
    pub called: Vec<&'t [u8]>,
}

impl<'t> Words<'t> {
    pub fn new(text: &'t [u8]) -> Self {
        Self {
            text,
            at: 0,
            called: Vec::new(),
        }
    }

    /// The next piece, which is empty at the end. A word comes without its `r#`.
    pub fn read(&mut self) -> &'t [u8] {
        let (text, length) = (self.text, self.text.len());
        while self.at < length {
            let start = self.at;
            self.at += 1;
            match text[start] {
                b'r' if self.at < length && text[self.at] == b'#' => self.at += 1,
                word_byte!() => {
                    while self.at < length && matches!(text[self.at], word_byte!()) {
                        self.at += 1;
                    }
                    return &text[start..self.at];
                }
                b'(' | b'[' | b'{' => {
                    self.close_group();
                    return &text[start..self.at];
                }
                b')' | b']' | b'}' => self.at = length,
                b'"' | b'\'' | b'/' => self.at = end_of_quoted(text, start),
                0..=b' ' => {}
                mark => {
                    if mark == b'!' {
                        self.note_call(start);
                    }
                    return &text[start..self.at];
                }
            }
        }
        &[]
    }

    fn close_group(&mut self) {
        let (text, length, mut at, mut depth) = (self.text, self.text.len(), self.at, 1);
        while depth > 0 {
            at = next_mark(text, at);
            if at >= length {
                break;
            }
            match text[at] {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth -= 1,
                b'"' | b'\'' | b'/' => at = end_of_quoted(text, at) - 1,
                b'!' => self.note_call(at),
                _ => {}
            }
            at += 1;
        }
        self.at = at;
    }

    fn note_call(&mut self, bang: usize) {
        let mut start = bang;
        while start > 0 && matches!(self.text[start - 1], word_byte!()) {
            start -= 1;
        }
        if start < bang
            && !matches!(self.text[..start], [.., b':', b':'])
            && !matches!(self.text[bang..], [_, b'=', ..])
        {
            self.called.push(&self.text[start..bang]);
        }
    }
}
