//! `css_selector`: prints a selector as CSS.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Selector {
    Tag(String),
    Class(String),
    Id(String),
    Child(Box<Selector>, Box<Selector>),
    Not(Box<Selector>),
}

use Selector::{Class, Id, Tag};

#[helper]
fn child(a: Selector, b: Selector) -> Selector {
    Selector::Child(Box::new(a), Box::new(b))
}

#[helper]
fn not(inner: Selector) -> Selector {
    Selector::Not(Box::new(inner))
}

#[synthesize(examples = [
    css_selector(&Tag("div".into())) == "div",
    css_selector(&Class("wide".into())) == ".wide",
    css_selector(&Id("main".into())) == "#main",
    css_selector(&not(Tag("p".into()))) == ":not(p)",
    css_selector(&child(Tag("ul".into()), Tag("li".into()))) == "ul > li",
    css_selector(&child(Id("nav".into()), not(Class("on".into())))) == "#nav > :not(.on)",
    css_selector(&not(child(Class("row".into()), Tag("a".into())))) == ":not(.row > a)",
])]
fn css_selector(selector: &Selector) -> String {
    todo!()
}
