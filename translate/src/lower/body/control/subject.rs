//! The value that a `let`, a condition or a `match` tests, and the patterns for it.

use syn::{BinOp, Expr, Pat};
use unstub_core::{Arm, Collect, Pattern, Term, Var, Variant};
use unstub_print::model::RustType;

use crate::lower::body::base::{Effect, ctor};
use crate::lower::body::leaf::{Subject, subject_of};
use crate::lower::body::walk::Body;
use crate::lower::{Lowering, bare};

/// A lowered scrutinee.
pub struct Scrutinee {
    pub value: Effect,
    ty: RustType,
    /// Where it is, if the names that are bound to its parts may be `&mut` references.
    subject: Option<Subject>,
}

impl Scrutinee {
    pub fn new(walk: &mut Body<'_, '_>, expr: &Expr, ty: RustType) -> Lowering<Self> {
        let subject = subject_of(walk.typer(), walk.locals(), expr);
        let value = walk.effect(subject.as_ref().map_or(expr, |it| &it.value), &ty)?;
        Ok(Self { value, ty, subject })
    }

    /// Lowers a pattern for it, and declares the names that it binds.
    pub fn pattern(&self, walk: &mut Body<'_, '_>, written: &Pat) -> Lowering<Pattern> {
        let first_local = walk.locals().len();
        let pattern = walk.pattern(written, &self.ty)?;
        if let Some(subject) = &self.subject {
            subject.lend_to(walk.locals_mut(), &pattern, first_local);
        }
        Ok(pattern)
    }
}

/// A lowered condition. The names that it binds are declared.
pub struct Condition {
    value: Effect,
    pattern: Pattern,
}

impl Condition {
    pub fn choose(self, then: Term, otherwise: Term) -> Term {
        self.value.matching(vec![
            Arm::new(self.pattern, then),
            Arm::new(Pattern::Wild, otherwise),
        ])
    }
}

/// A truth, a `let`, or a chain of both.
pub fn condition_of(walk: &mut Body<'_, '_>, expr: &Expr) -> Lowering<Condition> {
    let links = chain_links(expr);
    if links.len() == 1 || !links.iter().any(|link| matches!(link, Expr::Let(_))) {
        return chain_link(walk, expr);
    }
    // The chain gives all that it binds as one optional tuple, so `else` is lowered once.
    let first_local = walk.locals().len();
    let mut conditions = Vec::new();
    for link in links {
        conditions.push(walk.sealed(&mut |walk| chain_link(walk, link))?);
    }
    let vars = (first_local..walk.locals().len()).map(|index| Var(index as u32));
    let all = ctor(Variant::SOME, vars.clone().map_vec(Term::Var));
    let none = ctor(Variant::NONE, Vec::new());
    let value = conditions
        .into_iter()
        .rfold(all, |rest, link| link.choose(rest, none.clone()));
    let pattern = Pattern::ctor(Variant::SOME, vars.map_vec(Pattern::Bind));
    Ok(Condition {
        value: Effect::pure(value),
        pattern,
    })
}

fn chain_link(walk: &mut Body<'_, '_>, expr: &Expr) -> Lowering<Condition> {
    let Expr::Let(test) = bare(expr) else {
        let value = walk.effect(expr, &RustType::Bool)?;
        return Ok(Condition {
            value,
            pattern: Pattern::ctor(Variant::TRUE, Vec::new()),
        });
    };
    let ty = walk.fresh();
    let scrutinee = Scrutinee::new(walk, &test.expr, ty)?;
    let pattern = scrutinee.pattern(walk, &test.pat)?;
    let value = scrutinee.value;
    Ok(Condition { value, pattern })
}

/// The parts of `a && b && c`.
fn chain_links(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
            let mut links = chain_links(&both.left);
            links.push(&both.right);
            links
        }
        _ => vec![expr],
    }
}
