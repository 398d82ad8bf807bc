//! A text or a sequence in which each element of another has become a run. Once the runs are told
//! apart, they are a goal for the closure.

use super::loops::{Table, closures, elements, sources};
use super::{Effort, Found, Goal, Solver, literal, operation};
use crate::formula::bank::calculator::Form;
use crate::formula::bank::universe::element;
use crate::{Collect, Literal, Op, TypeId, Value, ValueId};

/// A guess at the length of each element's run, from the elements as texts and the whole result.
type Alignment = fn(&[Vec<char>], &[char]) -> Option<Vec<usize>>;

/// Each run is as long as every other.
fn even(items: &[Vec<char>], whole: &[char]) -> Option<Vec<usize>> {
    let length = whole.len().checked_div(items.len()).unwrap_or(0);
    Some(vec![length; items.len()])
}

/// Each run is longer than its element by the same.
fn widened(items: &[Vec<char>], whole: &[char]) -> Option<Vec<usize>> {
    let spare = whole.len().checked_sub(items.iter().map(Vec::len).sum())?;
    Some(
        items
            .iter()
            .map_vec(|item| item.len() + spare / items.len()),
    )
}

/// Each run ends in its element's last character, in either case.
fn anchored(items: &[Vec<char>], mut whole: &[char]) -> Option<Vec<usize>> {
    items.iter().try_map_vec(|item| {
        let length = 1 + whole
            .iter()
            .position(|c| item.last().is_some_and(|last| c.eq_ignore_ascii_case(last)))?;
        whole = &whole[length..];
        Some(length)
    })
}

/// A text's characters. Any other value has a blank for each of its parts.
fn characters(solver: &mut Solver, value: ValueId) -> Vec<char> {
    solver.spend(15);
    match solver.values().get(value) {
        Value::Str(text) => text.chars().collect_vec(),
        Value::Char(character) => vec![character],
        Value::Seq(items) => vec![' '; items.len()],
        _ => Vec::new(),
    }
}

fn runs(solver: &mut Solver, goal: &Goal, given: &Table, align: Alignment) -> Option<Table> {
    let (mut all, mut sample) = (Vec::new(), None);
    for (items, &result) in given.iter().zip(&goal.values) {
        let (texts, whole) = (
            items.iter().map_vec(|&item| characters(solver, item)),
            characters(solver, result),
        );
        let lengths =
            align(&texts, &whole).filter(|lengths| lengths.iter().sum::<usize>() == whole.len())?;
        // The first runs of all rows are alike, in their length or in what they add.
        if let Some(&first) = lengths.first() {
            let added = first as isize - texts[0].len() as isize;
            let known = *sample.get_or_insert((first, added));
            if first == 0 || known.0 != first && known.1 != added {
                return None;
            }
        }
        let (mut start, values) = (0, solver.values());
        all.push(lengths.into_iter().map_vec(|length| {
            let range = start..start + length;
            start = range.end;
            if goal.ty == TypeId::STR {
                return values.str(&String::from_iter(&whole[range]));
            }
            let run = values.parts(result)[range].to_vec();
            values.seq(&run)
        }));
        solver.spend(30 * items.len());
    }
    Some(all)
}

pub fn flat_map(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let (mut found, is_text) = (Vec::new(), goal.ty == TypeId::STR);
    if effort < 6
        || goal.values.len() < 2
        || !is_text && element(solver.types(), goal.ty).is_none_or(|item| item == TypeId::CHAR)
    {
        return found;
    }
    let mut tried: Vec<Table> = Vec::new();
    for source in sources(solver, goal, effort - 1) {
        let given = elements(solver, goal, source);
        // A pair tells the closure more than the element alone did.
        let is_paired = matches!(solver.bank.form(source), Form::Op(Op::Zip | Op::Enumerate));
        let alignments: &[Alignment] = if is_text {
            &[even, widened, anchored]
        } else {
            &[even, widened]
        };
        for &align in alignments
            .iter()
            .filter(|_| given.iter().any(|items| items.len() > 1))
        {
            let Some(wanted) = runs(solver, goal, &given, align)
                .filter(|wanted| is_paired || !tried.contains(wanted))
            else {
                continue;
            };
            let (effort, scope) = (
                effort - 1 - tried.len() as Effort,
                solver.bank.scope_within(source),
            );
            // One character for each is a plain `map`.
            let is_plain = wanted
                .iter()
                .flatten()
                .all(|&run| solver.values().size(run) == 2);
            let Some(bodies) = scope.filter(|_| !is_plain).and_then(|scope| {
                closures(solver, goal, scope, goal.ty, [&given, &wanted], effort)
            }) else {
                continue;
            };
            if !is_paired || !tried.contains(&wanted) {
                tried.push(wanted);
            }
            let operands = [&solver.bank.terms(source, 1)[..], &bodies];
            found.extend(if is_text {
                let texts = operation(Op::Map, solver.types_mut().seq(goal.ty), &operands);
                operation(
                    Op::Join,
                    goal.ty,
                    &[&texts, &literal(Literal::Str("".into()))],
                )
            } else {
                operation(Op::FlatMap, goal.ty, &operands)
            });
        }
    }
    found
}
