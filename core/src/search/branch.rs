//! IRefine-Match: splitting a query's worlds, and the least that any answer can cost.
//!
//! Each arm is a query of its own, so arms add to the work and do not multiply it.

use super::Engine;
use super::evaluate::{UNKNOWN, is_value};
use super::query::{Nesting, QueryId, Reach, World};
use super::rank;
use super::simple::DEAREST_SIMPLE;
use super::split::{
    Branching, DEAREST_PLAIN_SPLIT, DEAREST_SIMPLE_SPLIT, DEAREST_SPLIT, Split, Test,
};
use crate::ordered::{Set, Sort};
use crate::{TypeId, ValueId};
use std::rc::Rc;

/// Of a wider enum, only the cases that the worlds show are asked for. Otherwise the work for each
/// arm would grow with the number of arms.
const MOST_CASES_TRIED_BLINDLY: usize = 16;

impl Engine<'_> {
    /// The least cost of an answer to the query, if that is at most `most`.
    pub(super) fn least(&mut self, id: QueryId, most: u32) -> Option<u32> {
        loop {
            self.steps += 1;
            let query = self.query(id);
            let floor = query.floor;
            if floor > most || self.is_spent() {
                return None;
            }
            if query.is_settled {
                return Some(floor);
            }
            let has_answer = !self.leaves(id, floor).is_empty()
                || self.branching_costs(id, floor).any(|cost| {
                    self.branchings(id, cost)
                        .iter()
                        .any(|one| self.fits(one, floor))
                });
            let query = self.query_mut(id);
            if has_answer {
                query.is_settled = true
            } else {
                query.floor += 1
            }
        }
    }

    /// The own costs of the branchings that might answer a query at `total`.
    pub(super) fn branching_costs(&self, id: QueryId, total: u32) -> std::ops::Range<u32> {
        let dearest = match self.query(id).reach {
            Reach::Nested(Nesting { room, .. }, allows_leaves)
                if room.is_lenient && (room.matches == 0 || !allows_leaves) =>
            {
                DEAREST_PLAIN_SPLIT
            }
            Reach::Nested(Nesting { room, .. }, _) if room.is_simple => DEAREST_SIMPLE_SPLIT,
            Reach::Nested(..) => DEAREST_SPLIT,
            _ => 0,
        };
        let end = total.min(dearest + 1);
        rank::MATCH + rank::NODE..end
    }

    /// Whether a branching and answers for its arms can cost `most` or less.
    pub(super) fn fits(&mut self, branching: &Branching, most: u32) -> bool {
        most.checked_sub(branching.split.cost)
            .is_some_and(|left| self.least_of_all(&branching.arms, left).is_some())
    }

    /// The sum of the least costs of these queries, if that is at most `most`.
    pub(super) fn least_of_all(&mut self, queries: &[QueryId], most: u32) -> Option<u32> {
        self.steps += 1 + queries.len() as u64 / 2;
        let floors = |this: &Self| {
            let (mut sum, mut at) = (0, 0);
            while at < queries.len() {
                sum += this.query(queries[at]).floor;
                at += 1;
            }
            sum
        };
        let mut sum = floors(self);
        for &id in queries {
            let (floor, is_settled) = (self.query(id).floor, self.query(id).is_settled);
            if sum > most {
                return None;
            }
            if !is_settled {
                self.least(id, most - (sum - floor))?;
                sum = floors(self);
            }
        }
        (sum <= most).then_some(sum)
    }

    /// The useful splits of a query whose own cost is `cost`.
    pub(super) fn branchings(&mut self, id: QueryId, cost: u32) -> Rc<[Branching]> {
        loop {
            let query = self.query(id);
            if let Some(known) = query.branchings.get(cost as usize) {
                return known.clone();
            }
            let (scope, next) = (query.scope, query.branchings.len() as u32);
            let may_gain_worlds = self.scopes.family_of(scope).shrinking.is_some();
            let mut found = Vec::new();
            if next > rank::MATCH && (query.worlds.len() > 1 || may_gain_worlds) {
                for alternatives in self.splits_of(scope, next).iter() {
                    if alternatives.len() > MOST_CASES_TRIED_BLINDLY
                        && let Some(shown) = self.shown_cases(id, alternatives)
                    {
                        found.extend(
                            shown
                                .into_iter()
                                .filter_map(|at| self.branch(id, &alternatives[at])),
                        );
                    } else {
                        for split in alternatives {
                            found.extend(self.branch(id, split));
                        }
                    }
                }
                if next == rank::MATCH + rank::NODE + rank::TABLE + rank::KEY {
                    self.tables(id, &mut found);
                }
            }
            self.steps += 4;
            self.query_mut(id).branchings.push(found.into());
        }
    }

    /// The positions of the alternatives that ask for a case which some world has, if every world tells.
    fn shown_cases(&mut self, id: QueryId, alternatives: &[Rc<Split>]) -> Option<Set<usize>> {
        let asked = |split: &Rc<Split>| match &split.test {
            Test::Fits(wanted) => Some(wanted[0].1),
            _ => None,
        };
        let mut shown = Set::new();
        for world in self.query(id).worlds.clone().iter() {
            let value = self.value(alternatives[0].scrutinees[0], world.row);
            if !is_value(value) {
                return None;
            }
            let case = Some(self.library.values.variant(value));
            let first = alternatives.partition_point(|split| asked(split) < case);
            shown.extend(
                (first..alternatives.len()).take_while(|&at| asked(&alternatives[at]) == case),
            );
            self.steps += 10;
        }
        Some(shown)
    }

    pub(super) fn branch(&mut self, id: QueryId, split: &Rc<Split>) -> Option<Branching> {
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
        if room.is_ladder && self.exprs.get(split.scrutinees[0]).ty != TypeId::BOOL {
            return None;
        }
        let is_done = |shape| self.splits.has(matched, shape);
        if self.is_spent()
            || is_done(split.mark)
            || split
                .scrutinees
                .iter()
                .any(|&id| is_done(self.exprs.get(id).shape))
        {
            return None;
        }
        self.steps += 6;
        let (mut routes, mut is_unsure, mut varies) =
            (Vec::<(usize, World, [ValueId; 2])>::new(), false, false);
        for world in worlds.iter() {
            let first = self.value(split.scrutinees[0], world.row);
            let second = split
                .scrutinees
                .get(1)
                .map_or(first, |&second| self.value(second, world.row));
            match self.choose_arm(split, [first, second]) {
                Ok(arm) => {
                    varies |= routes.first().is_some_and(|route| route.0 != arm);
                    routes.push((arm, *world, [first, second]));
                }
                Err(UNKNOWN) => is_unsure = true,
                Err(_) => return None,
            }
            self.steps += 2;
        }
        let binds = |route: &(usize, _, _)| split.arms[route.0] != scope;
        let may_gain_worlds = self.scopes.family_of(scope).shrinking.is_some();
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
                    let frame = self.open_frame(self.env_of(world.row));
                    self.bind(split, arm, scrutinized);
                    let env = self.env_from(frame);
                    self.machine.stack.truncate(frame.0);
                    world.row = self.row(inner, env);
                }
                worlds.push(world);
            }
            if !has_exit && worlds.len() > 1 {
                let exit = self.ask(inner, ty, Reach::Simple, &worlds);
                has_exit = self.cheapest_leaf(exit, DEAREST_SIMPLE).is_some();
            }
            arms.push(self.ask(inner, ty, reach, &worlds));
        }
        has_exit.then(|| Branching {
            split: split.clone(),
            arms,
        })
    }
}
