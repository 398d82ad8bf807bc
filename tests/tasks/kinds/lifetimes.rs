//! A result with a named lifetime cannot borrow from a parameter's own reference.
use unstub::{Mirror, synthesize};

#[derive(Debug, PartialEq, Mirror)]
struct Label<'a> {
    text: &'a str,
}

#[derive(Debug, Mirror)]
struct Entry<'a> {
    copy: String,
    source: &'a str,
}

#[synthesize(examples = [
    label(&Entry { copy: "a".into(), source: "a" }) == Label { text: "a" },
    label(&Entry { copy: "bc".into(), source: "bc" }) == Label { text: "bc" },
])]
fn label<'a>(entry: &Entry<'a>) -> Label<'a> {
    todo!()
}

#[synthesize(examples = [
    wrap("a") == Label { text: "a" },
    wrap("bc") == Label { text: "bc" },
])]
fn wrap(text: &str) -> Label<'_> {
    todo!()
}
