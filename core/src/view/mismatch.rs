//! Exceptions for a value whose result is known, and is not what the rule gives.

use super::bank::{Bank, Piece};
use super::conditions::{Site, conditions, guards, slots};
use super::context::Context;
use super::draft::Exception;
use super::explain::{ASKING, explain};
use super::shape::{Case, element, fields};
use super::terms::{Slot, lambda};
use super::trial::Trial;
use crate::score::Bits;
use crate::{Arm, Collect, Op, Pattern, Term, ValueId};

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
    // One that has been matched and is then dropped could as well have been pinned down.
    let weight = |slot: &Piece| {
        1 + usize::from(matches!(slot.term, Term::Var(var) if Slot::Inner.place(var).is_some()))
    };
    DISCARDED * slots.iter().filter(is_wasted).map(weight).sum::<usize>()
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

/// Exceptions that suit the innermost node of the focus's variant, whose result no example gives.
fn within(cx: &mut Context, trial: &Trial, focus: Mismatch) -> Vec<Exception> {
    let nodes = super::shape::nodes(cx.library, focus.site.value, focus.case.0);
    let Some(&(value, case)) = nodes.iter().skip(1).rfind(|node| node.1 == focus.case) else {
        return Vec::new();
    };
    let sites = [Site {
        value,
        ..focus.site
    }];
    let own = visited(cx, trial, slots(cx, trial, case, &sites), &sites);
    let Some(values) = tested(cx, &own, case, true) else {
        return Vec::new();
    };
    let (variant, mut found) = (cx.library.values.variant(focus.wanted), Vec::new());
    let payload = fields(&cx.library.types, (focus.ty, variant));
    let choice = Bits::choice(cx.library.types.arguments(focus.ty).len() as u64);
    for condition in conditions(cx, &values).into_iter().skip(1) {
        let mut bank = Bank::new(cx, 1, [&condition.slots[..], &own].concat());
        let whole = bank.slots.iter().filter(|slot| slot.ty == focus.ty);
        let mut bodies = whole.map_vec(|slot| (slot.term.clone(), slot.bits));
        if let [scalar] = *payload
            && !cx.library.types.is_recursive(scalar)
        {
            for piece in bank.pieces(cx, scalar).iter() {
                let body = Term::ctor(focus.ty, variant, vec![piece.term.clone()]);
                bodies.push((body, piece.bits + choice));
            }
        }
        for (body, bits) in bodies {
            let mut exception = condition.exception(case, None, body, bits);
            exception.is_bottom_up = true;
            exception.bits += waste(&bank.slots, &exception);
            cx.spend(60);
            found.push(exception);
        }
    }
    found
}

/// The exception by which a list takes in the items of each child of its own variant.
fn spliced(cx: &Context, focus: Mismatch, slots: &[Piece]) -> Option<Exception> {
    let ((ty, variant), list) = (focus.case, slots.first()?);
    let types = &cx.library.types;
    (focus.ty == ty
        && types.fields(ty, variant) == [list.ty]
        && element(types, list.ty) == Some(ty))
    .then_some(())?;
    let (child, own) = (Slot::Local.var(1 << 17), Slot::Local.var((1 << 17) + 1));
    let items = Term::Var(child).matching(vec![
        Arm::new(
            Pattern::ctor(variant, vec![Pattern::Bind(own)]),
            Term::Var(own),
        ),
        Arm::new(Pattern::Wild, Term::Seq(ty, vec![Term::Var(child)])),
    ]);
    let items = Term::Op(
        Op::FlatMap,
        list.ty,
        vec![list.term.clone(), lambda(child, ty, items)],
    );
    Some(Exception::total(
        focus.case,
        Term::ctor(ty, variant, vec![items]),
        Bits::whole(6),
    ))
}

/// The value of each field that an exception would test, if all are known.
fn tested(
    cx: &Context,
    slots: &[Piece],
    case: Case,
    is_bottom_up: bool,
) -> Option<Vec<(ValueId, crate::TypeId)>> {
    (0..fields(&cx.library.types, case).len()).try_map_vec(|at| {
        let find = |slot: Slot| slots.iter().find(|it| it.term == slot.term(at));
        let slot = find(Slot::Visited)
            .filter(|_| is_bottom_up)
            .or(find(Slot::Field))?;
        (slot.values[0] != ValueId::ANY).then_some((slot.values[0], slot.ty))
    })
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
    found.extend(spliced(cx, focus, &own));
    for mut exception in ahead(cx, focus, own.clone(), usual, all) {
        exception.bits += waste(&own, &exception) * usize::from(is_rewrite);
        found.push(exception);
    }
    if is_rewrite && cx.effort == 1 {
        found.extend(within(cx, trial, focus));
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
        let Some(values) = tested(cx, &own, case, is_bottom_up) else {
            continue;
        };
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

/// Exceptions for the outermost variant of an example, whose result that gives.
pub fn at_the_root(cx: &mut Context, trial: &Trial, example: usize) -> Vec<Exception> {
    let subject = trial.draft.subject;
    let all = cx.calls().into_iter().map_vec(|call| {
        let (value, arguments) = (call.arguments[subject], call.arguments);
        Mismatch {
            case: (cx.problem.params[subject], cx.library.values.variant(value)),
            site: Site { value, arguments },
            wanted: call.result,
            ty: cx.problem.result,
        }
    });
    let claims = &cx.problem.examples[example].alternatives;
    let is_focus = |it: &&Mismatch| it.site.arguments == claims[0].arguments;
    match all.iter().find(is_focus) {
        Some(&focus) => exceptions(cx, trial, focus, &all, &Term::Hole),
        None => Vec::new(),
    }
}
