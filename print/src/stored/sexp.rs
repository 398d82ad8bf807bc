//! S-expressions.

use std::fmt::{self, Write};

/// Deeper text is refused, so that a damaged file cannot overflow the stack.
const DEEPEST: usize = 400;

/// A word, a quoted text or a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sexp {
    Word(String),
    Text(String),
    List(Vec<Sexp>),
}

impl Sexp {
    pub fn word(word: &dyn fmt::Display) -> Self {
        Sexp::Word(word.to_string())
    }

    /// A list that begins with a word.
    pub fn form(head: &str, mut rest: Vec<Sexp>) -> Self {
        rest.insert(0, Sexp::Word(head.to_owned()));
        Sexp::List(rest)
    }

    pub fn as_word(&self) -> Option<&str> {
        match self {
            Sexp::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn items(&self) -> Option<&[Sexp]> {
        match self {
            Sexp::List(items) => Some(items),
            _ => None,
        }
    }

    /// The first word and the rest. A lone word is a form with no rest.
    pub fn as_form(&self) -> Option<(&str, &[Sexp])> {
        match self {
            Sexp::Word(word) => Some((word, &[])),
            _ => {
                let (head, rest) = self.items()?.split_first()?;
                Some((head.as_word()?, rest))
            }
        }
    }

    /// Reads exactly one expression.
    pub fn parse(text: &str) -> Option<Self> {
        let bytes = text.as_bytes();
        let mut open: Vec<Vec<Sexp>> = Vec::new();
        let mut items = Vec::new();
        let mut at = 0;
        while at < bytes.len() {
            let start = at;
            at += 1;
            match bytes[start] {
                b' ' | b'\n' | b'\t' => {}
                b'(' if open.len() == DEEPEST => return None,
                b'(' => open.push(std::mem::take(&mut items)),
                b')' => {
                    let list = std::mem::replace(&mut items, open.pop()?);
                    items.push(Sexp::List(list));
                }
                b'"' => {
                    let (quoted, _) = text[at..].split_once('"')?;
                    items.push(Sexp::Text(unescape(quoted)?));
                    at += quoted.len() + 1;
                }
                _ => {
                    while at < bytes.len()
                        && !matches!(bytes[at], b' ' | b'\n' | b'\t' | b'(' | b')')
                    {
                        at += 1;
                    }
                    items.push(Sexp::Word(text[start..at].to_owned()));
                }
            }
        }
        items.pop().filter(|_| open.is_empty() && items.is_empty())
    }
}

fn unescape(quoted: &str) -> Option<String> {
    let mut pieces = quoted.split('\\');
    let mut text = pieces.next()?.to_owned();
    for piece in pieces {
        let (digits, rest) = piece.strip_prefix("u{")?.split_once('}')?;
        text.push(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?);
        text.push_str(rest);
    }
    Some(text)
}

impl fmt::Display for Sexp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Sexp::Word(word) => f.write_str(word),
            Sexp::Text(text) => {
                f.write_char('"')?;
                for character in text.chars() {
                    // Which other characters count as printable changes with Unicode.
                    if matches!(character, ' '..='~') && !matches!(character, '"' | '\\') {
                        f.write_char(character)?;
                    } else {
                        write!(f, "{}", character.escape_unicode())?;
                    }
                }
                f.write_char('"')
            }
            Sexp::List(items) => {
                f.write_char('(')?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { " " })?;
                    item.fmt(f)?;
                }
                f.write_char(')')
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_survives() {
        let text = Sexp::Text("a \"b\" (\\u{41}\r\n é".into());
        let form = Sexp::form("größe", vec![text, Sexp::List(Vec::new())]);
        assert_eq!(Sexp::parse(&form.to_string()), Some(form));
    }

    #[test]
    fn damage_is_refused() {
        let deep = "(".repeat(100_000) + &")".repeat(100_000);
        for text in [
            "",
            "(a",
            "a)",
            "a b",
            "\"a",
            "\"\\n\"",
            "\"\\u{d800}\"",
            &deep,
        ] {
            assert_eq!(Sexp::parse(text), None);
        }
    }
}
