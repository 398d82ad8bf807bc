//! Changes to a source file that leave every other byte as it was.

use std::ops::Range;

use super::{Site, SourceFile};
use crate::layout;

/// Replacements that do not overlap.
pub struct Edits<'a> {
    file: &'a SourceFile,
    replacements: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub fn new(file: &'a SourceFile) -> Self {
        let replacements = Vec::new();
        Edits { file, replacements }
    }

    /// Replaces a range by text of one line.
    pub fn replace(&mut self, range: Range<usize>, text: &str) {
        self.replacements.push((range, text.to_owned()));
    }

    /// Gives a stub the body `block`, which is laid out as at the margin.
    pub fn fill(&mut self, site: &Site, block: &str) {
        let file = self.file;
        // Comments beside the `todo!()` stay, at the top of the body.
        let mut kept = String::new();
        // A body with holes has its comments already.
        for comment in self
            .comments_in_body(site)
            .into_iter()
            .filter(|it| !block.contains(it))
        {
            kept += &format!("\n    {comment}");
        }
        let block = match block.strip_prefix('{') {
            Some("}") if !kept.is_empty() => format!("{{{kept}\n}}"),
            Some(rest) => format!("{{{kept}{rest}"),
            None => block.to_owned(),
        };
        // Where the body was `;`, the brace goes where rustfmt puts it.
        let before = &file.text[..site.body.start];
        let lead = match site.where_clause {
            _ if before.ends_with(char::is_whitespace) => "",
            Some(at) if file.text[file.line_around(at).start..at].trim().is_empty() => {
                if before.ends_with(',') { "\n" } else { ",\n" }
            }
            _ => " ",
        };
        let text = self.in_style_of(site.keyword, &format!("{lead}{block}"));
        self.replacements.push((site.body.clone(), text));
    }

    /// Adds an item, laid out as at the margin, after another and after a blank line.
    pub fn insert_after(&mut self, item: &Range<usize>, text: &str) {
        // A comment that follows the item on its line stays beside it.
        let line_end = self.file.line_around(item.end).end;
        let rest = self.file.text[item.end..line_end].trim();
        let at = if rest.is_empty() || rest.starts_with("//") {
            line_end
        } else {
            item.end
        };
        let text = self.in_style_of(item.start, &format!("\n\n{text}"));
        self.replacements.push((at..at, text));
    }

    /// Removes an attribute, and its line if it has one to itself.
    pub fn remove(&mut self, attribute: Range<usize>) {
        let text = &self.file.text;
        let line_start = self.file.line_around(attribute.start).start;
        let after = text[attribute.end..].trim_start_matches([' ', '\t']);
        let next_line = after.strip_prefix("\r\n").or(after.strip_prefix('\n'));
        let range = match next_line {
            Some(next) if text[line_start..attribute.start].trim().is_empty() => {
                line_start..text.len() - next.len()
            }
            _ => attribute.start..text.len() - after.len(),
        };
        self.replacements.push((range, String::new()));
    }

    /// Where an offset of the old text is in the new, after anything that is inserted there.
    pub fn moved(&self, offset: usize) -> usize {
        let earlier = self
            .replacements
            .iter()
            .filter(|(old, _)| old.end <= offset);
        let (gone, added) = earlier.fold((0, 0), |(gone, added), (old, new)| {
            (gone + old.len(), added + new.len())
        });
        offset + added - gone
    }

    /// Like [`Self::moved`], but before what is inserted there.
    pub fn moved_before(&self, offset: usize) -> usize {
        let inserted = self
            .replacements
            .iter()
            .filter(|(old, _)| *old == (offset..offset));
        self.moved(offset) - inserted.map(|(_, new)| new.len()).sum::<usize>()
    }

    /// The file's new contents.
    pub fn apply(mut self) -> String {
        self.replacements
            .sort_by_key(|(range, _)| (range.start, range.end));
        // The methods of an `impl` each ask for its attribute to go.
        self.replacements.dedup();
        let mut contents = self.file.mark.to_owned();
        let mut copied = 0;
        for (range, text) in &self.replacements {
            contents.push_str(&self.file.text[copied..range.start]);
            contents.push_str(text);
            copied = range.end;
        }
        contents + &self.file.text[copied..]
    }

    fn comments_in_body(&self, site: &Site) -> Vec<&'a str> {
        let text = &self.file.text;
        let inside = site.body.start + 1..site.body.end - 1;
        let gaps = match &site.placeholder {
            _ if inside.is_empty() => Vec::new(),
            Some(tokens) => vec![inside.start..tokens.start, tokens.end..inside.end],
            None => vec![inside],
        };
        let lines = gaps.into_iter().flat_map(|gap| text[gap].lines());
        lines
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .collect()
    }

    /// `text` with the indentation and line endings that the file has at `offset`.
    fn in_style_of(&self, offset: usize, text: &str) -> String {
        let file = self.file;
        let indented = layout::indent(text, file.indentation(offset), file.indent_unit());
        indented.replace('\n', file.newline(offset))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(text: &str) -> String {
        let file = SourceFile::decode("a.rs".as_ref(), text.into()).unwrap();
        let mut edits = Edits::new(&file);
        for site in Site::all(&file) {
            edits.remove(site.attribute.clone());
            edits.fill(&site, "{\n    if x {\n        1\n    }\n}");
        }
        edits.apply()
    }

    #[test]
    fn the_habits_of_the_file_are_kept() {
        assert_eq!(
            filled(
                "\u{feff}mod é {\r\n\t/// ñ\r\n\t#[synthesize(examples = [])]\r\n\tfn f() { todo!() } // z\r\n}"
            ),
            "\u{feff}mod é {\r\n\t/// ñ\r\n\tfn f() {\r\n\t\tif x {\r\n\t\t\t1\r\n\t\t}\r\n\t} // z\r\n}",
        );
    }

    #[test]
    fn a_semicolon_becomes_a_block() {
        let block = "{\n    if x {\n        1\n    }\n}";
        assert_eq!(
            filled("#![no_std]\n#[inline] #[unstub::synthesize()] fn f() -> A<{ 1 }>;"),
            format!("#![no_std]\n#[inline] fn f() -> A<{{ 1 }}> {block}"),
        );
        assert_eq!(
            filled("#[renamed(examples = [])]\nfn f<T>()\nwhere\n    T: Copy;\n"),
            format!("fn f<T>()\nwhere\n    T: Copy,\n{block}\n"),
        );
    }

    #[test]
    fn comments_in_the_body_stay() {
        assert_eq!(
            filled("#[synthesize()]\nfn f() {\n    // why\n    todo!() /* how */\n}"),
            "fn f() {\n    // why\n    /* how */\n    if x {\n        1\n    }\n}",
        );
    }
}
