//! IRefine-Match: dividing the worlds of a query among arms.
//!
//! Each arm is a query of its own, so arms add to the work and do not multiply it.

use super::Rules;
use super::query::{Nesting, QueryId, Reach};
use super::simple::DEAREST_SIMPLE;
use crate::ordered::{Set, Sort};
use crate::search::base::{Base, Split, Test, UNKNOWN, cost, is_value};
use crate::search::run::World;
use crate::{TypeId, ValueId};
use std::rc::Rc;

/// A split of one query.
pub struct Branching {
    pub split: Rc<Split>,
    /// The query of each arm that a known world reaches.
    pub arms: Vec<QueryId>,
}

/// Of a wider enum, only the cases that the worlds show are asked for. Otherwise the work for each
/// arm would grow with the number of arms.
const MOST_CASES_TRIED_BLINDLY: usize = 16;

impl Rules {
    /// The useful splits of a query whose own cost is `cost`.
    pub fn branchings(&mut self, cx: &mut Base, id: QueryId, cost: u32) -> Rc<[Branching]> {
        loop {
            let query = self.query(id);
            if let Some(known) = query.branchings.get(cost as usize) {
                return known.clone();
            }
            let (scope, next) = (query.scope, query.branchings.len() as u32);
            let may_gain_worlds = cx.scopes.family_of(scope).shrinking.is_some();
            let mut found = Vec::new();
            if next == cost::NODE && query.worlds.len() > 1 {
                found.extend(self.fields_as_holes(cx, id));
            } else if next > cost::MATCH && (query.worlds.len() > 1 || may_gain_worlds) {
                for alternatives in self.splits_of(cx, scope, next).iter() {
                    if alternatives.len() > MOST_CASES_TRIED_BLINDLY
                        && let Some(shown) = self.shown_cases(cx, id, alternatives)
                    {
                        found.extend(
                            shown
                                .into_iter()
                                .filter_map(|at| self.branch(cx, id, &alternatives[at])),
                        );
                    } else {
                        for split in alternatives {
                            found.extend(self.branch(cx, id, split));
                        }
                    }
                }
                if next == cost::MATCH + cost::NODE + cost::TABLE + cost::KEY {
                    self.tables(cx, id, &mut found);
                }
            }
            cx.meter.spend(4);
            self.query_mut(id).branchings.push(found.into());
        }
    }

    /// The positions of the alternatives that ask for a case which some world has, if every world tells.
    fn shown_cases(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        alternatives: &[Rc<Split>],
    ) -> Option<Set<usize>> {
        let asked = |split: &Rc<Split>| match &split.test {
            Test::Fits(wanted) => Some(wanted[0].1),
            _ => None,
        };
        let mut shown = Set::new();
        for world in self.query(id).worlds.clone().iter() {
            let value = self
                .bank
                .run
                .value(cx, alternatives[0].scrutinees[0], world.row);
            if !is_value(value) {
                return None;
            }
            let case = Some(cx.library.values.variant(value));
            let first = alternatives.partition_point(|split| asked(split) < case);
            shown.extend(
                (first..alternatives.len()).take_while(|&at| asked(&alternatives[at]) == case),
            );
            cx.meter.spend(10);
        }
        Some(shown)
    }

    pub(super) fn branch(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        split: &Rc<Split>,
    ) -> Option<Branching> {
        let query = self.query(id);
        let (scope, ty, worlds, Reach::Nested(Nesting { room, matched }, allows_leaves)) =
            (query.scope, query.ty, query.worlds.clone(), query.reach)
        else {
            return None;
        };
        // The only arm of a lenient tier begins with a plain match, or its answer is another tier's.
        let room = room
            .inside(split.is_plain)
            .filter(|_| split.is_plain || allows_leaves || !room.is_lenient)?;
        if room.is_ladder && cx.exprs.get(split.scrutinees[0]).ty != TypeId::BOOL {
            return None;
        }
        let is_done = |shape| self.splits.has(matched, shape);
        if cx.meter.is_spent()
            || is_done(split.mark)
            || split
                .scrutinees
                .iter()
                .any(|&id| is_done(cx.exprs.get(id).shape))
        {
            return None;
        }
        cx.meter.spend(6);
        let (mut routes, mut is_unsure, mut varies) =
            (Vec::<(usize, World, [ValueId; 2])>::new(), false, false);
        for world in worlds.iter() {
            let first = self.bank.run.value(cx, split.scrutinees[0], world.row);
            let second = split
                .scrutinees
                .get(1)
                .map_or(first, |&second| self.bank.run.value(cx, second, world.row));
            match cx.choose_arm(split, [first, second]) {
                Ok(arm) => {
                    varies |= routes.first().is_some_and(|route| route.0 != arm);
                    routes.push((arm, *world, [first, second]));
                }
                Err(UNKNOWN) => is_unsure = true,
                Err(_) => return None,
            }
            cx.meter.spend(2);
        }
        let binds = |route: &(usize, _, _)| split.arms[route.0] != scope;
        let may_gain_worlds = cx.scopes.family_of(scope).shrinking.is_some();
        let is_hopeful = split.is_hopeful && split.arms.len() <= MOST_CASES_TRIED_BLINDLY;
        if !(varies
            || is_unsure
            || is_hopeful && (may_gain_worlds || routes.first().is_some_and(binds)))
        {
            return None;
        }
        routes.order_by_key(|route| route.0);
        let reach = Reach::within(room, self.splits.after(matched, split));
        let (mut arms, mut has_exit) = (Vec::new(), !room.is_ladder);
        for group in routes.chunk_by(|a, b| a.0 == b.0) {
            let inner = split.arms[group[0].0];
            let mut worlds = Vec::new();
            for &(arm, mut world, scrutinized) in group {
                if inner != scope {
                    world.row = self
                        .bank
                        .run
                        .row_in_arm(cx, world.row, split, arm, scrutinized);
                }
                worlds.push(world);
            }
            if !has_exit && worlds.len() > 1 {
                let exit = self.ask(cx, inner, ty, Reach::Simple, &worlds);
                has_exit = self.cheapest_leaf(cx, exit, DEAREST_SIMPLE).is_some();
            }
            arms.push(self.ask(cx, inner, ty, reach, &worlds));
        }
        has_exit.then(|| Branching {
            split: split.clone(),
            arms,
        })
    }
}
