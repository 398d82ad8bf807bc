//! The text form shared by `unstub.lock`, the cache and the reports to `cargo unstub`.
//!
//! ```text
//! [title]
//! key = a value of one line
//! key:
//!   | a value of
//!   | several lines
//! ```

use std::fmt;
use unstub_core::Collect;

/// A titled group of fields. A key may occur more than once.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Record {
    /// The text between the brackets.
    pub title: String,
    fields: Vec<(String, String)>,
}

/// A line that has no place in a record.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StrayLine {
    /// Counted from 1.
    pub number: usize,
    /// The line itself.
    pub text: String,
}

impl Record {
    /// A record with no fields.
    pub fn new(title: &str) -> Self {
        Record {
            title: title.to_owned(),
            fields: Vec::new(),
        }
    }

    /// Appends a field.
    pub fn push(&mut self, key: &str, value: &dyn fmt::Display) {
        self.fields.push((key.to_owned(), value.to_string()));
    }

    /// The first value of `key`.
    pub fn get(&self, key: &str) -> Option<&str> {
        let field = self.fields.iter().find(|(name, _)| name == key)?;
        Some(&field.1)
    }

    /// Every value of `key`, in order.
    pub fn get_all(&self, key: &str) -> Vec<String> {
        let fields = self.fields.iter().filter(|(name, _)| name == key);
        fields.map_vec(|(_, value)| value.clone())
    }

    /// Appends a field for each value.
    pub fn push_all(&mut self, key: &str, values: &[String]) {
        for value in values {
            self.push(key, value);
        }
    }

    /// Reads the records of `text`, passing over blank lines and `#` comments.
    pub fn parse_all(text: &str) -> Result<Vec<Record>, StrayLine> {
        let mut records: Vec<Record> = Vec::new();
        // How many lines the last field has, if it is one that takes several.
        let mut block = None;
        for (index, line) in text.lines().enumerate() {
            let stray = || StrayLine {
                number: index + 1,
                text: line.to_owned(),
            };
            if let Some(title) = line.strip_prefix('[') {
                let title = title.trim_end().strip_suffix(']').ok_or_else(stray)?;
                records.push(Record::new(title));
                block = None;
                continue;
            }
            let line = line.trim_start();
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let fields = &mut records.last_mut().ok_or_else(stray)?.fields;
            if let Some(rest) = line.strip_prefix('|') {
                let (Some(count), Some((_, value))) = (&mut block, fields.last_mut()) else {
                    return Err(stray());
                };
                if *count > 0 {
                    value.push('\n');
                }
                value.push_str(rest.strip_prefix(' ').unwrap_or(rest));
                *count += 1;
            } else if let Some((key, value)) = line.split_once('=').filter(|(key, _)| is_key(key)) {
                fields.push((key.trim_end().to_owned(), value.trim().to_owned()));
                block = None;
            } else if let Some(key) = line.trim_end().strip_suffix(':').filter(|key| is_key(key)) {
                fields.push((key.trim_end().to_owned(), String::new()));
                block = Some(0);
            } else {
                return Err(stray());
            }
        }
        Ok(records)
    }
}

fn is_key(text: &str) -> bool {
    let key = text.trim_end();
    !key.is_empty() && key.bytes().all(|b| b.is_ascii_lowercase() || b == b'-')
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "[{}]", self.title)?;
        for (key, value) in &self.fields {
            if !value.is_empty() && !value.contains('\n') && value.trim() == value {
                writeln!(f, "{key} = {value}")?;
                continue;
            }
            writeln!(f, "{key}:")?;
            for line in value.split('\n') {
                // Editors strip trailing blanks, so none are written.
                let gap = if line.is_empty() { "" } else { " " };
                writeln!(f, "  |{gap}{line}")?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_value_survives() {
        let mut record = Record::new("<[u8; 2] as From<T>>::from");
        for value in ["", "a = b", " padded ", "\nx\n\n  | y\n[z]\n# no\n", "é:"] {
            record.push("key", &value);
        }
        let text = record.to_string();
        assert_eq!(Record::parse_all(&text), Ok(vec![record.clone()]));
        let windows = text.replace('\n', "\r\n");
        assert_eq!(Record::parse_all(&windows), Ok(vec![record]));
    }

    #[test]
    fn stray_lines_are_located() {
        for (text, number) in [
            ("key = value", 1),
            ("[a]\n\n=======", 3),
            ("[a]\nkey = value\n  | more", 3),
            ("[a", 1),
        ] {
            assert_eq!(Record::parse_all(text).unwrap_err().number, number);
        }
    }
}
