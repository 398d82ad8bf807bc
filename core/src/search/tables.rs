//! Matches on literals.

use super::Engine;
use super::expr::{ExprId, Form};
use super::query::{QueryId, Reach};
use super::rank;
use super::split::{Branching, Test};
use crate::{Type, TypeId, ValueId};

const DEAREST_DEFAULT: u32 = 7;

impl Engine<'_> {
    /// Matches on literals: pick the last arm's term, and give a key to each world that it misses.
    pub(super) fn tables(&mut self, id: QueryId, found: &mut Vec<Branching>) {
        let query = self.query(id);
        let (scope, worlds) = (query.scope, query.worlds.clone());
        let mut keyed = self.atoms(scope).to_vec();
        let is_keyed = |ty| {
            matches!(
                self.library.types.get(ty),
                Type::Int(_) | Type::Char | Type::Str
            )
        };
        keyed.retain(|&atom| is_keyed(self.exprs.get(atom).ty));
        if keyed.is_empty() || worlds.len() < 2 {
            return;
        }
        let defaults = self.default_candidates(id);
        for atom in keyed {
            let column: Vec<_> = worlds
                .iter()
                .map(|world| self.value(atom, world.row))
                .collect();
            let mut tables: Vec<(Vec<ValueId>, u32)> = Vec::new();
            for (default, misses) in &defaults {
                let mut keys: Vec<_> = misses.iter().map(|&at| column[at]).collect();
                keys.sort_by(|a, b| self.library.values.compare(*a, *b));
                keys.dedup();
                let is_left = |value: &&ValueId| {
                    keys.binary_search_by(|key| self.library.values.compare(*key, **value))
                        .is_err()
                };
                let mut rest = column.iter().filter(is_left);
                let Some(first) = rest.next() else { continue };
                // A number that one example gives is no rule for all other numbers.
                let default = self.exprs.get(*default);
                let is_credible = rest.any(|value| value != first)
                    || default.cost == rank::NODE
                    || self.exprs.get(atom).ty == TypeId::STR;
                self.steps += 10 * column.len() as u64;
                if !keys.is_empty() && is_credible && tables.iter().all(|(known, _)| *known != keys)
                {
                    tables.push((keys, default.cost));
                }
            }
            tables.sort_by_key(|(keys, cost)| (keys.len(), *cost));
            for (keys, _) in tables.into_iter().take(3) {
                let cost = rank::MATCH + rank::NODE + rank::TABLE + rank::KEY * keys.len() as u32;
                let split = self.split(scope, Test::Keys(atom, keys), cost);
                found.extend(self.branch(id, &split));
            }
        }
    }

    /// Cheap terms that answer some world, each with the worlds that it misses.
    fn default_candidates(&mut self, id: QueryId) -> Vec<(ExprId, Vec<usize>)> {
        const MOST_WORLDS: usize = 24;
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        let mut terms: Vec<ExprId> = Vec::new();
        for world in worlds
            .iter()
            .step_by(worlds.len().div_ceil(MOST_WORLDS))
            .filter(|world| world.goal != ValueId::ANY)
        {
            let alone = self.ask(scope, ty, Reach::Leaf, &[*world]);
            let Some(least) = self.cheapest_leaf(alone, DEAREST_DEFAULT) else {
                continue;
            };
            for cost in least..=DEAREST_DEFAULT.min(least + 3) {
                terms.extend(self.leaves(alone, cost).iter().take(3));
            }
        }
        // Where nothing else tells, the catch-all is the variant that was declared last.
        let lateness = |term: &ExprId| {
            if let Form::Ctor(variant) = self.exprs.get(*term).form {
                variant.0
            } else {
                0
            }
        };
        terms.sort_by_key(|term| {
            (
                self.exprs.get(*term).cost,
                std::cmp::Reverse(lateness(term)),
            )
        });
        let mut shapes = std::collections::BTreeSet::new();
        terms.retain(|&term| shapes.insert(self.exprs.get(term).shape));
        let misses = |term| {
            (
                term,
                (0..worlds.len())
                    .filter(|&at| !self.may_satisfy(term, &worlds[at..=at]))
                    .collect(),
            )
        };
        terms.into_iter().map(misses).collect()
    }
}
