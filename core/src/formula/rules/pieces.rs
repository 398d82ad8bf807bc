//! A text or a sequence as pieces in a row: formulas of the bank, constants, and one part to be found.

use super::{Effort, Found, Goal, Solver, combine};
use crate::formula::bank::calculator::Form;
use crate::formula::bank::constants::written;
use crate::formula::bank::universe::element;
use crate::formula::bank::{ExprId, keep_best};
use crate::ordered::Sort;
use crate::{Collect, Op, Term, TypeId, Value, ValueId};
use std::ops::Range;

const MOST_PIECES: usize = 120;
const MOST_STOPS: usize = 150;
/// How many ways to each stop are kept.
const MOST_WAYS: usize = 4;
/// What it costs to add a piece.
const JOINT: u32 = 1;

/// The characters or the elements on each row.
type Units = Vec<Vec<u32>>;

#[derive(Clone)]
enum Piece {
    Formula(ExprId),
    /// An element or a character.
    Single(ExprId),
    Constant(Vec<u32>),
}

#[derive(Clone, Default)]
struct Way {
    cost: u32,
    pieces: Vec<Piece>,
}

/// How far some pieces get on each row, and the cheapest ways to get there.
struct Stop {
    total: usize,
    ends: Vec<usize>,
    ways: Vec<Way>,
}

fn units(solver: &Solver, value: ValueId, is_single: bool) -> Option<Vec<u32>> {
    Some(match solver.bank.calculator.get(value)? {
        Value::Char(character) if is_single => vec![character.into()],
        _ if is_single => vec![value.0],
        Value::Str(text) => text.chars().map_vec(u32::from),
        Value::Seq(items) => items.iter().map_vec(|item| item.0),
        _ => return None,
    })
}

/// The goal's kind of value with these units.
fn value(solver: &mut Solver, ty: TypeId, units: &[u32]) -> ValueId {
    solver.spend(10 + units.len());
    if ty == TypeId::STR {
        let text = String::from_iter(units.iter().filter_map(|&unit| char::from_u32(unit)));
        return solver.values().str(&text);
    }
    solver
        .values()
        .seq(&units.iter().map_vec(|&unit| ValueId(unit)))
}

/// Whether a piece's value is somewhere in the goal's, on every row.
fn is_within(solver: &mut Solver, goal: &Goal, expr: ExprId, is_single: bool) -> bool {
    let (rows, mut at) = (&*goal.view.rows, 0);
    while at < rows.len() {
        solver.spend(5);
        let (calculator, piece) = (&solver.bank.calculator, solver.bank.value(expr, rows[at]));
        let is_inside = match (calculator.get(goal.values[at]), calculator.get(piece)) {
            (Some(Value::Str(whole)), Some(Value::Str(part))) => {
                part.len() <= whole.len() && whole.contains(part)
            }
            (Some(Value::Str(whole)), Some(Value::Char(part))) => whole.contains(part),
            (Some(Value::Seq(whole)), _) if is_single => whole.contains(&piece),
            (Some(Value::Seq(whole)), Some(Value::Seq(part))) => {
                part.is_empty()
                    || part.len() <= whole.len() && whole.windows(part.len()).any(|run| run == part)
            }
            _ => false,
        };
        if !is_inside {
            return false;
        }
        at += 1;
    }
    true
}

pub fn concatenate(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let item = element(solver.types(), goal.ty);
    if goal.ty != TypeId::STR && item.is_none_or(|item| item == TypeId::CHAR) || goal.is_constant()
    {
        return Vec::new();
    }
    let whole: Units = goal
        .values
        .iter()
        .map_vec(|&value| units(solver, value, false).unwrap_or_default());
    let mut pieces: Vec<(Piece, u32, Units)> = Vec::new();
    for (ty, is_single) in [(item.unwrap_or(TypeId::CHAR), true), (goal.ty, false)] {
        let before = pieces.len();
        for expr in solver.known(goal, ty, effort - Effort::from(is_single)) {
            let known = solver.bank.expr(expr);
            let is_joined = matches!(
                known.action.form,
                Form::Push(_) | Form::Op(Op::Concat | Op::InsertAt)
            );
            if known.is_constant
                || is_joined
                || pieces.len() - before == MOST_PIECES
                || !is_within(solver, goal, expr, is_single)
            {
                continue;
            }
            let own = solver
                .column(goal, expr)
                .into_iter()
                .map_vec(|value| units(solver, value, is_single).unwrap_or_default());
            solver.spend(15 * own.len());
            if own.iter().any(|units| !units.is_empty()) && (is_single || own != whole) {
                let piece = if is_single {
                    Piece::Single(expr)
                } else {
                    Piece::Formula(expr)
                };
                pieces.push((
                    piece,
                    solver.bank.expr(expr).cost + u32::from(is_single),
                    own,
                ));
            }
        }
    }
    let fronts = stops(solver, goal, &whole, &pieces);
    let size: usize = whole.iter().map(Vec::len).sum();
    let mut found = Vec::new();
    for way in fronts
        .iter()
        .filter(|stop| stop.total == size)
        .flat_map(|stop| &stop.ways)
    {
        found.extend(joined(solver, goal, &way.pieces, None, &[]));
    }
    keep_best(&mut found);
    let effort = found
        .first()
        .map_or(effort, |best| effort.min(best.cost as Effort / 2));
    if effort >= 4 {
        let reversed = |units: &Units| {
            units
                .iter()
                .map_vec(|row| row.iter().rev().copied().collect_vec())
        };
        let pieces = pieces
            .iter()
            .map_vec(|(piece, cost, units)| (piece.clone(), *cost, reversed(units)));
        let backs = stops(solver, goal, &reversed(&whole), &pieces);
        found.extend(around(solver, goal, &whole, [&fronts, &backs], effort));
    }
    if effort >= 4 && goal.ty == TypeId::STR {
        found.extend(at_name(solver, goal, &whole, &pieces, effort).unwrap_or_default());
        found.extend(at_mark(solver, goal, &whole, effort).unwrap_or_default());
    }
    found
}

/// Every stop that the pieces reach from the start, in order.
fn stops(
    solver: &mut Solver,
    goal: &Goal,
    whole: &Units,
    pieces: &[(Piece, u32, Units)],
) -> Vec<Stop> {
    let mut stops = vec![Stop {
        total: 0,
        ends: vec![0; whole.len()],
        ways: vec![Way::default()],
    }];
    let mut next = 0;
    while next < stops.len().min(MOST_STOPS) {
        let (starts, ways) = (stops[next].ends.clone(), stops[next].ways.clone());
        let rests = whole
            .iter()
            .zip(&starts)
            .map_vec(|(row, &start)| &row[start..]);
        let mut moves: Vec<(Piece, u32, Vec<usize>)> = Vec::new();
        solver.spend(30 + 4 * pieces.len());
        for (piece, cost, units) in pieces {
            let mut at = 0;
            while at < rests.len() && rests[at].starts_with(&units[at]) {
                at += 1;
            }
            if at == rests.len() {
                moves.push((piece.clone(), *cost, units.iter().map_vec(Vec::len)));
            }
        }
        let shared = (0..rests[0].len())
            .take_while(|&at| rests.iter().all(|rest| rest.get(at) == Some(&rests[0][at])))
            .count();
        for length in 1..=shared {
            let constant = value(solver, goal.ty, &rests[0][..length]);
            if let Some((_, cost)) = written(&solver.bank.calculator.library, constant, goal.ty) {
                // Text that every row has is hardly a guess.
                let cost = if goal.ty == TypeId::STR {
                    1 + cost / 3
                } else {
                    cost - 1
                };
                moves.push((
                    Piece::Constant(rests[0][..length].to_vec()),
                    cost,
                    vec![length; rests.len()],
                ));
            }
        }
        for (piece, cost, lengths) in moves {
            solver.spend(30 + 15 * ways.len());
            let ends = starts
                .iter()
                .zip(lengths)
                .map_vec(|(start, length)| start + length);
            let total = ends.iter().sum();
            let at = stops.partition_point(|stop| (stop.total, &stop.ends) < (total, &ends));
            if stops.get(at).is_none_or(|stop| stop.ends != ends) {
                stops.insert(
                    at,
                    Stop {
                        total,
                        ends,
                        ways: Vec::new(),
                    },
                );
            }
            let known = &mut stops[at].ways;
            for way in &ways {
                let (cost, is_constant) = (way.cost + cost + JOINT, |piece: &Piece| {
                    matches!(piece, Piece::Constant(_))
                });
                let place = known.partition_point(|known| known.cost <= cost);
                if place < MOST_WAYS
                    && !(is_constant(&piece) && way.pieces.last().is_some_and(is_constant))
                {
                    known.insert(
                        place,
                        Way {
                            cost,
                            pieces: [&way.pieces[..], std::slice::from_ref(&piece)].concat(),
                        },
                    );
                    known.truncate(MOST_WAYS);
                }
            }
        }
        next += 1;
    }
    stops.retain(|stop| !stop.ways.is_empty());
    stops
}

/// Takes the pieces at both ends that explain the most, and asks for what lies between.
fn around(
    solver: &mut Solver,
    goal: &Goal,
    whole: &Units,
    sides: [&[Stop]; 2],
    effort: Effort,
) -> Vec<Found> {
    let merit = |stop: &Stop| 2 * stop.total as Effort - stop.ways[0].cost as Effort;
    let [fronts, backs] = sides.map(|stops| {
        let mut best = stops[1..]
            .iter()
            .filter(|stop| merit(stop) > 0)
            .collect_vec();
        best.order_by_key(|stop| -merit(stop));
        best.truncate(2);
        best.push(&stops[0]);
        best
    });
    let mut pairs = Vec::new();
    for &front in &fronts {
        let leaves_room = |back: &&&Stop| {
            let lengths = || {
                (0..whole.len())
                    .map(|at| whole[at].len() as isize - (front.ends[at] + back.ends[at]) as isize)
            };
            front.total + back.total > 0
                && lengths().all(|length| length >= 0)
                && lengths().any(|length| length > 0)
        };
        pairs.extend(backs.iter().filter(leaves_room).map(|&back| (front, back)));
    }
    pairs.order_by_key(|pair| -merit(pair.0) - merit(pair.1));
    let mut found = Vec::new();
    for (rank, (front, back)) in pairs.into_iter().take(3).enumerate() {
        let between = whole.iter().enumerate().map_vec(|(at, row)| {
            value(
                solver,
                goal.ty,
                &row[front.ends[at]..row.len() - back.ends[at]],
            )
        });
        let middle = solver.solve(
            &goal.with(goal.ty, between),
            effort - 1 - 2 * rank as Effort,
        );
        let after = back.ways[0]
            .pieces
            .iter()
            .rev()
            .map_vec(|piece| match piece {
                Piece::Constant(units) => {
                    Piece::Constant(units.iter().rev().copied().collect_vec())
                }
                _ => piece.clone(),
            });
        if !middle.is_empty() {
            found.extend(joined(
                solver,
                goal,
                &front.ways[0].pieces,
                Some(middle),
                &after,
            ));
        }
    }
    found
}

/// Cuts a text round a name that stands in the midst of it.
fn at_name(
    solver: &mut Solver,
    goal: &Goal,
    whole: &Units,
    pieces: &[(Piece, u32, Units)],
    effort: Effort,
) -> Option<Vec<Found>> {
    let (name, gaps) = pieces.iter().find_map(|(piece, _, own)| {
        let &Piece::Formula(name) = piece else {
            return None;
        };
        let gap = |(row, own): (&Vec<u32>, &Vec<u32>)| {
            let start = row.windows(own.len().max(1)).position(|run| run == own)?;
            Some(start..start + own.len())
        };
        solver.bank.expr(name).is_simple.then_some(())?;
        Some((name, whole.iter().zip(own).try_map_vec(gap)?))
    })?;
    let [front, back] = sides(solver, goal, whole, &gaps, effort)?;
    Some(concatenated(
        goal.ty,
        &[front, solver.bank.terms(name, 1), back],
    ))
}

/// Cuts a text at the first mark that every row has.
fn at_mark(solver: &mut Solver, goal: &Goal, whole: &Units, effort: Effort) -> Option<Vec<Found>> {
    let count = |row: &[u32], mark| row.iter().filter(|&&unit| unit == mark).count();
    let is_shared = |&&unit: &&u32| {
        char::from_u32(unit).is_some_and(|c| !c.is_alphanumeric())
            && whole
                .iter()
                .all(|row| count(row, unit) == count(&whole[0], unit))
    };
    let mark = whole[0].iter().skip(1).find(is_shared)?;
    let gaps = whole
        .iter()
        .try_map_vec(|row| row.iter().position(|unit| unit == mark).map(|at| at..at))?;
    Some(concatenated(
        goal.ty,
        &sides(solver, goal, whole, &gaps, effort)?,
    ))
}

/// The terms for what is before each row's gap, and for what is after it.
fn sides(
    solver: &mut Solver,
    goal: &Goal,
    whole: &Units,
    gaps: &[Range<usize>],
    effort: Effort,
) -> Option<[Vec<Found>; 2]> {
    let rows = || whole.iter().zip(gaps);
    let front = goal.with(
        goal.ty,
        rows().map_vec(|(row, gap)| value(solver, goal.ty, &row[..gap.start])),
    );
    let back = goal.with(
        goal.ty,
        rows().map_vec(|(row, gap)| value(solver, goal.ty, &row[gap.end..])),
    );
    // A side that never changes is a piece like any other.
    (!front.is_constant() && !back.is_constant()).then_some(())?;
    let front = Some(solver.solve(&front, effort - 1)).filter(|front| !front.is_empty())?;
    Some([front, solver.solve(&back, effort - 1)])
}

fn concatenated(ty: TypeId, parts: &[Vec<Found>]) -> Vec<Found> {
    let join = |front, back| match (front, back) {
        (Term::Seq(item, front), Term::Seq(_, back)) => Term::Seq(item, [front, back].concat()),
        (front, back) => Term::Op(Op::Concat, ty, vec![front, back]),
    };
    let build = |terms: Vec<Term>| terms.into_iter().reduce(join).unwrap_or(Term::Hole);
    combine(
        JOINT * parts.len() as u32,
        &parts.iter().map_vec(Vec::as_slice),
        &build,
    )
}

fn joined(
    solver: &mut Solver,
    goal: &Goal,
    before: &[Piece],
    middle: Option<Vec<Found>>,
    after: &[Piece],
) -> Vec<Found> {
    let (ty, item) = (goal.ty, element(solver.types(), goal.ty));
    let mut terms_of = |piece: &Piece| match piece {
        Piece::Formula(expr) => solver.bank.terms(*expr, 3),
        Piece::Single(expr) => combine(1, &[&solver.bank.terms(*expr, 3)], &|terms| match item {
            Some(item) => Term::Seq(item, terms),
            None => Term::Op(Op::Show, ty, terms),
        }),
        Piece::Constant(units) => {
            let constant = value(solver, ty, units);
            let written = written(&solver.bank.calculator.library, constant, ty);
            Vec::from_iter(written.map(|(term, cost)| Found {
                cost: cost / 2,
                term,
            }))
        }
    };
    let mut parts = before.iter().map_vec(&mut terms_of);
    parts.extend(middle);
    parts.extend(after.iter().map(terms_of));
    solver.spend(200 * parts.len());
    concatenated(ty, &parts)
}
