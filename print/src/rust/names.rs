//! Gives each variable the first of its hinted names that hides nothing the body needs.

use super::spelling::{Dialect, Symbol};
use super::syntax::{Expr, Form, Pat};
use super::write::{Draft, Hint};
use crate::rust::var_map::VarMap;
use unstub_core::{Collect, Var};

/// In order.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// A body and the names of its variables.
pub struct Named {
    pub body: Expr,
    /// How each variable is written.
    pub names: VarMap<String>,
    /// Whether a format string may name a variable, which hygiene forbids.
    pub inlines_arguments: bool,
}

struct Namer<'n> {
    dialect: Dialect<'n>,
    hints: VarMap<Hint>,
    reserved: Vec<String>,
    /// The variables in scope, with the names that they have in plain Rust.
    scope: Vec<(Var, String)>,
    names: VarMap<String>,
}

pub fn assign(draft: Draft, dialect: Dialect<'_>) -> Named {
    let Draft {
        mut body,
        params,
        hints,
        reserved,
        ..
    } = draft;
    let mut namer = Namer {
        dialect,
        hints,
        reserved,
        scope: Vec::new(),
        names: VarMap::default(),
    };
    for var in params {
        if let Hint::Param(index, name) = &namer.hints[&var] {
            namer.scope.push((var, name.clone()));
            namer
                .names
                .insert(var, dialect.spell(Symbol::Param(*index)));
        }
    }
    let functions = body.args.iter().filter_map(|item| match &item.form {
        Form::Function(header) => Some(header.name),
        _ => None,
    });
    for function in functions.collect_vec() {
        let name = namer.declare(function, None);
        namer.reserved.push(name);
    }
    namer.visit(&mut body);
    Named {
        body,
        names: namer.names,
        inlines_arguments: !dialect.is_hygienic(),
    }
}

impl Namer<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        let depth = self.scope.len();
        match &mut expr.form {
            Form::Block => {
                for index in 0..expr.args.len() {
                    let (item, rest) = expr.args[index..]
                        .split_first_mut()
                        .expect("the index is in range");
                    self.visit(item);
                    if let Form::Let(pat) = &mut item.form {
                        self.bind(pat, rest);
                    }
                }
            }
            Form::Match(pats) => {
                self.visit(&mut expr.args[0]);
                for (pat, body) in pats.iter_mut().zip(&mut expr.args[1..]) {
                    self.bind(pat, std::slice::from_ref(body));
                    self.visit(body);
                    self.scope.truncate(depth);
                }
            }
            Form::IfLet(pat) | Form::For(pat) => {
                self.visit(&mut expr.args[0]);
                self.bind(pat, &expr.args[1..]);
                self.visit(&mut expr.args[1]);
            }
            Form::Closure(pats) => {
                pats.iter_mut().for_each(|pat| self.bind(pat, &expr.args));
                self.visit(&mut expr.args[0]);
            }
            Form::Function(header) => {
                let outer = std::mem::take(&mut self.scope);
                header
                    .params
                    .iter_mut()
                    .for_each(|param| self.bind(&mut param.0, &expr.args));
                self.visit(&mut expr.args[0]);
                self.scope = outer;
            }
            _ => expr.args.iter_mut().for_each(|arg| self.visit(arg)),
        }
        self.scope.truncate(depth);
    }

    fn bind(&mut self, pat: &mut Pat, within: &[Expr]) {
        let depth = self.scope.len();
        pat.rewrite(&mut |pat| {
            if let Pat::Bind(_, var, after) = *pat
                && within.iter().all(|expr| expr.uses(var) == 0)
            {
                *pat = if after.is_empty() {
                    Pat::wild()
                } else {
                    Pat::Text("..".into())
                };
            }
        });
        pat.vars_mut(&mut |var| {
            let is_param = matches!(self.hints.get(var), Some(Hint::Param(..)));
            if !is_param && !self.scope[depth..].iter().any(|bound| bound.0 == *var) {
                self.declare(*var, Some(within));
            }
        });
    }

    fn wishes(&self, var: Var) -> Vec<String> {
        match self.hints.get(&var) {
            Some(Hint::Names(names)) => names.clone(),
            Some(Hint::Param(_, name)) => vec![name.clone(), "this".into()],
            Some(&Hint::Like(other)) => match self
                .scope
                .iter()
                .find(|bound| bound.0 == other && bound.1 != "self")
            {
                Some(bound) => vec![bound.1.clone()],
                None => self.wishes(other),
            },
            None => Vec::new(),
        }
    }

    /// Names `var`. It may hide a variable that is not used `within` its scope.
    fn declare(&mut self, var: Var, within: Option<&[Expr]>) -> String {
        let mut wishes = self.wishes(var);
        wishes.retain(|name| name != "self");
        for wish in &mut wishes {
            *wish = wish.trim_start_matches("r#").into();
            if KEYWORDS.binary_search(&wish.as_str()).is_ok() {
                *wish = if wish == "type" {
                    "ty".into()
                } else {
                    format!("{wish}_")
                };
            }
        }
        let stem = wishes.first().cloned().unwrap_or("value".into());
        let is_free = |name: &String| {
            let is_needed = |(other, own): &(Var, String)| {
                own.trim_start_matches("r#") == name
                    && within.is_none_or(|within| within.iter().any(|expr| expr.uses(*other) > 0))
            };
            let is_item =
                matches!(self.dialect, Dialect::Plain(spelling) if spelling.is_taken(name));
            !is_item && !self.reserved.contains(name) && !self.scope.iter().any(is_needed)
        };
        let numbered = (1..).map(|number| {
            if number == 1 {
                stem.clone()
            } else {
                format!("{stem}{number}")
            }
        });
        let name = wishes
            .into_iter()
            .chain(numbered)
            .find(is_free)
            .expect("the numbers do not run out");
        self.names
            .insert(var, self.dialect.spell(Symbol::Local(&name)));
        self.scope.push((var, name.clone()));
        name
    }
}
