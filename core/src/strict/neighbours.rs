//! Programs that differ from the answer in one variable, constant or operator.
//!
//! The search keeps few of the terms that agree on the examples, so it may miss these rivals: where
//! every example has `width == height`, either will do in place of the other.

use super::Trial;
use crate::focus::Contexts;
use crate::trace::{World, worlds};
use crate::typing::{Typed, type_terms};
use crate::verify::EXAMPLE_FUEL;
use crate::{Collect, Evaluator, Judge, Op, Program, Term, Types, check_termination};

/// Changes to try, which only the largest programs run out of.
const MOST_CHANGES: usize = 5_000;
const MOST_NEIGHBOURS: usize = 32;

/// Those that satisfy the examples, and that `judge` likes as well as the answer.
pub(super) fn fitting(trial: &mut Trial<'_>, judge: &dyn Judge) -> Vec<Program> {
    let Trial {
        problem, answer, ..
    } = *trial;
    let Ok(typed) = type_terms(&mut trial.library.types, problem, answer) else {
        return Vec::new();
    };
    let worlds = worlds(trial.library, problem, answer, typed.len());
    let mut terms = Vec::new();
    for function in &answer.functions {
        function.body.walk(&mut |term| terms.push(term));
    }
    let mut changes = Vec::new();
    // What no example reaches is a matter for coverage.
    for position in (0..terms.len()).filter(|&position| !worlds[position].is_empty()) {
        let substitutes = substitutes(&trial.library.types, terms[position], &typed[position..]);
        changes.extend(substitutes.into_iter().map(|term| (position, term)));
    }
    let surcharge = judge.surcharge(trial.library, answer);
    let neighbour = |(position, term)| {
        let program = replaced(answer, position, term);
        let fits = check_termination(&trial.library.types, &program).is_ok()
            && satisfies(trial, &program, &worlds[position])
            && judge
                .surcharge(trial.library, &program)
                .is_some_and(|cost| Some(cost) <= surcharge);
        fits.then_some(program)
    };
    changes
        .into_iter()
        .take(MOST_CHANGES)
        .filter_map(neighbour)
        .take(MOST_NEIGHBOURS)
        .collect_vec()
}

fn satisfies(trial: &mut Trial<'_>, program: &Program, worlds: &[World]) -> bool {
    worlds.iter().all(|world| {
        let mut evaluator =
            Evaluator::new(trial.library, EXAMPLE_FUEL).running(trial.problem, program);
        evaluator.satisfies(&trial.problem.examples[world.example.0]) == Ok(true)
    })
}

/// Other terms of the same type and size. `typed` starts at `term`, and goes on to its children.
fn substitutes(types: &Types, term: &Term, typed: &[Typed]) -> Vec<Term> {
    let Typed { ty, scope } = &typed[0];
    let mut found = Vec::new();
    if let Term::Op(_, _, operands) = term {
        let (mut operand_types, mut next) = (Vec::new(), 1);
        for operand in operands {
            operand_types.push(typed[next].ty);
            operand.walk(&mut |_| next += 1);
        }
        let fits = |op: &&Op| {
            op.entry().cost.is_some() && op.entry().scheme.accepts(types, &operand_types, *ty)
        };
        found.extend(
            Op::ALL
                .iter()
                .filter(fits)
                .map(|&op| Term::Op(op, *ty, operands.clone())),
        );
    } else if is_leaf(term) {
        let variables = scope.iter().map(|&(var, ty)| (Term::Var(var), ty));
        let Contexts {
            focused, auxiliary, ..
        } = Contexts::new(variables.collect_vec()).focus(types);
        let forms = focused.into_iter().chain(auxiliary);
        found.extend(
            forms
                .filter(|(_, form_ty)| form_ty == ty)
                .map(|(form, _)| form),
        );
    }
    found.retain(|other| other != term);
    found
}

fn is_leaf(term: &Term) -> bool {
    match term {
        Term::Var(_) | Term::Literal(_) => true,
        Term::Proj(product, _) => is_leaf(product),
        Term::Ctor(_, _, argument) => **argument == Term::Tuple(Vec::new()),
        _ => false,
    }
}

fn replaced(program: &Program, position: usize, new: Term) -> Program {
    let mut program = program.clone();
    let mut pending = program
        .functions
        .iter_mut()
        .rev()
        .map_vec(|function| &mut function.body);
    for _ in 0..position {
        let children = pending.pop().map(Term::children_mut).unwrap_or_default();
        pending.extend(children.into_iter().rev());
    }
    if let Some(term) = pending.pop() {
        *term = new;
    }
    program
}
