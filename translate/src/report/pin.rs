//! The warning for a pin that the code has outgrown.

use syn::Ident;
use unstub_core::Collect;

use super::listing;
use crate::diagnostic::Diagnostic;

/// Unchanged lines that are shown on each side of a change.
const CONTEXT: usize = 2;

/// Why a stub's entry in `unstub.lock` no longer speaks for it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct PinChange {
    /// The reason, as a clause.
    pub reason: String,
    /// The function that the entry shows.
    pub pinned: String,
}

impl PinChange {
    /// The change from the pinned body to `block`, unless they read the same.
    pub fn diff(&self, block: &str) -> Option<String> {
        let (old, new) = (inner_lines(&self.pinned), inner_lines(block));
        (old != new).then(|| diff(&old, &new))
    }

    /// The message for the stub `name`, whose body is now `block`.
    pub fn warning(&self, name: &Ident, block: &str) -> Diagnostic {
        let message = format!("the pin of `{name}` is out of date: {}", self.reason);
        let (heading, lines, cure) = match self.diff(block) {
            Some(diff) => (
                "the pinned body (-) has given way to a new one (+):",
                diff,
                "if the new body is right, run `cargo unstub lock`; if not, add an example",
            ),
            None => (
                "the body is still:",
                inner_lines(block).join("\n"),
                "if it is still right, run `cargo unstub lock`; if not, add an example",
            ),
        };
        let note = listing(heading, &lines);
        Diagnostic::at(name, message).note(note).help(cure)
    }

    /// A note for the error of a stub that now has no body at all.
    pub fn note(&self) -> String {
        let lines = inner_lines(&self.pinned).join("\n");
        listing("the body in `unstub.lock` no longer fits:", &lines)
    }
}

/// The lines between the braces of a function or a block.
fn inner_lines(text: &str) -> Vec<&str> {
    let inside = text.split_once('{').unwrap_or_default().1.trim_end();
    let lines = inside.strip_suffix('}').unwrap_or(inside).trim().lines();
    lines.map_vec(|line| line.strip_prefix("    ").unwrap_or(line).trim_end())
}

/// Each line after `-`, `+` or a blank, with `...` for unchanged lines far from any change.
fn diff(old: &[&str], new: &[&str]) -> String {
    // How many lines `old[i..]` and `new[j..]` have in common, in order.
    let mut common = vec![vec![0; new.len() + 1]; old.len() + 1];
    for i in (0..old.len()).rev() {
        for j in (0..new.len()).rev() {
            let alike = usize::from(old[i] == new[j]) + common[i + 1][j + 1];
            common[i][j] = alike.max(common[i + 1][j]).max(common[i][j + 1]);
        }
    }
    let (mut i, mut j, mut lines) = (0, 0, Vec::new());
    while i < old.len() || j < new.len() {
        let (sign, line) = match (old.get(i), new.get(j)) {
            (Some(a), Some(b)) if a == b => (' ', *a),
            (Some(a), Some(_)) if common[i + 1][j] >= common[i][j + 1] => ('-', *a),
            (_, Some(b)) => ('+', *b),
            (_, None) => ('-', old[i]),
        };
        i += usize::from(sign != '+');
        j += usize::from(sign != '-');
        lines.push(format!("{sign} {line}"));
    }
    let mut shown = lines.iter().enumerate().map_vec(|(at, line)| {
        let near = &lines[at.saturating_sub(CONTEXT)..lines.len().min(at + CONTEXT + 1)];
        match near.iter().all(|line| line.starts_with(' ')) {
            true => "  ...",
            false => line.trim_end(),
        }
    });
    shown.dedup_by(|a, b| *a == "  ..." && a == b);
    shown.join("\n")
}

#[test]
fn a_diff_shows_changes_with_the_lines_around_them() {
    let block = |lines: &str| format!("{{\n    {}\n}}", lines.replace(' ', "\n    "));
    let change = PinChange {
        reason: String::new(),
        pinned: format!("fn f<T>()\nwhere\n    T: Copy,\n{}", block("a b c d e f g")),
    };
    assert_eq!(change.diff(&block("a b c d e f g")), None);
    assert!(change.diff("{ z }").unwrap().ends_with("- g\n+ z"));
    assert_eq!(
        change.diff(&block("a b c d X f g h")).unwrap(),
        "  ...\n  c\n  d\n- e\n+ X\n  f\n  g\n+ h"
    );
}
