//! `text.replace(old, new)`, with both constants read off the first row that changes.

use super::{Effort, Found, Goal, Solver, literal, operation};
use crate::{Collect, Literal, Op, TypeId, ValueId};

pub fn replace(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    if goal.ty != TypeId::STR || goal.values.len() < 2 {
        return found;
    }
    let texts = |solver: &Solver, column: &[ValueId]| {
        column
            .iter()
            .try_map_vec(|&value| solver.text(value).map(str::to_owned))
    };
    for source in solver.known(goal, goal.ty, effort - 4) {
        let column = solver.column(goal, source);
        let (Some(given), Some(wanted)) = (texts(solver, &column), texts(solver, &goal.values))
        else {
            continue;
        };
        solver.spend(20 * given.len());
        let changed = (0..given.len())
            .filter(|&at| given[at] != wanted[at])
            .collect_vec();
        let Some(&row) = changed
            .first()
            .filter(|_| changed.len() > 1 && found.len() < 4)
        else {
            continue;
        };
        let (from, to) = (&given[row], &wanted[row]);
        let same = from
            .bytes()
            .zip(to.bytes())
            .take_while(|(a, b)| a == b)
            .count();
        'starts: for start in (same.saturating_sub(4)..=same).rev() {
            for old in (start + 1..=from.len()).filter_map(|end| from.get(start..end)) {
                solver.spend(12);
                if !changed.iter().all(|&at| given[at].contains(old)) {
                    break;
                }
                solver.spend(40);
                let growth =
                    (to.len() as isize - from.len() as isize) / from.matches(old).count() as isize;
                let Some(new) = old
                    .len()
                    .checked_add_signed(growth)
                    .and_then(|length| to.get(start..start + length))
                else {
                    continue;
                };
                if given
                    .iter()
                    .zip(&wanted)
                    .all(|(given, wanted)| given.replace(old, new) == *wanted)
                {
                    let [old, new] = [old, new].map(|text| literal(Literal::Str(text.into())));
                    found.extend(operation(
                        Op::Replace,
                        goal.ty,
                        &[&solver.bank.terms(source, 1), &old, &new],
                    ));
                    break 'starts;
                }
            }
        }
    }
    found
}
