//! A document tree: its Markdown, its links and its length, each from a few examples.

use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Node {
    Text(String),
    Strong(Box<Node>),
    Link { target: String, label: Box<Node> },
    Paragraph(Vec<Node>),
}
use Node::{Link, Paragraph, Strong};

#[helper]
fn text(words: &str) -> Node {
    Node::Text(words.to_string())
}

#[helper]
fn link(target: &str, label: Node) -> Node {
    Link {
        target: target.to_string(),
        label: Box::new(label),
    }
}

#[synthesize(examples = [
    markdown(text("plain")) == "plain",
    markdown(Strong(text("loud"))) == "**loud**",
    markdown(link("a.md", text("here"))) == "[here](a.md)",
    markdown(link("b.md", Strong(text("there")))) == "[**there**](b.md)",
    markdown(Paragraph(vec![text("see "), Strong(link("c.md", text("this"))), text("!")])) == "see **[this](c.md)**!",
])]
fn markdown(node: &Node) -> String {
    todo!()
}

#[synthesize(examples = [
    links(text("plain")) == [],
    links(Strong(link("a.md", text("here")))) == ["a.md"],
    links(Paragraph(vec![link("c.md", text("one")), text("and"), Paragraph(vec![link("b.md", text("two"))])])) == ["c.md", "b.md"],
    links(link("d.md", link("e.md", text("inner")))) == ["d.md"],
    links(Paragraph(vec![Strong(link("f.md", text("x"))), link("g.md", text("y")), link("f.md", text("z"))])) == ["f.md", "g.md", "f.md"],
])]
fn links(node: &Node) -> Vec<&str> {
    todo!()
}

/// The bytes that a reader sees, without markup or targets.
#[synthesize(examples = [
    visible_len(text("four")) == 4,
    visible_len(link("elsewhere.md", Strong(text("go")))) == 2,
    visible_len(Paragraph(vec![text("one"), Strong(text("seven")), link("a.md", text("eleven"))])) == 14,
    visible_len(Strong(Paragraph(vec![text("a longer line"), text(" of text")]))) == 21,
    visible_len(Paragraph(vec![])) == 0,
])]
fn visible_len(node: &Node) -> usize {
    todo!()
}

fn notice() -> Node {
    let warning = Paragraph(vec![
        text("before you "),
        link("upgrade.md", text("upgrade")),
    ]);
    Paragraph(vec![
        text("Read the "),
        link("notes.md", text("release notes")),
        text(" "),
        Strong(Box::new(warning)),
        text("."),
    ])
}

fn main() {
    let notice = notice();
    println!("{}", markdown(&notice));
    println!(
        "{} bytes of text, linking to {}",
        visible_len(&notice),
        links(&notice).join(" and ")
    );
}

#[test]
fn describes_a_nested_document() {
    let expected = "Read the [release notes](notes.md) **before you [upgrade](upgrade.md)**.";
    assert_eq!(markdown(&notice()), expected);
    assert_eq!(links(&notice()), ["notes.md", "upgrade.md"]);
    assert_eq!(
        visible_len(&notice()),
        "Read the release notes before you upgrade.".len()
    );
}
