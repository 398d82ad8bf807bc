//! Puts the arms of a match together: or-patterns, `matches!`, `if let`.

use crate::model::RustType;
use crate::rust::node::Pattern;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::types::same;
use crate::rust::write::base::{Goal, Typing, Val};
use crate::rust::write::state::Variables;
use unstub_core::ordered::{Set, Sort};
use unstub_core::{Collect, Var};

/// An arm that has been written.
pub struct Arm {
    /// What it tests.
    tests: Pattern,
    pat: Pat,
    /// The variables of `pat`, with their types.
    bound: Vec<(Var, RustType)>,
    val: Val,
}

impl Arm {
    pub fn new(vars: &Variables<'_>, tests: &Pattern, pat: Pat, bound: &[Var], val: Val) -> Self {
        let bound = bound.iter().map_vec(|var| (*var, vars[var].0.clone()));
        Self {
            tests: tests.clone(),
            pat,
            bound,
            val,
        }
    }
}

/// Arms with one body.
struct Group {
    tests: Vec<Pattern>,
    pats: Vec<Pat>,
    body: Expr,
    /// The body with its variables numbered from the start.
    outline: Expr,
    /// The variables of the patterns, in the order of their first use.
    bound: Vec<(Var, RustType)>,
}

impl Group {
    fn new(arm: Arm) -> Self {
        let (mut outline, mut seen) = (arm.val.expr.clone(), Vec::new());
        let mut inner = Vec::new();
        outline.rewrite(&mut |expr| {
            let mut number = |var: &mut Var| {
                let index = seen.iter().position(|seen| seen == var).unwrap_or_else(|| {
                    seen.push(*var);
                    seen.len() - 1
                });
                *var = Var(u32::MAX - index as u32);
            };
            for pat in expr.form.patterns_mut() {
                pat.vars_mut(&mut |var| {
                    inner.push(*var);
                    number(var);
                });
            }
            if let Form::Var(var) = &mut expr.form
                && (inner.contains(var) || arm.bound.iter().any(|bound| bound.0 == *var))
            {
                number(var);
            }
        });
        let mut bound = arm.bound;
        bound.order_by_key(|bound| seen.iter().position(|var| *var == bound.0));
        Self {
            tests: vec![arm.tests],
            pats: vec![arm.pat],
            body: arm.val.expr,
            outline,
            bound,
        }
    }

    /// Whether the two can be one arm. `ref` must agree too, and so neither may have one.
    fn is_like(&self, other: &Self) -> bool {
        self.outline == other.outline
            && self.bound.len() == other.bound.len()
            && self
                .bound
                .iter()
                .zip(&other.bound)
                .all(|(a, b)| same(&a.1, &b.1))
            && self.modes() == other.modes()
            && !matches!(other.pats[0], Pat::Bind(..))
    }

    fn modes(&self) -> Vec<&'static str> {
        let mut modes = vec![""; self.bound.len()];
        self.pats[0].clone().rewrite(&mut |pat| {
            if let Pat::Bind(before, var, _) = *pat
                && let Some(index) = self.bound.iter().position(|bound| bound.0 == var)
            {
                modes[index] = before;
            }
        });
        modes
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.tests
            .iter()
            .any(|a| other.tests.iter().any(|b| a.overlaps(b)))
    }

    fn absorb(&mut self, mut other: Self) {
        for pat in &mut other.pats {
            pat.vars_mut(&mut |var| {
                if let Some(index) = other.bound.iter().position(|bound| bound.0 == *var) {
                    *var = self.bound[index].0;
                }
            });
        }
        self.tests.extend(other.tests);
        self.pats.extend(other.pats);
    }
}

/// The arms, with those that have one body merged wherever their order allows.
fn merge(arms: Vec<Arm>) -> Vec<(Pat, Expr)> {
    let (mut groups, mut keys): (Vec<Group>, _) = (Vec::new(), Set::new());
    for group in arms.into_iter().map(Group::new) {
        // In a table of names or of twins no two arms are alike, and need not each be compared.
        let mut key = String::new();
        group.outline.clone().rewrite(&mut |expr| {
            if let Form::Literal(text) | Form::Path(text) = &expr.form {
                key += text
            }
        });
        let alike = if keys.insert(key) { &[] } else { &groups[..] };
        let twin = alike.iter().rposition(|earlier| earlier.is_like(&group));
        let is_clear = |twin: usize, moved| !groups[twin + 1..].iter().any(|it| it.overlaps(moved));
        match twin {
            Some(twin) if group.pats[0].is_wild() => {
                if is_clear(twin, &groups[twin]) {
                    groups.remove(twin);
                }
                groups.push(group);
            }
            Some(twin) if is_clear(twin, &group) => groups[twin].absorb(group),
            _ => groups.push(group),
        }
    }
    let arm = |mut group: Group| match group.pats.len() {
        1 => (group.pats.remove(0), group.body),
        _ => (Pat::Or(group.pats), group.body),
    };
    groups.into_iter().map_vec(arm)
}

/// The match. One that `is_open` is on an enum to which its crate may add variants.
pub fn assemble(
    typing: Typing<'_>,
    mut scrutinee: Expr,
    arms: Vec<Arm>,
    is_open: bool,
    goal: Goal<'_>,
) -> Val {
    let loans = arms
        .iter()
        .flat_map(|arm| arm.val.loans.clone())
        .collect_vec();
    let is_complete = !is_open || arms.last().is_some_and(|arm| arm.tests.is_catch_all());
    let (mut pats, mut bodies): (Vec<_>, Vec<_>) = merge(arms).into_iter().unzip();
    if !is_complete {
        pats.push(Pat::wild());
        bodies.push(typing.panic(Std::UnreachableMacro));
    }
    if drop_refs(&mut pats) {
        scrutinee = scrutinee.prefix("&");
    }
    let is_truth = |body: &Expr, truth: bool| *body == Expr::literal(truth.to_string());
    let are_truths = |a: &Expr, b: &Expr| {
        [true, false]
            .iter()
            .any(|&it| is_truth(a, it) && is_truth(b, !it))
    };
    let expr = match (&pats[..], &mut bodies[..]) {
        ([only], [body]) if only.is_wild() => body.clone(),
        ([pat, last], [first, second]) if last.is_wild() && are_truths(first, second) => {
            let test = match pat {
                Pat::Text(text) if text == "[]" => scrutinee.receiver().method("is_empty", []),
                _ => Form::Matches(typing.path(Std::MatchesMacro), pat.clone()).of([scrutinee]),
            };
            if is_truth(first, true) {
                test
            } else {
                test.prefix("!")
            }
        }
        ([first, second], [a, b])
            if a.is_empty_block() != b.is_empty_block()
                && !is_guardable(a)
                && !is_guardable(b)
                && (b.is_empty_block()
                    || !second.is_wild() && !matches!(second, Pat::Bind(..))) =>
        {
            let (pat, body) = if b.is_empty_block() {
                (first, a)
            } else {
                (second, b)
            };
            match pat {
                Pat::Text(text) if *text == typing.path(Std::None) => Form::If.of([
                    scrutinee.receiver().method("is_none", []),
                    body.clone().statement(),
                ]),
                _ => Form::IfLet(pat.clone()).of([scrutinee, body.clone().statement()]),
            }
        }
        _ => {
            bodies.insert(0, scrutinee);
            Form::Match(pats).of(bodies)
        }
    };
    Val::made(typing.model, expr, goal.or_unit(), loans)
}

/// Whether `body` is an `if` without `else`, which clippy would have merged into an `if let`.
fn is_guardable(body: &Expr) -> bool {
    body.form == Form::If && body.args.len() == 2
}

/// Removes `ref` if every variable has it, so that the scrutinee can be borrowed instead.
fn drop_refs(pats: &mut [Pat]) -> bool {
    let (mut refs, mut others) = (0, 0);
    for pat in pats.iter_mut() {
        pat.rewrite(&mut |pat| match pat {
            Pat::Bind("ref ", ..) => refs += 1,
            Pat::Bind(..) => others += 1,
            _ => {}
        });
    }
    if refs == 0 || others > 0 {
        return false;
    }
    for pat in pats {
        pat.rewrite(&mut |pat| {
            if let Pat::Bind(before, ..) = pat {
                *before = "";
            }
        });
    }
    true
}
