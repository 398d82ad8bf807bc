//! What a variant may do in a fold, other than to follow the rule.

use super::{Fold, Own};
use crate::ordered::Sort;
use crate::score::Bits;
use crate::view::bank::{Bank, Piece};
use crate::view::conditions::{Site, conditions, guards, slots};
use crate::view::context::{Context, param};
use crate::view::draft::Exception;
use crate::view::explain::{ASKING, Reading, explain};
use crate::view::mismatch;
use crate::view::rules::monoid::Monoid;
use crate::view::shape::{self, Case, element, texts};
use crate::view::terms::{Slot, lambda, not, number, op};
use crate::view::trial::Trial;
use crate::{
    Collect, Expectation, FunctionId, Int, Literal, Op, Term, Type, TypeId, Value, ValueId, Variant,
};

/// The terms over a bank that are results of the monoid, or single items of one.
pub fn values(cx: &mut Context, bank: &mut Bank, monoid: &Monoid) -> Vec<Reading> {
    let (ty, types) = (monoid.ty, &cx.library.types);
    let (listed, optional) = (element(types, ty), types.option_item(ty));
    let mut found = bank
        .pieces(cx, ty)
        .iter()
        .map_vec(|it| (it.term.clone(), it.bits));
    if let Some(item) = listed.or(optional) {
        let mut items = bank
            .pieces(cx, item)
            .iter()
            .map_vec(|it| (it.term.clone(), it.bits));
        items.retain(|it| !matches!(it.0, Term::Literal(_)));
        // A tuple of fields, as in a list of names and values.
        if let Type::Tuple(parts) = cx.library.types.get(item) {
            let slot = |&ty: &TypeId| Some(bank.slots.iter().find(|it| it.ty == ty)?.term.clone());
            items.extend(
                parts
                    .iter()
                    .try_map_vec(slot)
                    .map(|it| (Term::Tuple(it), Bits::whole(3))),
            );
        }
        for (term, bits) in items {
            found.push(match listed {
                Some(item) => (Term::Seq(item, vec![term]), bits),
                None => (Term::ctor(ty, Variant::SOME, vec![term]), bits),
            });
        }
    }
    // The constant that is not the identity is the commonest of all.
    let one = number(&cx.library.types, ty, 1).unwrap_or(Term::bool(monoid.op == Op::Or));
    for reading in &mut found {
        if reading.0 == one || reading.0 == monoid.identity {
            reading.1 = Bits::whole(1);
        } else if matches!(reading.0, Term::Op(..)) && cx.problem.params.len() == 1 {
            reading.1 += Bits::whole(2);
        }
    }
    found.order_by_key(|reading| reading.1);
    found
}

impl Fold {
    pub fn mend(&self, cx: &mut Context, trial: &mut Trial, example: usize) -> Vec<Exception> {
        let subject = trial.draft.subject;
        let arguments = &*cx.problem.examples[example].alternatives[0].arguments;
        let nodes = shape::nodes(cx.library, arguments[subject], cx.problem.params[subject]);
        let (mut found, mut tried) = (Vec::new(), Vec::new());
        // A rule that only notices children says too little to bear exceptions.
        if matches!(&self.own, Own::Picked(_, term) if !term.mentions(Slot::It.var(0))) {
            return found;
        }
        if self.is_algebra {
            let mut seen = Vec::new();
            nodes
                .iter()
                .for_each(|node| shape::include(&mut seen, node.1));
            found = self.operations(cx, trial, example, &seen);
        }
        // Pieces of a text are easily moved from one arm to another, so each arm is read off its own.
        if self.is_algebra && self.monoid.ty == TypeId::STR {
            return found;
        }
        let claim = &cx.problem.examples[example].alternatives[0];
        let results = match (
            cx.run(&trial.program, FunctionId::MAIN, arguments),
            &claim.expectation,
        ) {
            (Some(found), Expectation::Equal(wanted)) if cx.problem.result == self.monoid.ty => {
                Some([found, *wanted])
            }
            _ => None,
        };
        for &(value, case) in nodes.iter().take(if cx.effort < ASKING { 24 } else { 0 }) {
            let is_first = tried.iter().all(|&(_, other)| other != case);
            let is_guarded = cx.effort > 0 || !trial.draft.carried.is_empty();
            if tried.contains(&(value, case)) || !is_first && !is_guarded {
                continue;
            }
            tried.push((value, case));
            let mut own = slots(cx, trial, case, &[Site { value, arguments }]);
            if element(&cx.library.types, self.monoid.ty)
                .or(cx.library.types.option_item(self.monoid.ty))
                == Some(case.0)
            {
                own.push(Piece::slot(param(subject), case.0, vec![value]));
            }
            let parts = shape::inside(cx.library, value, case.0);
            let count = nodes.iter().filter(|it| it.1 == case).count();
            let lack = results.and_then(|results| self.lack(cx, results, count));
            for condition in conditions(cx, &parts[..if cx.effort > 0 { parts.len() } else { 0 }]) {
                let mut bank = Bank::new(cx, 1, [&condition.slots[..], &own].concat());
                let mut terms = values(cx, &mut bank, &self.monoid);
                if let Some((wanted, is_item)) = lack {
                    let item = element(&cx.library.types, self.monoid.ty).filter(|_| is_item);
                    let ty = item.unwrap_or(self.monoid.ty);
                    let mut readings = explain(cx, &mut bank, ty, &[(0, wanted)], &Term::Hole);
                    // What the input has is some other node's to give, and no constant.
                    let given = texts(&cx.library.values, arguments[subject]);
                    let is_leaf = self.branches(&cx.library.types, case).is_empty();
                    readings.retain(|it| match &it.0 {
                        Term::Literal(Literal::Str(own)) => !given.iter().any(|it| {
                            **own == **it
                                || own
                                    .split(|it: char| !it.is_alphanumeric())
                                    .any(|word| word == it)
                                || !is_leaf && own.contains(it)
                        }),
                        _ => true,
                    });
                    for (term, bits) in readings {
                        let term = item
                            .iter()
                            .fold(term, |term, &item| Term::Seq(item, vec![term]));
                        if terms.iter().all(|known| known.0 != term) {
                            // Text beside a field may as well be the whole of a neighbour's.
                            let is_framed =
                                self.monoid.ty == TypeId::STR && matches!(term, Term::Op(..));
                            terms.push((term, bits + Bits::whole(6) * usize::from(is_framed)));
                        }
                    }
                }
                let mut bodies = self.bodies(cx, case, &bank, &terms);
                bodies.order_by_key(|body| body.1);
                cx.spend(60 * bodies.len());
                let is_total = condition.tests.is_empty();
                let count = if !is_total {
                    8
                } else if is_first {
                    60
                } else {
                    0
                };
                for (body, bits) in bodies.iter().take(count) {
                    found.push(condition.exception(case, None, body.clone(), *bits));
                }
                if is_guarded && condition.tests.len() < 2 {
                    for guard in guards(cx, &mut bank, &condition) {
                        for (body, bits) in bodies.iter().take(6) {
                            found.push(condition.exception(
                                case,
                                Some(&guard),
                                body.clone(),
                                *bits,
                            ));
                        }
                    }
                }
            }
        }
        for exception in found
            .iter_mut()
            .filter(|_| matches!(self.own, Own::Picked(..)))
        {
            exception.bits += Bits::whole(2);
        }
        cx.spend(60 * found.len());
        found
    }

    /// The bodies that an exception may have, given the terms for what its node contributes.
    fn bodies(&self, cx: &Context, case: Case, bank: &Bank, own: &[Reading]) -> Vec<Reading> {
        let (monoid, types) = (&self.monoid, &cx.library.types);
        let (branches, children) = (self.branches(types, case), Slot::Children.term(0));
        let mut bodies = Vec::new();
        let mut add = |term, bits: Bits, more| bodies.push((term, bits + Bits::whole(more)));
        for (term, bits) in own {
            let is_absorbing = matches!(term, Term::Ctor(..)) && *term != monoid.identity;
            if branches.is_empty() || is_absorbing {
                add(term.clone(), *bits, 0);
                continue;
            }
            add(
                term.clone(),
                *bits,
                if *term == monoid.identity { 1 } else { 3 },
            );
            add(monoid.combine(term.clone(), children.clone()), *bits, 0);
            match monoid.op {
                _ if *term == monoid.identity => {}
                Op::Max => add(self.join(term.clone(), children.clone(), true), *bits, 0),
                Op::Concat => add(monoid.combine(children.clone(), term.clone()), *bits, 2),
                Op::Add if !matches!(term, Term::Op(..)) => {
                    add(op(Op::Mul, monoid.ty, &[term, &children]), *bits, 4);
                }
                _ => {}
            }
        }
        // One child counts differently: it is left out, or is alone, or is where a name is bound.
        let with = |changed: &dyn Fn(usize, Term) -> Term| {
            monoid.total(
                branches
                    .iter()
                    .map_vec(|&at| changed(at, Slot::Visited.term(at))),
            )
        };
        let identity = || monoid.identity.clone();
        for &one in branches.iter().filter(|_| branches.len() > 1) {
            add(
                with(&|at, it| if at == one { identity() } else { it }),
                Bits(0),
                5,
            );
            if branches.len() > 2 {
                add(Slot::Visited.term(one), Bits(0), 6);
            }
        }
        let (Some(item), Some(&last)) = (element(types, monoid.ty), branches.last()) else {
            return bodies;
        };
        let (var, each) = (Slot::Local.var(0), Slot::Local.term(0));
        for name in bank
            .slots
            .iter()
            .filter(|slot| !self.branching.contains(&slot.ty))
        {
            let is_free = match name.ty {
                ty if ty == item => op(Op::Ne, TypeId::BOOL, &[&each, &name.term]),
                ty if ty == monoid.ty => not(op(Op::Contains, TypeId::BOOL, &[&name.term, &each])),
                _ => continue,
            };
            let free = |it| {
                Term::Op(
                    Op::Filter,
                    monoid.ty,
                    vec![it, lambda(var, item, is_free.clone())],
                )
            };
            add(
                with(&|at, it| if at == last { free(it) } else { it }),
                name.bits,
                4,
            );
            if branches.len() > 1 {
                add(free(children.clone()), name.bits, 6);
            }
        }
        bodies
    }

    /// What would make an example's result right, if each of `count` nodes gave it: a value of the
    /// monoid, or with `true` an item of one.
    fn lack(
        &self,
        cx: &mut Context,
        [found, wanted]: [ValueId; 2],
        count: usize,
    ) -> Option<(ValueId, bool)> {
        let values = &mut cx.library.values;
        Some(match (values.get(found), values.get(wanted)) {
            (Value::Int(found), Value::Int(wanted)) if self.monoid.op == Op::Add => {
                let share = wanted.bits().wrapping_sub(found.bits()) / count as i128;
                let weight = share.wrapping_add(i128::from(matches!(self.own, Own::One(..))));
                (values.int(Int::new(wanted.ty(), weight)?), false)
            }
            (Value::Seq(found), Value::Seq(wanted)) => {
                (*wanted.iter().find(|it| !found.contains(it))?, true)
            }
            (Value::Str(found), Value::Str(wanted)) => {
                let added = (0..=found.len()).rev().find_map(|at| {
                    let (front, back) = found.split_at_checked(at)?;
                    Some(wanted.strip_prefix(front)?.strip_suffix(back)?.to_owned())
                });
                (values.str(&added?), false)
            }
            _ if self.monoid.ty == TypeId::BOOL => return None,
            _ => (wanted, false),
        })
    }

    /// The exceptions that do something else with the children's results than to combine them.
    fn operations(
        &self,
        cx: &mut Context,
        trial: &Trial,
        example: usize,
        seen: &[Case],
    ) -> Vec<Exception> {
        let (ty, mut found) = (self.monoid.ty, Vec::new());
        for &case in seen {
            let branches = self.branches(&cx.library.types, case);
            let slots = branches
                .iter()
                .map_vec(|&at| Piece::slot(Slot::Visited.term(at), ty, Vec::new()));
            let uses_all = |it: &&Piece| {
                !branches.is_empty()
                    && branches
                        .iter()
                        .all(|&at| it.term.mentions(Slot::Visited.var(at)))
            };
            let pieces = Bank::new(cx, 0, slots).pieces(cx, ty);
            found.extend(
                pieces
                    .iter()
                    .filter(uses_all)
                    .map_vec(|it| Exception::total(case, it.term.clone(), it.bits)),
            );
        }
        if ty == cx.problem.result {
            found.extend(mismatch::at_the_root(cx, trial, example));
        }
        found
    }
}
