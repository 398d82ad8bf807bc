//! Two records that are compared field by field, where the first that differs decides.

use super::{Effort, Found, Goal, Solver};
use crate::formula::bank::ExprId;
use crate::op::Class;
use crate::{Collect, Op, Term, TypeId, ValueId, Variant};
use std::cmp::Ordering;

const MOST_KEYS: usize = 4;

/// A field of each record, and how they compare on each row.
#[derive(Clone)]
struct Key {
    position: usize,
    is_reversed: bool,
    sides: [Term; 2],
    orders: Vec<Ordering>,
}

pub fn by_fields(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    if effort < 6 || ![TypeId::BOOL, TypeId::ORDERING].contains(&goal.ty) || goal.is_constant() {
        return found;
    }
    let is_record =
        |types: &crate::Types, ty| types.projections(ty).is_some_and(|all| all.len() > 1);
    let mut records = solver.known_where(goal, 1, &is_record);
    records.truncate(4);
    for (at, &first) in records.iter().enumerate() {
        for &second in &records[at + 1..] {
            let keys = keys(solver, goal, [first, second]);
            let open = Vec::from_iter(0..goal.values.len());
            for tie in [Op::Lt, Op::Le] {
                let op = if goal.ty == TypeId::BOOL {
                    tie
                } else {
                    Op::Cmp
                };
                extend(solver, goal, op, &keys, &mut Vec::new(), &open, &mut found);
            }
        }
    }
    found
}

/// The fields that both records have, each way round. One that is optional in one is so in both.
fn keys(solver: &mut Solver, goal: &Goal, records: [ExprId; 2]) -> Vec<Key> {
    let wholes = records.map(|record| solver.bank.ty(record));
    let columns = records.map(|record| solver.column(goal, record));
    let terms = records.map(|record| solver.bank.term(record).term);
    let library = &mut solver.bank.calculator.library;
    let (types, values, mut keys) = (&library.types, &mut library.values, Vec::new());
    let fields = wholes.map(|whole| types.projections(whole).unwrap_or_default());
    let name = |side: usize, at| types.field_name(wholes[side], Variant(0), at);
    for position in 0..fields[0].len().min(8) {
        let is_namesake = |&at: &usize| {
            name(1, at) == name(0, position) && (name(1, at).is_some() || at == position)
        };
        let Some(other) = (0..fields[1].len()).find(is_namesake) else {
            continue;
        };
        let (at, own) = ([position, other], [fields[0][position], fields[1][other]]);
        let is_wrapped = [0, 1].map(|side| types.option_item(own[1 - side]) == Some(own[side]));
        if own[0] != own[1] && !is_wrapped.contains(&true) || !Class::Sortable.admits(types, own[0])
        {
            continue;
        }
        let mut orders = Vec::new();
        for (&left, &right) in columns[0].iter().zip(&columns[1]) {
            let [a, b] = [0, 1].map(|side| match values.part([left, right][side], at[side]) {
                part if is_wrapped[side] => values.option(Some(part)),
                part => part,
            });
            orders.push(values.compare(a, b));
        }
        let [a, b] = [0, 1].map(|side| match terms[side].clone().proj(at[side]) {
            part if is_wrapped[side] => Term::ctor(own[1 - side], Variant::SOME, vec![part]),
            part => part,
        });
        let opposite = orders.iter().map_vec(|order| order.reverse());
        for (is_reversed, sides, orders) in [
            (false, [a.clone(), b.clone()], orders),
            (true, [b, a], opposite),
        ] {
            keys.push(Key {
                position,
                is_reversed,
                sides,
                orders,
            });
        }
    }
    solver.spend(20 * keys.len() * goal.values.len());
    keys
}

/// What `op` gives for two values in this order.
fn outcome(solver: &mut Solver, op: Op, order: Ordering) -> ValueId {
    match op {
        Op::Lt => ValueId::bool(order.is_lt()),
        Op::Le => ValueId::bool(order.is_le()),
        _ => solver
            .values()
            .ctor(Variant((order as i8 + 1) as usize), &[]),
    }
}

/// Adds each key that rightly decides some of the `open` rows, on which the `chosen` ones tie.
fn extend<'k>(
    solver: &mut Solver,
    goal: &Goal,
    op: Op,
    keys: &'k [Key],
    chosen: &mut Vec<&'k Key>,
    open: &[usize],
    found: &mut Vec<Found>,
) {
    let tie = outcome(solver, op, Ordering::Equal);
    if chosen.len() > 1 && open.iter().all(|&row| goal.values[row] == tie) {
        let surprises = chosen.windows(2).filter(|pair| {
            pair[0].position > pair[1].position || pair[0].is_reversed != pair[1].is_reversed
        });
        let side = |at: usize| Term::Tuple(chosen.iter().map_vec(|key| key.sides[at].clone()));
        found.push(Found {
            cost: (2 + 2 * chosen.len() + 2 * surprises.count()) as u32,
            term: Term::Op(op, goal.ty, vec![side(0), side(1)]),
        });
    }
    for key in keys {
        solver.spend(5 + 2 * open.len());
        let tied = open
            .iter()
            .copied()
            .filter(|&row| key.orders[row].is_eq())
            .collect_vec();
        let is_right = |&row: &usize| {
            key.orders[row].is_eq() || outcome(solver, op, key.orders[row]) == goal.values[row]
        };
        if chosen.len() < MOST_KEYS
            && found.len() < 8
            && tied.len() < open.len()
            && open.iter().all(is_right)
        {
            chosen.push(key);
            extend(solver, goal, op, keys, chosen, &tied, found);
            chosen.pop();
        }
    }
}
