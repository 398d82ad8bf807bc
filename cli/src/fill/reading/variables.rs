//! A test's variables, each with an expression that gives its present value.

use std::rc::Rc;

use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Expr, Ident, Pat, Stmt, parse_quote};
use unstub_translate::source::check_nesting;
use unstub_translate::source::tokens::plain;

use super::{bare, operand, unborrowed};
use crate::fill::code::{Variables, size_of, unknown};

/// A longer value counts as unknown, since values that are made of one another can double in turn.
const MOST_TOKENS: usize = 50_000;

/// Statements that declare some variables and then change them.
pub type Steps = Rc<Vec<Stmt>>;

#[derive(Clone)]
struct Variable {
    name: Ident,
    is_mutable: bool,
    value: Rc<Expr>,
    /// How it came by that value, if it has changed.
    steps: Option<Steps>,
}

/// The variables in scope, innermost last.
#[derive(Clone, Default)]
pub struct Environment(Vec<Variable>);

impl Environment {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// What to put in for each variable. Those that are `kept` stay as they are.
    pub fn values(&self, kept: &[String]) -> Variables {
        let entry = |variable: &Variable| {
            let name = plain(&variable.name);
            let value = (!kept.contains(&name)).then(|| variable.value.clone());
            (name, value)
        };
        let mut values = Variables::new();
        values.extend(self.0.iter().map(entry));
        values
    }

    /// Binds the names of a resolved pattern to the parts of a value, if that is known.
    pub fn bind(&mut self, pattern: &Pat, value: Option<&Expr>) {
        let Some(value) = value else {
            let bindings = names_in(pattern).into_iter();
            return bindings.for_each(|name| self.declare(&name, unknown(&name.ident)));
        };
        let is_lent = matches!(bare(value), Expr::Reference(_));
        let part = |expr: &Expr| match (is_lent, operand(expr)) {
            (true, lent) => parse_quote!(&#lent),
            (false, _) => expr.clone(),
        };
        let is_rest = |pattern: &Pat| matches!(pattern, Pat::Rest(_));
        match (pattern, unborrowed(value)) {
            (Pat::Ident(name), _) if name.subpat.is_none() => self.declare(name, value.clone()),
            (Pat::Type(inner), _) => self.bind(&inner.pat, Some(value)),
            (Pat::Paren(inner), _) => self.bind(&inner.pat, Some(value)),
            (Pat::Reference(inner), lent) if is_lent => self.bind(&inner.pat, Some(lent)),
            (Pat::Tuple(tuple), whole) if !tuple.elems.iter().any(is_rest) => {
                for (index, pattern) in tuple.elems.iter().enumerate() {
                    self.bind(pattern, Some(&part(&field(whole, &index.into()))));
                }
            }
            (Pat::Struct(fields), whole @ Expr::Struct(_)) => {
                for each in &fields.fields {
                    self.bind(&each.pat, Some(&part(&field(whole, &each.member))));
                }
            }
            _ => {
                for name in names_in(pattern) {
                    let word = &name.ident;
                    let part = parse_quote!(match (#value) { #pattern => #word, _ => panic!() });
                    self.declare(&name, part);
                }
            }
        }
    }

    /// Those of the names that are declared with `mut`, once each.
    pub fn mutable(&self, mut names: Vec<String>) -> Vec<String> {
        names.retain(|name| self.get(name).is_some_and(|variable| variable.is_mutable));
        names.sort();
        names.dedup();
        names
    }

    /// Statements that declare these variables with their present values.
    pub fn steps_to(&self, names: &[String]) -> Vec<Stmt> {
        let variables = Vec::from_iter(names.iter().filter_map(|name| self.get(name)));
        if let Some(steps) = variables.first().and_then(|first| first.steps.as_ref())
            && variables.iter().all(|variable| variable.came_by(steps))
        {
            return steps.to_vec();
        }
        let declare =
            |Variable { name, value, .. }: &Variable| parse_quote!(let mut #name = #value;);
        variables.into_iter().map(declare).collect()
    }

    /// The variables among `names` that have changed, grouped by the steps that changed them.
    pub fn histories(&self, names: &[String]) -> Vec<Vec<String>> {
        let mut groups: Vec<Vec<String>> = Vec::new();
        for steps in names
            .iter()
            .filter_map(|name| self.get(name)?.steps.as_ref())
        {
            let shares = |name: &&String| self.get(name).is_some_and(|v| v.came_by(steps));
            let group = Vec::from_iter(names.iter().filter(shares).cloned());
            if !groups.contains(&group) {
                groups.push(group);
            }
        }
        groups
    }

    /// Says that these variables are now as `steps` leave them, or unknown.
    pub fn change(&mut self, names: &[String], steps: Option<Steps>) {
        for name in names {
            let mut variables = self.0.iter_mut().rev();
            if let Some(variable) = variables.find(|variable| plain(&variable.name) == *name) {
                let name = &variable.name;
                let value = steps.as_deref().map(|s| parse_quote!({ #(#s)* #name }));
                let value = value.filter(is_small);
                variable.steps = steps.clone().filter(|_| value.is_some());
                variable.value = Rc::new(value.unwrap_or_else(|| unknown(name)));
            }
        }
    }

    /// Gives a variable a value that owes nothing to its past.
    pub fn assign(&mut self, name: &Ident, value: Expr) {
        if let Some(variable) = self.0.iter_mut().rfind(|variable| variable.name == *name) {
            variable.value = Rc::new(Some(value).filter(is_small).unwrap_or(unknown(name)));
            variable.steps = None;
        }
    }

    fn declare(&mut self, binding: &syn::PatIdent, value: Expr) {
        let name = binding.ident.clone();
        let is_loan = matches!(&value, Expr::Reference(loan) if loan.mutability.is_some());
        self.0.push(Variable {
            is_mutable: binding.mutability.is_some() || is_loan,
            value: Rc::new(Some(value).filter(is_small).unwrap_or(unknown(&name))),
            steps: None,
            name,
        });
    }

    fn get(&self, name: &str) -> Option<&Variable> {
        self.0
            .iter()
            .rfind(|variable| plain(&variable.name) == name)
    }
}

impl Variable {
    fn came_by(&self, steps: &Steps) -> bool {
        self.steps
            .as_ref()
            .is_some_and(|own| Rc::ptr_eq(own, steps))
    }
}

/// The variables that a pattern binds.
pub fn names_in(pattern: &Pat) -> Vec<syn::PatIdent> {
    struct Names(Vec<syn::PatIdent>);
    impl Visit<'_> for Names {
        fn visit_pat_ident(&mut self, binding: &syn::PatIdent) {
            if !plain(&binding.ident).starts_with(char::is_uppercase) {
                self.0.push(binding.clone());
            }
            visit::visit_pat_ident(self, binding);
        }
    }
    let mut names = Names(Vec::new());
    names.visit_pat(pattern);
    names.0
}

/// A field of a value. Of a literal it is that part alone, so the others need not be understood.
pub fn field(whole: &Expr, member: &syn::Member) -> Expr {
    let part = match (unborrowed(whole), member) {
        (Expr::Tuple(tuple), syn::Member::Unnamed(at)) => tuple.elems.iter().nth(at.index as usize),
        (Expr::Struct(literal), _) => {
            let mut fields = literal.fields.iter();
            fields.find(|f| f.member == *member).map(|f| &f.expr)
        }
        _ => None,
    };
    part.cloned().unwrap_or_else(|| {
        Expr::Field(syn::ExprField {
            attrs: Vec::new(),
            base: Box::new(whole.clone()),
            dot_token: Default::default(),
            member: member.clone(),
        })
    })
}

fn is_small(value: &Expr) -> bool {
    let tokens = value.to_token_stream();
    check_nesting(&tokens).is_ok() && size_of(tokens) <= MOST_TOKENS
}
