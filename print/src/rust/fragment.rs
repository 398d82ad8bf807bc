//! The code for the holes of a written body.

use super::price::Unprintable;
use super::spelling::{self, Dialect, Plain, Spelling, Std, Symbol};
use super::syntax::{Expr, Form, Pat};
use super::write::Draft;
use super::{Printer, layout, names};
use crate::model::{Hole, Model};
use proc_macro2::{TokenStream, TokenTree};
use unstub_core::{Arm, Collect, ComponentId, FunctionId, Library, Pattern, Program, Term, Var};

/// The code for one hole.
pub struct Fragment<T> {
    /// Its text or its tokens.
    pub code: T,
    /// What kind of code that is.
    pub kind: FragmentKind,
}

/// What decides how a [`Fragment`] is set into the code around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FragmentKind {
    /// An expression that no operator can split.
    Atom,
    /// Any other expression.
    Compound,
    /// The contents of a block.
    Statements,
    /// The arms of a `match`.
    Arms,
}

/// Names the stub and the variables of a hole, and leaves the rest to another spelling.
struct InHole<'h>(&'h Model, &'h Hole, &'h dyn Spelling);

impl Spelling for InHole<'_> {
    fn spell(&self, symbol: Symbol<'_>) -> String {
        match symbol {
            Symbol::Param(index) => self.1.variable(index).into(),
            _ => self.2.spell(outside(self.0, symbol)),
        }
    }

    fn is_taken(&self, name: &str) -> bool {
        self.2.is_taken(name)
    }

    fn derives_copy(&self, adt: crate::model::AdtId) -> bool {
        self.2.derives_copy(adt)
    }
}

/// The component that is the written body. To a hole, a call of the stub is a call of that.
fn written(model: &Model) -> ComponentId {
    ComponentId(model.components.len() - 1)
}

fn outside<'n>(model: &Model, symbol: Symbol<'n>) -> Symbol<'n> {
    match symbol {
        Symbol::Component(id) if id == written(model) => Symbol::Stub,
        _ => symbol,
    }
}

impl Printer<'_> {
    /// The code for hole `index` as plain Rust, for a line that stands `indent` columns in.
    pub fn fragment_text(
        &self,
        library: &Library,
        program: &Program,
        index: usize,
        spelling: &dyn Spelling,
        indent: usize,
    ) -> Fragment<String> {
        let spelling = InHole(self.model, &self.model.holes[index], spelling);
        let dialect = Dialect::Plain(&spelling);
        let (draft, kind) = self.fragment(library, program, index, dialect);
        // The braces of the body, and the `match` around arms, are left out.
        let levels = if kind == FragmentKind::Arms { 2 } else { 1 };
        let outer = indent.saturating_sub(4 * levels);
        let block = layout::body(&names::assign(draft, dialect), outer);
        let lines = block.lines().collect_vec();
        let inner = lines.get(levels..lines.len() - levels).unwrap_or_default();
        let margin = format!("\n{:1$}", "", outer + 4 * levels);
        let code = inner
            .join("\n")
            .replace(&margin, &format!("\n{:indent$}", ""));
        let code = code.trim_start().into();
        Fragment { code, kind }
    }

    /// The code for hole `index` as a block or as arms, with names as in [`Printer::tokens`].
    /// A [`Symbol::Param`] is a variable of the hole.
    pub fn fragment_tokens(
        &self,
        library: &Library,
        program: &Program,
        index: usize,
        spell: &dyn Fn(Symbol<'_>) -> TokenStream,
    ) -> Fragment<TokenStream> {
        let (draft, kind) = self.fragment(library, program, index, Dialect::Hygienic);
        let text = layout::unbroken(&names::assign(draft, Dialect::Hygienic));
        let mut code = spelling::tokens(&text, &|symbol| spell(outside(self.model, symbol)));
        for _ in 0..if kind == FragmentKind::Arms { 2 } else { 0 } {
            if let Some(TokenTree::Group(inside)) = code.clone().into_iter().last() {
                code = inside.stream();
            }
        }
        Fragment { code, kind }
    }

    /// The code of every hole, in one block, for a message.
    pub(super) fn fragments(&self, library: &Library, program: &Program) -> String {
        let text = |index| self.fragment_text(library, program, index, &Plain(self.model), 4);
        let lines = (0..self.model.holes.len()).map_vec(|index| text(index).code);
        format!("{{\n    {}\n}}", lines.join("\n    "))
    }

    /// The draft of the first hole, with the price of all.
    pub(super) fn draft_of_holes(&self, library: &Library, program: &Program) -> Draft {
        let (mut all, _) = self.fragment(library, program, 0, Dialect::Hygienic);
        for index in 1..self.model.holes.len() {
            let (draft, _) = self.fragment(library, program, index, Dialect::Hygienic);
            all.price.add(draft.price);
            all.attempts += draft.attempts;
        }
        all
    }

    fn fragment(
        &self,
        library: &Library,
        program: &Program,
        index: usize,
        dialect: Dialect<'_>,
    ) -> (Draft, FragmentKind) {
        let hole = &self.model.holes[index];
        let stub = Term::Component(written(self.model));
        let mut part = program.part(FunctionId(index + 1), &stub);
        let is_filled = part.main().body != Term::Hole;
        let uses_moved = uses_moved(&part, hole);
        drop_covered(&mut part, hole);
        let model = Model {
            stub: hole.signature.clone(),
            holes: Vec::new(),
            is_hole: true,
            ..self.model.clone()
        };
        let mut draft = Printer::new(&model).draft(library, &part, dialect);
        if uses_moved {
            let fault = Unprintable::Unsupported("a value that has been moved");
            draft.price.faults.push(fault);
        }
        let mut items = match draft.body.form {
            Form::Block => std::mem::take(&mut draft.body.args),
            _ => vec![draft.body.clone()],
        };
        // A hole need not use what is in its scope.
        items.retain(|item| match (&item.form, item.args.first()) {
            (Form::Let(pat), Some(value)) => !pat.is_wild() || !matches!(value.form, Form::Var(_)),
            _ => true,
        });
        let mut body = Expr::block(items);
        for &(at, sign) in &hole.lent {
            borrow(&mut body, draft.params[at], sign);
        }
        let todo = Expr::path(format!("{}!()", dialect.std(Std::TodoMacro)));
        // A `match` that has only effects comes as a statement.
        if let (Some(_), Form::Block | Form::Statement, [only]) =
            (&hole.rest, &body.form, &body.args[..])
        {
            let inner = if only.form == Form::Statement {
                &only.args[0]
            } else {
                only
            };
            if matches!(inner.form, Form::Match(_)) {
                body = inner.clone();
            }
        }
        let are_arms = as_arms(&mut body, hole, &draft.params, &todo);
        body.rewrite(&mut |expr| {
            if is_filled && *expr == todo {
                *expr = Expr::path(format!("{}!()", dialect.std(Std::UnreachableMacro)));
            }
        });
        let kind = match body.form {
            _ if are_arms => FragmentKind::Arms,
            Form::Block | Form::Statement | Form::Let(_) => FragmentKind::Statements,
            Form::Infix(_) | Form::Prefix(_) | Form::Closure(_) => FragmentKind::Compound,
            Form::If | Form::IfLet(_) | Form::Match(_) => FragmentKind::Compound,
            _ => FragmentKind::Atom,
        };
        (Draft { body, ..draft }, kind)
    }
}

fn uses_moved(part: &Program, hole: &Hole) -> bool {
    let main = part.main();
    hole.moved.iter().any(|&(param, field)| {
        let (var, mut wholes) = (Term::Var(main.params[param].var), 0);
        main.body.walk(&mut |term| match term {
            Term::Proj(whole, other) if **whole == var && *other != field => wholes -= 1,
            _ => wholes += i32::from(*term == var),
        });
        wholes > 0
    })
}

/// Leaves a hole for each variant that the written arms take.
fn drop_covered(part: &mut Program, hole: &Hole) {
    let (Some(rest), main) = (&hole.rest, &mut part.functions[0]) else {
        return;
    };
    if let Term::Match(subject, arms) = &mut main.body
        && **subject == Term::Var(main.params[rest.param].var)
    {
        arms.retain(|arm| match &arm.pattern {
            Pattern::Ctor(variant, _) => !rest.covered.contains(variant),
            _ => true,
        });
        for &variant in &rest.covered {
            let pattern = Pattern::Ctor(variant, Box::new(Pattern::Wild));
            arms.insert(0, Arm::new(pattern, Term::Hole));
        }
    }
}

/// Takes the arms that are `todo` out of `body`, if the others can join the written `match`.
fn as_arms(body: &mut Expr, hole: &Hole, params: &[Var], todo: &Expr) -> bool {
    let (Some(rest), Form::Match(pats)) = (&hole.rest, &mut body.form) else {
        return false;
    };
    let (sign, subject) = match &body.args[0].form {
        Form::Prefix(sign) => (*sign, &body.args[0].args[0]),
        _ => ("", &body.args[0]),
    };
    let mut binds = false;
    for (pat, arm) in pats.iter_mut().zip(&body.args[1..]) {
        pat.vars_mut(&mut |var| binds |= arm.uses(*var) > 0);
    }
    let agrees = |written: &String| written == sign || !binds;
    if *subject != Expr::var(params[rest.param]) || !rest.sign.as_ref().is_some_and(agrees) {
        return false;
    }
    let arms = std::mem::take(pats).into_iter().zip(body.args.split_off(1));
    let (kept, bodies): (Vec<Pat>, Vec<Expr>) = arms.filter(|arm| !holds(&arm.1, todo)).unzip();
    *pats = kept;
    body.args.extend(bodies);
    true
}

fn holds(expr: &Expr, part: &Expr) -> bool {
    expr == part || expr.args.iter().any(|arg| holds(arg, part))
}

/// Makes code that was written for a reference `var` fit the value itself.
fn borrow(expr: &mut Expr, var: Var, sign: &'static str) {
    if *expr == Expr::var(var) {
        *expr = Expr::var(var).prefix(sign);
    } else if *expr == Expr::var(var).prefix("*") {
        *expr = Expr::var(var);
    } else {
        let is_implicit = |index| match expr.form {
            Form::Method(_) | Form::Field(_) => index == 0,
            Form::Format(..) => true,
            _ => false,
        };
        for index in (0..expr.args.len())
            .filter(|&it| is_implicit(it))
            .collect_vec()
        {
            if expr.args[index] == Expr::var(var) {
                expr.args[index] = Expr::var(var).prefix("*");
            }
        }
        expr.args.iter_mut().for_each(|arg| borrow(arg, var, sign));
    }
}
