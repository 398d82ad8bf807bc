//! A match on a formula, with a goal for each arm, in which the variant's fields have names.

use super::{Effort, Found, Goal, IF, Solver, combine};
use crate::formula::bank::calculator::{FAULT, Form};
use crate::formula::bank::constants::{written, zero};
use crate::formula::bank::{ExprId, keep_best};
use crate::{Arm, Collect, Op, Pattern, Term, TypeId, ValueId, Variant};

pub fn take_apart(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    if goal.is_constant() {
        return found;
    }
    let is_optional = solver.types().option_item(goal.ty).is_some();
    let mut passed_on = 0;
    for subject in solver.known_where(goal, effort - 3, &|types, ty| types.arguments(ty).len() > 1)
    {
        let (expr, column) = (*solver.bank.expr(subject), solver.column(goal, subject));
        if column.contains(&FAULT) || found.len() > 8 {
            continue;
        }
        let variants = column
            .iter()
            .map_vec(|&value| solver.values().variant(value));
        let is_uniform = variants.iter().all(|&variant| variant == variants[0]);
        let is_option = solver.types().option_item(expr.action.ty).is_some();
        // The result is missing wherever the subject is, as with `?`.
        let is_passed_on = is_optional
            && is_option
            && (0..column.len())
                .all(|at| column[at] != ValueId::NONE || goal.values[at] == ValueId::NONE);
        let is_given = expr.is_simple || matches!(expr.action.form, Form::Helper(_) | Form::Call);
        let (types, ty) = (solver.types(), expr.action.ty);
        let has_fields = !types.fields(ty, variants[0]).is_empty();
        let held = types.fields(ty, Variant::SOME).first();
        let is_pair = held.is_some_and(|&item| types.projections(item).is_some());
        if is_uniform && !(has_fields && expr.uses != 0 && (is_given || is_passed_on || is_pair)) {
            continue;
        }
        if expr.action.ty == TypeId::BOOL
            && (goal.ty == TypeId::BOOL || matches!(expr.action.form, Form::Op(Op::Not)))
        {
            continue;
        }
        let price = if is_given {
            expr.cost as Effort
        } else if is_passed_on && !is_uniform {
            passed_on += 1;
            passed_on.min(expr.cost as Effort)
        } else {
            expr.cost as Effort + 1
        };
        if effort - price >= 2 {
            found.extend(arms(solver, goal, subject, &column, effort - price).unwrap_or_default());
        }
    }
    found
}

fn arms(
    solver: &mut Solver,
    goal: &Goal,
    subject: ExprId,
    column: &[ValueId],
    effort: Effort,
) -> Option<Vec<Found>> {
    let ty = solver.bank.ty(subject);
    let is_optional_name =
        solver.bank.expr(subject).is_simple && solver.types().option_item(ty).is_some();
    let (mut patterns, mut parts, mut is_complete) = (Vec::new(), Vec::new(), true);
    let (mut plain, mut goals): (Option<Found>, _) = (None, Vec::new());
    for variant in (0..solver.types().arguments(ty).len()).map(Variant) {
        let is_own = column
            .iter()
            .map_vec(|&value| solver.values().variant(value) == variant);
        if !is_own.contains(&true) {
            is_complete = false;
            continue;
        }
        let (fields, mut binders) = (solver.types().fields(ty, variant).to_vec(), Vec::new());
        let mut part = solver.part(goal, goal.ty, &|at| is_own[at].then(|| goal.values[at]));
        if !fields.is_empty() {
            let own = (0..column.len()).filter(|&at| is_own[at]);
            let values = own.map_vec(|at| solver.values().parts(column[at]).to_vec());
            part = solver.with_names(&part, &fields, values);
            binders = solver.vars(part.view.scope);
        }
        let mut found = solver.solve(&part, effort);
        // The score holds it against an arm that it ignores what an optional name holds.
        if let ([held], true) = (&binders[..], is_optional_name) {
            found
                .iter_mut()
                .for_each(|body| body.cost += 3 * u32::from(!body.term.mentions(*held)));
            keep_best(&mut found);
        }
        let best = found.first()?;
        if plain.as_ref().is_none_or(|plain| best.cost < plain.cost)
            && !binders.iter().any(|&var| best.term.mentions(var))
        {
            plain = Some(best.clone());
        }
        patterns.push(Pattern::ctor(
            variant,
            binders.into_iter().map_vec(Pattern::Bind),
        ));
        parts.push(found);
        goals.push((part, fields.is_empty()));
    }

    if goal.ty == TypeId::BOOL && goals.len() > 2 {
        connect(solver, &goals, &mut parts);
    }
    if !is_complete {
        patterns.push(Pattern::Wild);
        parts.push(vec![plain.or_else(|| default(solver, goal.ty))?]);
    }
    parts.push(solver.bank.terms(subject, 2));
    let build = |mut terms: Vec<Term>| {
        let (subject, patterns) = (terms.remove(patterns.len()), patterns.iter().cloned());
        subject.matching(patterns.zip(terms).map_vec(|it| Arm::new(it.0, it.1)))
    };
    Some(combine(IF, &parts.iter().map_vec(Vec::as_slice), &build))
}

/// Offers each arm without fields the opposite of another's condition, and two others joined, as
/// `>=` is `>` or `==`.
fn connect(solver: &mut Solver, goals: &[(Goal, bool)], parts: &mut [Vec<Found>]) {
    const MOST_ARMS: usize = 8;
    let mut plain = (0..goals.len()).filter(|&at| goals[at].1).collect_vec();
    plain.retain(|&at| matches!(parts[at][0].term, Term::Apply(..) | Term::Op(..)));
    plain.truncate(MOST_ARMS);
    for &at in &plain {
        let others = plain
            .iter()
            .filter(|&&other| other != at)
            .map_vec(|&other| parts[other][0].term.clone());
        let mut all = Vec::new();
        for (first, a) in others.iter().enumerate() {
            all.push((Op::Not, vec![a.clone()]));
            for b in &others[first + 1..] {
                all.extend([Op::Or, Op::And].map(|op| (op, vec![a.clone(), b.clone()])));
            }
        }
        let mut terms = all
            .into_iter()
            .map(|(op, operands)| Term::Op(op, TypeId::BOOL, operands));
        if let Some(term) = terms.find(|term| solver.meets(&goals[at].0, term)) {
            let cost = parts[at][0].cost;
            parts[at].insert(1, Found { cost, term });
        }
    }
}

/// What an arm gives that no row reaches.
fn default(solver: &mut Solver, ty: TypeId) -> Option<Found> {
    let library = &mut solver.bank.calculator.library;
    let is_first = ty == TypeId::BOOL || library.types.option_item(ty).is_some();
    let value = if is_first {
        ValueId::NONE
    } else {
        zero(library, ty)?
    };
    let (term, cost) = written(library, value, ty)?;
    Some(Found { cost, term })
}
