//! Programs that differ from the answer by one slip: another variable, constant or operator, two
//! variables in each other's place, or a sequence read from its other end.
//!
//! A proposer keeps few of the terms that agree on the examples, so it may miss these rivals: where
//! every example has `width == height`, either will do in place of the other.

use super::{Rival, Trial};
use crate::focus::Contexts;
use crate::op::Shape;
use crate::score::{Bits, Scorer, frequency};
use crate::typing::Typed;
use crate::{
    Binding, Collect, Example, Int, Literal, Op, Program, Source, Term, Type, TypeId, Types, Var,
    check_termination, check_types,
};

const MOST_NEIGHBOURS: usize = 8;
const MOST_NAMES: usize = 5;
/// An operation this many times rarer is no slip.
const RARER: u64 = 8;

/// A term for a position, and how much less likely it is, if the score should not be asked.
type Change = (usize, Term, Option<Bits>);

/// Those that satisfy the examples, as far as `allowance` goes.
pub fn fitting(trial: &mut Trial<'_>, typed: &[Typed], allowance: u64) -> Vec<Rival> {
    let Trial {
        problem,
        answer,
        judge,
        ..
    } = *trial;
    let (mut changes, mut rewrites, mut position) = (Vec::new(), Vec::new(), 0);
    for function in &answer.program.functions {
        function.body.walk(&mut |term| {
            list_changes(&trial.library.types, term, position, typed, &mut changes);
            list_sums(&trial.library.types, term, position, typed, &mut rewrites);
            position += 1;
        });
    }
    if let [first, second] = answer.program.main().params[..]
        && first.ty == second.ty
    {
        let mut body = answer.program.main().body.clone();
        body.rewrite(&mut |term| match term {
            Term::Var(var) if *var == first.var => *var = second.var,
            Term::Var(var) if *var == second.var => *var = first.var,
            _ => {}
        });
        changes.push((0, body, None));
    }
    changes.append(&mut rewrites);
    let mut examples: Vec<&Example> = problem.examples.iter().collect_vec();
    let (mut program, mut found) = (answer.program.clone(), Vec::<Rival>::new());
    let (limit, mut scorer) = (trial.spent + allowance, Scorer::new(problem));
    let mut own = None;
    for (position, mut term, gap) in changes {
        if trial.spent > limit || found.len() == MOST_NEIGHBOURS {
            break;
        }
        let is_plain =
            is_plain(term_at(&mut program, position), &term) && answer.source == Source::Search;
        std::mem::swap(term_at(&mut program, position), &mut term);
        match examples
            .iter()
            .position(|example| !trial.satisfies(&program, example))
        {
            // The next change is likely to be near this one, and to fail the same example.
            Some(failed) => examples.swap(0, failed),
            None => {
                trial.spent += 20 * typed.len() as u64;
                let library = &mut *trial.library;
                let is_sound = check_types(&mut library.types, problem, &program).is_ok()
                    && check_termination(&library.types, &program).is_ok();
                let mut bits = |program| {
                    Some(
                        scorer.prior(library, program)?.total()
                            + Bits::of_cost(judge.surcharge(library, program)?),
                    )
                };
                if is_sound
                    && let (Some(theirs), Some(own)) = (
                        bits(&program),
                        *own.get_or_insert_with(|| bits(&answer.program)),
                    )
                {
                    let gap = gap.unwrap_or(theirs - own);
                    found.push(Rival::new(
                        program.clone(),
                        gap,
                        is_plain && gap < Bits::whole(2),
                    ));
                }
            }
        }
        *term_at(&mut program, position) = term;
    }
    found
}

/// Whether a change is of a kind for which `strict` has always refused a body.
fn is_plain(old: &Term, new: &Term) -> bool {
    match (old, new) {
        (Term::Op(_, _, old), Term::Op(op, _, new)) => op.entry().cost.is_some() && old == new,
        (_, Term::Literal(_)) => false,
        _ => is_leaf(old) && is_leaf(new),
    }
}

fn list_changes(
    types: &Types,
    term: &Term,
    position: usize,
    typed: &[Typed],
    changes: &mut Vec<Change>,
) {
    let ty = &typed[position].ty;
    if let Term::Op(op, _, operands) = term {
        let (mut operand_types, mut next) = (Vec::new(), position + 1);
        for operand in operands {
            operand_types.push(typed[next].ty);
            operand.walk(&mut |_| next += 1);
        }
        for &other in Op::ALL {
            let entry = other.entry();
            if other != *op
                && entry.scheme.params.len() == operands.len()
                && entry.bits.is_some()
                // Nobody who meant `contains` shows only cases where `==` would do.
                && (*op != Op::Eq || entry.cost.is_some())
                && entry.scheme.accepts(types, &operand_types, *ty)
                && frequency(other) * RARER >= frequency(*op)
            {
                // Only an example on the boundary can tell whether it is included.
                let is_boundary = matches!(
                    (op, other),
                    (Op::Lt, Op::Le) | (Op::Le, Op::Lt) | (Op::Gt, Op::Ge) | (Op::Ge, Op::Gt)
                );
                let gap = is_boundary.then_some(Bits(0));
                changes.push((position, Term::Op(other, *ty, operands.clone()), gap));
            }
        }
        // The last value that an example reaches may be where a range begins.
        if let (Op::Eq, [left, right]) = (op, &operands[..])
            && matches!(types.get(operand_types[0]), Type::Int(_))
        {
            let at_least = Term::Op(Op::Le, *ty, vec![right.clone(), left.clone()]);
            changes.push((position, at_least, None));
        }
        changes.extend(
            boundaries(*op, operands)
                .into_iter()
                .map(|term| (position, term, Some(Bits::whole(1)))),
        );
        changes.extend(other_total(types, term).map(|other| (position, other, Some(Bits(0)))));
        // An operation that picks one of several elements has to break ties somehow.
        if let [Shape::Seq(_), Shape::Fun(..)] = op.entry().scheme.params
            && types.option_item(*ty).is_some()
        {
            let reversed = Term::Op(Op::Reverse, operand_types[0], vec![operands[0].clone()]);
            let gap = if matches!(op, Op::GreatestBy | Op::LeastBy) {
                0
            } else {
                2
            };
            changes.push((position + 1, reversed, Some(Bits::whole(gap))));
        }
    } else if is_leaf(term) && *ty != TypeId::UNIT {
        let others = names(types, &typed[position])
            .into_iter()
            .filter(|form| form != term);
        changes.extend(others.map(|form| (position, form, None)));
        if let (Type::Int(int), Term::Var(_) | Term::Proj(..)) = (types.get(*ty), term) {
            let zero = Term::Literal(Literal::Int(Int::wrapping(*int, 0)));
            changes.push((position, zero, None));
        }
    }
}

/// The variables in scope, and their fields, that could stand in a place.
fn names(types: &Types, place: &Typed) -> Vec<Term> {
    let variables = place
        .scope
        .iter()
        .map_vec(|&(var, ty)| (Term::Var(var), ty));
    let Contexts {
        focused, auxiliary, ..
    } = Contexts::new(variables).focus(types);
    let forms = focused.into_iter().chain(auxiliary);
    forms.filter(|it| it.1 == place.ty).map_vec(|it| it.0)
}

/// Every sum, difference and product of two names, in the place of one. An arm that a single example
/// reaches may have several that give its number.
fn list_sums(
    types: &Types,
    term: &Term,
    position: usize,
    typed: &[Typed],
    changes: &mut Vec<Change>,
) {
    let Term::Op(old @ (Op::Add | Op::Sub | Op::Mul), ty, operands) = term else {
        return;
    };
    if !operands.iter().all(is_leaf) {
        return;
    }
    let names = names(types, &typed[position]);
    if names.len() > MOST_NAMES {
        return;
    }
    for (at, left) in names.iter().enumerate() {
        for (other, right) in names.iter().enumerate().filter(|it| it.0 != at) {
            for op in [Op::Add, Op::Sub, Op::Mul] {
                let slips = [op != *old, *left != operands[0], *right != operands[1]];
                if (op == Op::Sub || at < other) && slips.iter().filter(|it| **it).count() > 1 {
                    let sum = Term::Op(op, *ty, vec![left.clone(), right.clone()]);
                    changes.push((position, sum, None));
                }
            }
        }
    }
}

/// The greatest element for the sum, and the other way round. Examples that fit both have never
/// shown how two elements are combined.
fn other_total(types: &Types, term: &Term) -> Option<Term> {
    let Term::Op(op, ty, operands) = term else {
        return None;
    };
    match (op, types.get(*ty), &operands[0]) {
        (Op::Sum, &Type::Int(int), items) => {
            let params = [0, 1].map(|at| Binding {
                var: Var(u32::MAX / 2 + at),
                ty: *ty,
            });
            let greater = Term::Op(Op::Max, *ty, params.map(|it| Term::Var(it.var)).to_vec());
            let zero = Term::Literal(Literal::Int(Int::wrapping(int, 0)));
            Some(Term::Op(
                Op::Fold,
                *ty,
                vec![items.clone(), zero, Term::lambda(params.to_vec(), greater)],
            ))
        }
        (Op::UnwrapOr, Type::Int(_), Term::Op(Op::Greatest, _, items)) => {
            Some(Term::Op(Op::Sum, *ty, items.clone()))
        }
        _ => None,
    }
}

/// A comparison with its threshold moved by one, or to the next round number.
fn boundaries(op: Op, operands: &[Term]) -> Vec<Term> {
    let mut found = Vec::new();
    for (at, operand) in operands.iter().enumerate() {
        if let (Op::Lt | Op::Le, Term::Literal(Literal::Int(int))) = (op, operand) {
            // `n < 380` may be written `n <= 379`, and `380 <= n` as `379 < n`.
            let down = -(int.bits().rem_euclid(10)) - i128::from((op == Op::Le) == (at == 1));
            let round = [down, down + 10]
                .into_iter()
                .filter(|step| step.abs() > 1 && int.bits() > 20);
            for moved in [-1, 1]
                .into_iter()
                .chain(round)
                .filter_map(|step| Int::new(int.ty(), int.bits().checked_add(step)?))
            {
                let mut operands = operands.to_vec();
                operands[at] = Term::Literal(Literal::Int(moved));
                found.push(Term::Op(op, TypeId::BOOL, operands));
            }
        }
    }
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

fn term_at(program: &mut Program, position: usize) -> &mut Term {
    let mut pending = program
        .functions
        .iter_mut()
        .rev()
        .map_vec(|function| &mut function.body);
    for _ in 0..position {
        let children = pending.pop().map(Term::children_mut).unwrap_or_default();
        pending.extend(children.into_iter().rev());
    }
    pending.pop().expect("the position is that of a term")
}
