//! From tests to assertions that stand alone, with every variable replaced by its value.

mod cases;
mod condition;
mod mutation;
mod reader;
mod sharpen;
mod simplify;
mod table;
mod variables;

use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};
use syn::{Expr, Stmt};
use unstub_translate::diagnostic::Place;
use unstub_translate::source::tokens::any_token;

use self::reader::Reader;
use crate::fill::code::{Code, Expectation, ItemId, References, Test};

/// What the tests say.
#[derive(Default)]
pub struct Reading {
    pub tests: Vec<ReadTest>,
    pub assertions: Vec<Assertion>,
}

pub struct ReadTest {
    pub test: Rc<Test>,
    pub references: References,
}

pub struct Assertion {
    /// Its index among the tests, unless it is in a macro that could not be expanded.
    pub test: Option<usize>,
    pub place: Place,
    /// Where it panics if it fails: at the outermost macro around it.
    pub site: Place,
    pub references: References,
    /// Ways to say it, of which types allow only some, best first. Or why there is none.
    pub forms: Result<Vec<Form>, String>,
}

#[derive(Clone)]
pub struct Form {
    /// The statements whose effects the condition is about.
    steps: Rc<Vec<Stmt>>,
    condition: Expr,
    /// Whether it was rewritten on a guess at the types, so that an error in it says nothing.
    pub is_guess: bool,
}

impl Form {
    pub fn to_expr(&self) -> Expr {
        match (&self.steps[..], &self.condition) {
            ([], condition) => condition.clone(),
            (steps, condition) => syn::parse_quote!({ #(#steps)* #condition }),
        }
    }
}

impl Reading {
    /// Reads every test, for what it says of the `wanted` functions.
    pub fn of(code: &mut Code, wanted: &[ItemId]) -> Self {
        let mut reading = Reading::default();
        for (index, test) in code.tests.clone().into_iter().enumerate() {
            let (mut assertions, references) = Reader::read(code, wanted, &test);
            sharpen::sharpen(code, &mut assertions);
            for mut assertion in assertions {
                match test.expectation {
                    Expectation::Passes => {}
                    Expectation::Panics => assertion.forms = Err("its test should panic".into()),
                    Expectation::NotRun => assertion.forms = Err("its test is not run".into()),
                }
                assertion.test = Some(index);
                reading.assertions.push(assertion);
            }
            reading.tests.push(ReadTest { test, references });
        }
        for call in &code.opaque {
            if has_word(&call.tokens, |w| w.contains("assert") || w == "test") {
                let place = Place::of(&call.path);
                reading.assertions.push(Assertion {
                    test: None,
                    place,
                    site: place,
                    references: by_name(code, wanted, &call.tokens),
                    forms: Err("it is inside a macro that cannot be expanded here".into()),
                });
            }
        }
        reading
    }
}

/// What code that cannot be resolved seems to mention.
fn by_name(code: &Code, wanted: &[ItemId], tokens: &TokenStream) -> References {
    let mut references = References::of(tokens.clone());
    for &id in wanted {
        let named = code.self_type(id).unwrap_or(id);
        if has_word(tokens, |word| code[named].name == word) {
            references.items.insert(named);
        }
    }
    references
}

fn has_word(tokens: &TokenStream, test: impl Fn(&str) -> bool) -> bool {
    let mut is_word =
        |tree: &TokenTree| matches!(tree, TokenTree::Ident(w) if test(&w.to_string()));
    any_token(tokens.clone(), &mut is_word)
}

/// An expression without its parentheses, visible or not.
fn bare(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => bare(&inner.expr),
        Expr::Group(inner) => bare(&inner.expr),
        _ => expr,
    }
}

/// Like [`bare`], and without any `&` before it.
fn unborrowed(expr: &Expr) -> &Expr {
    match bare(expr) {
        Expr::Reference(inner) => unborrowed(&inner.expr),
        expr => expr,
    }
}

/// An expression that stays one operand when it is quoted.
fn operand(expr: &Expr) -> Expr {
    match bare(expr) {
        Expr::Binary(_)
        | Expr::Block(_)
        | Expr::Cast(_)
        | Expr::Closure(_)
        | Expr::If(_)
        | Expr::Match(_)
        | Expr::Range(_)
        | Expr::Reference(_)
        | Expr::Unary(_) => syn::parse_quote!((#expr)),
        other => other.clone(),
    }
}

/// `left == right`, or `left != right`.
fn compare(left: &Expr, is_equal: bool, right: &Expr) -> Expr {
    Expr::Binary(syn::ExprBinary {
        attrs: Vec::new(),
        left: Box::new(left.clone()),
        op: match is_equal {
            true => syn::BinOp::Eq(Default::default()),
            false => syn::BinOp::Ne(Default::default()),
        },
        right: Box::new(right.clone()),
    })
}

/// The two sides of `==`.
fn sides(condition: &Expr) -> Option<(&Expr, &Expr)> {
    match bare(condition) {
        Expr::Binary(test) if matches!(test.op, syn::BinOp::Eq(_)) => {
            Some((bare(&test.left), bare(&test.right)))
        }
        _ => None,
    }
}

/// The arguments of a macro that takes a list of expressions.
fn arguments(call: &syn::Macro) -> Option<Vec<Expr>> {
    let parser = syn::punctuated::Punctuated::<Expr, syn::Token![,]>::parse_terminated;
    Some(call.parse_body_with(parser).ok()?.into_iter().collect())
}
