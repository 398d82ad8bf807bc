//! `to_latex`: prints a formula as LaTeX.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Math {
    Symbol(String),
    Root(Box<Math>),
    Fraction { over: Box<Math>, under: Box<Math> },
}

#[helper]
fn sym(name: &str) -> Math {
    Math::Symbol(name.to_string())
}

#[helper]
fn root(of: Math) -> Math {
    Math::Root(Box::new(of))
}

#[helper]
fn frac(over: Math, under: Math) -> Math {
    Math::Fraction { over: Box::new(over), under: Box::new(under) }
}

#[synthesize(examples = [
    to_latex(&sym("x")) == "x",
    to_latex(&root(sym("y"))) == "\\sqrt{y}",
    to_latex(&frac(sym("m"), sym("v"))) == "\\frac{m}{v}",
    to_latex(&root(frac(sym("g"), sym("L")))) == "\\sqrt{\\frac{g}{L}}",
    to_latex(&frac(root(sym("2")), root(sym("n")))) == "\\frac{\\sqrt{2}}{\\sqrt{n}}",
])]
fn to_latex(math: &Math) -> String {
    todo!()
}
