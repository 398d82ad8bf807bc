//! Adds an example to a stub's attribute, in the layout of the others.

use super::{Edits, Site, SourceFile};

/// The file with `example` after the stub's last.
pub fn with_example(file: &SourceFile, site: &Site, example: &str) -> String {
    let (text, mut edits) = (&file.text, Edits::new(file));
    let example = example.trim().trim_end_matches(',');
    let mut insert = |at: usize, new: &str| edits.replace(at..at, new);
    match &site.gaps[..] {
        [.., previous, last] => {
            let (before, gap) = (&text[..last.start], &text[last.clone()]);
            let has_comma = before.ends_with(',') || gap.trim_start().starts_with(',');
            if gap.contains('\n') {
                let margin = match file.line_around(previous.end).start > previous.start {
                    true => file.indentation(previous.end).to_owned(),
                    false => [file.indentation(last.end), file.indent_unit()].concat(),
                };
                let line = format!("{}{margin}{example},", file.newline(last.end));
                match last.start + gap.trim_end().len() {
                    end if has_comma => insert(end, &line),
                    end if end == last.start => insert(end, &format!(",{line}")),
                    end => {
                        insert(last.start, ",");
                        insert(end, &line);
                    }
                }
            } else if before.ends_with(',') {
                insert(last.start, &format!(" {example}"));
            } else {
                insert(last.start, &format!(", {example}"));
            }
        }
        [empty] => insert(empty.start, example),
        [] => {
            let (start, list) = (site.attribute.start, format!("examples = [{example}]"));
            match text[site.attribute.clone()].find('(') {
                Some(open) => insert(start + open + 1, &format!("{list}, ")),
                None => insert(site.attribute.end - 1, &format!("({list})")),
            }
        }
    }
    edits.apply()
}

#[test]
fn the_new_example_follows_the_layout_of_the_others() {
    for (old, new) in [
        ("examples = [a]", "examples = [a, b]"),
        ("examples = [a,]", "examples = [a, b,]"),
        ("examples = [a < 1,]", "examples = [a < 1, b]"),
        ("examples = []", "examples = [b]"),
        ("properties = [p]", "examples = [b], properties = [p]"),
        ("examples = [\n\ta,\n]", "examples = [\n\ta,\n\tb,\n]"),
        (
            "examples = [\r\n  a\r\n]",
            "examples = [\r\n  a,\r\n  b,\r\n]",
        ),
        (
            "examples = [\n  a // c\n]",
            "examples = [\n  a, // c\n  b,\n]",
        ),
    ] {
        let stub = |options| format!("#[synthesize({options})] fn f();");
        let file = SourceFile::decode("a.rs".as_ref(), stub(old).into()).unwrap();
        assert_eq!(with_example(&file, &Site::all(&file)[0], "b,"), stub(new));
    }
}
