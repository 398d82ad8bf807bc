//! Exceptions for a value whose result is known, and is not what the rule gives.

use super::bank::{Bank, Piece};
use super::conditions::{Site, conditions, guards, slots};
use super::context::Context;
use super::draft::Exception;
use super::explain::{ASKING, explain};
use super::shape::{Case, fields};
use super::terms::Slot;
use super::trial::Trial;
use crate::score::Bits;
use crate::{Collect, Term, ValueId};

/// A rewrite seldom throws away a part that it has not looked at.
const DISCARDED: Bits = Bits::whole(3);
/// A rewrite mostly looks at children that it has rewritten, and seldom leaves one as it was.
const UNVISITED: Bits = Bits::whole(3);

#[derive(Clone, Copy)]
pub struct Mismatch<'c> {
    pub case: Case,
    pub site: Site<'c>,
    pub wanted: ValueId,
    /// The type of that.
    pub ty: crate::TypeId,
}

/// The slots of `sites`, and what the program so far makes of those fields that have children.
fn visited(cx: &mut Context, trial: &Trial, mut slots: Vec<Piece>, sites: &[Site]) -> Vec<Piece> {
    let mut results = Vec::new();
    for slot in &mut slots {
        let Term::Var(var) = slot.term else { continue };
        let term = match (Slot::Field.place(var), Slot::Inner.place(var)) {
            (Some(at), _) => Slot::Visited.term(at),
            (_, Some(at)) => Slot::InnerVisited.term(at),
            _ => continue,
        };
        let mut writer = trial.writer(cx);
        let scheme = &trial.draft.scheme;
        if scheme.visit(&mut writer, Term::Var(var), slot.ty) != slot.term {
            let ty = scheme.output(writer.types, slot.ty);
            let values = slot.values.iter().zip(sites).map_vec(|(&value, site)| {
                let result = trial.visit(cx, value, slot.ty, site.arguments);
                result.unwrap_or(ValueId::ANY)
            });
            results.push(Piece::slot(term, ty, values));
            slot.bits += UNVISITED;
        }
    }
    results.extend(slots);
    results
}

/// What `body` drops of `slots`.
fn waste(slots: &[Piece], exception: &Exception) -> Bits {
    let is_used = |var| {
        let guard = exception.guard.as_ref();
        exception.body.mentions(var) || guard.is_some_and(|guard| guard.mentions(var))
    };
    let is_wasted = |slot: &&Piece| {
        let Term::Var(var) = slot.term else {
            return false;
        };
        let is_tested = |at| exception.tests.iter().any(|test| test.field == at);
        match (Slot::Field.place(var), Slot::Inner.place(var)) {
            (Some(at), _) => !is_used(var) && !is_used(Slot::Visited.var(at)) && !is_tested(at),
            (_, Some(at)) => !is_used(var) && !is_used(Slot::InnerVisited.var(at)),
            _ => false,
        }
    };
    DISCARDED * slots.iter().filter(is_wasted).count()
}

/// Total exceptions that count on children which are themselves still wrong to come right.
fn ahead(
    cx: &mut Context,
    focus: Mismatch,
    mut slots: Vec<Piece>,
    usual: &Term,
    all: &[Mismatch],
) -> Vec<Exception> {
    let parts = super::shape::inside(cx.library, focus.site.value, focus.case.0);
    for (at, (value, ty)) in parts.into_iter().enumerate() {
        let nodes = super::shape::nodes(cx.library, value, ty);
        let is_stale = nodes
            .iter()
            .any(|node| all.iter().any(|it| it.case == node.1));
        for slot in slots
            .iter_mut()
            .filter(|it| it.term == Slot::Visited.term(at))
        {
            slot.is_wild = is_stale;
        }
    }
    if slots.iter().all(|slot| !slot.is_wild) {
        return Vec::new();
    }
    let mut bank = Bank::new(cx, 1, slots);
    bank.readings = 24;
    let readings = explain(cx, &mut bank, focus.ty, &[(0, focus.wanted)], usual).into_iter();
    readings.map_vec(|(body, bits)| Exception::total(focus.case, body, bits))
}

/// Exceptions that mend `focus`. A total one is first sought for all mismatches of its variant.
pub fn exceptions(
    cx: &mut Context,
    trial: &Trial,
    focus: Mismatch,
    all: &[Mismatch],
    usual: &Term,
) -> Vec<Exception> {
    let (case, ty) = (focus.case, focus.ty);
    let is_rewrite = ty == case.0;
    let mut found = Vec::new();
    let alike = all.iter().filter(|it| it.case == case).collect_vec();
    if alike.len() > 1 {
        let sites = alike.iter().map_vec(|it| it.site);
        let slots = visited(cx, trial, slots(cx, trial, case, &sites), &sites);
        let mut bank = Bank::new(cx, sites.len(), slots);
        let goals = alike.iter().map(|it| it.wanted).enumerate().collect_vec();
        for (body, bits) in explain(cx, &mut bank, ty, &goals, usual) {
            let mut exception = Exception::total(case, body, bits);
            exception.bits += waste(&bank.slots, &exception) * usize::from(is_rewrite);
            found.push(exception);
        }
    }
    let sites = [focus.site];
    let own = visited(cx, trial, slots(cx, trial, case, &sites), &sites);
    let count = fields(&cx.library.types, case).len();
    for mut exception in ahead(cx, focus, own.clone(), usual, all) {
        exception.bits += waste(&own, &exception) * usize::from(is_rewrite);
        found.push(exception);
    }
    let has_children = own.len() > count + trial.draft.carried.len();
    for is_bottom_up in [true, false] {
        let is_second_choice = has_children && !is_bottom_up;
        if is_bottom_up && !has_children
            || is_second_choice && cx.effort == 0
            || cx.effort >= ASKING
        {
            continue;
        }
        let value_of = |at: usize| {
            let find = |slot: Slot| own.iter().find(|it| it.term == slot.term(at));
            let slot = find(Slot::Visited)
                .filter(|_| is_bottom_up)
                .or(find(Slot::Field));
            slot.map_or((ValueId::UNIT, ty), |slot| (slot.values[0], slot.ty))
        };
        let values = (0..count).map_vec(value_of);
        if values.iter().any(|value| value.0 == ValueId::ANY) {
            continue;
        }
        for condition in conditions(cx, &values) {
            let mut slots = condition.slots.clone();
            if !is_bottom_up {
                slots = visited(cx, trial, slots, &sites);
            }
            slots.extend_from_slice(&own);
            let mut bank = Bank::new(cx, 1, slots);
            let readings = explain(cx, &mut bank, ty, &[(0, focus.wanted)], usual);
            if readings.is_empty() {
                continue;
            }
            let wants_guards = condition.tests.len() <= cx.effort as usize;
            let guards = if wants_guards {
                guards(cx, &mut bank, &condition)
            } else {
                Vec::new()
            };
            for guard in [None].into_iter().chain(guards.iter().map(Some)) {
                for (body, bits) in &readings {
                    let mut exception = condition.exception(case, guard, body.clone(), *bits);
                    exception.is_bottom_up = is_bottom_up;
                    exception.bits += UNVISITED * usize::from(is_second_choice);
                    exception.bits += waste(&bank.slots, &exception) * usize::from(is_rewrite);
                    cx.spend(60);
                    found.push(exception);
                }
            }
        }
    }
    found
}
