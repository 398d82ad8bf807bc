//! A match on a character or a text, whose arms compute their results.
//!
//! One example says little of an arm. So each arm is also offered the body of every other, with
//! one literal changed, and a body that suits several keys as it is goes last.

use super::{Effort, Found, Goal, IF, Solver};
use crate::formula::bank::ExprId;
use crate::formula::bank::constants::{gather, price};
use crate::{Arm, Collect, Literal, Pattern, Term, TypeId};

const MOST_KEYS: usize = 12;

pub fn by_key(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    if effort < 7 || goal.values.len() < 4 || goal.ty == TypeId::BOOL {
        return found;
    }
    for subject in solver.known_where(goal, 1, &|_, ty| ty == TypeId::CHAR || ty == TypeId::STR) {
        found.extend(table(solver, goal, subject, effort - 2));
    }
    found
}

fn table(solver: &mut Solver, goal: &Goal, subject: ExprId, effort: Effort) -> Option<Found> {
    let (column, mut keys) = (solver.column(goal, subject), Vec::new());
    for &key in &column {
        if !keys.contains(&key) {
            keys.push(key);
        }
    }
    // What never recurs is data, and no key.
    if !(3..=MOST_KEYS).contains(&keys.len()) || keys.len() == column.len() {
        return None;
    }
    let parts = keys.iter().map_vec(|&key| {
        solver.part(goal, goal.ty, &|at| {
            (column[at] == key).then(|| goal.values[at])
        })
    });
    let own = parts
        .iter()
        .try_map_vec(|part| solver.solve(part, effort).into_iter().next())?;
    let suited = own
        .iter()
        .map_vec(|body| parts.iter().map_vec(|part| solver.meets(part, &body.term)));
    let count = |at: usize| suited[at].iter().filter(|&&suits| suits).count();
    let last = (0..keys.len()).max_by_key(|&at| (count(at), -(own[at].cost as Effort)))?;
    let (mut arms, mut cost) = (Vec::new(), IF + own[last].cost);
    for at in (0..keys.len()).filter(|&at| !suited[last][at]) {
        let mut best = own[at].clone();
        for (model, part) in own.iter().zip(&parts) {
            let is_shown = part.values.len() > 1 && parts[at].values.len() == 1;
            let alike = refitted(solver, &parts[at], &model.term).filter(|_| is_shown);
            best = alike
                .filter(|alike| alike.cost <= best.cost)
                .unwrap_or(best);
        }
        cost += 2 + best.cost;
        let key = solver.values().as_literal(keys[at])?;
        arms.push(Arm::new(Pattern::Literal(key), best.term));
    }
    arms.first()?;
    arms.push(Arm::new(Pattern::Wild, own[last].term.clone()));
    let term = solver.bank.term(subject).term.matching(arms);
    Some(Found { cost, term })
}

/// `model` with a scalar of the goal's first value for one of its literals, if that meets the goal.
fn refitted(solver: &mut Solver, goal: &Goal, model: &Term) -> Option<Found> {
    let (mut olds, mut news): (Vec<&Literal>, _) = (Vec::new(), Vec::new());
    model.walk(&mut |term| {
        if let Term::Literal(literal) = term {
            olds.push(literal);
        }
    });
    gather(&solver.bank.calculator.library, goal.values[0], &mut news);
    for old in olds {
        for new in news.iter().take(MOST_KEYS) {
            if solver.types_mut().of_literal(old) != solver.types_mut().of_literal(new) {
                continue;
            }
            let mut term = model.clone();
            term.rewrite(&mut |term| match term {
                Term::Literal(literal) if literal == old => *literal = new.clone(),
                _ => {}
            });
            if solver.meets(goal, &term) {
                return Some(Found {
                    cost: price(new) / 2,
                    term,
                });
            }
        }
    }
    None
}
