//! Matches on literals.

use super::Engine;
use super::evidence::is_exact;
use super::expr::{ExprId, Form};
use super::query::{QueryId, Reach, World};
use super::rank;
use super::split::{Branching, Key, Test};
use crate::ordered::{Set, Sort};
use crate::{Collect, DataKind, Type, TypeId, Value, ValueId, Values, Variant};

const DEAREST_DEFAULT: u32 = 7;
/// Keys share an arm if this many want one result. Two may agree by chance, as `2 + 3` and `9 - 4` do.
const FEWEST_SHARING: usize = 3;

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
        // What each world's arm would cost by itself.
        let mut alone = vec![DEAREST_DEFAULT + 1; worlds.len()];
        for (default, misses) in defaults.iter().rev() {
            for at in (0..worlds.len()).filter(|at| misses.binary_search(at).is_err()) {
                alone[at] = self.exprs.get(*default).cost;
            }
        }
        for atom in keyed {
            let column = worlds.iter().map_vec(|world| self.value(atom, world.row));
            let mut tables: Vec<(Vec<ValueId>, u32)> = Vec::new();
            for (default, misses) in &defaults {
                let mut keys = misses.iter().map_vec(|&at| column[at]);
                keys.order_by(|a, b| self.library.values.compare(*a, *b));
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
                    let arms = misses.iter().map(|&at| rank::KEY + alone[at]);
                    tables.push((keys, default.cost + arms.sum::<u32>()));
                }
            }
            tables.order_by_key(|(_, cost)| *cost);
            for (keys, _) in tables.into_iter().take(3) {
                let cost = rank::MATCH
                    + rank::NODE
                    + rank::TABLE
                    + rank::KEY * keys.len() as u32
                    + rank::LONE_KEY * self.lone_keys(id, atom, &column, &keys)
                    + rank::FAILING_KEY * self.failing_keys(id, &column, &keys)
                    + rank::KEY_IN_RANGE * self.keys_in_ranges(&worlds, &column, &keys);
                let keys = self.with_arms(&worlds, &column, &keys);
                let split = self.split(scope, Test::Keys(atom, keys), cost);
                found.extend(self.branch(id, &split));
            }
        }
    }

    fn with_arms(&self, worlds: &[World], column: &[ValueId], keys: &[ValueId]) -> Vec<Key> {
        let results = keys.iter().map_vec(|key| {
            let mut goals = column
                .iter()
                .zip(worlds)
                .filter(|(value, _)| *value == key)
                .map(|(_, world)| world.goal);
            let first = goals.next()?;
            (is_exact(&self.library.values, first) && goals.all(|goal| goal == first))
                .then_some(first)
        });
        let (mut found, mut arms) = (Vec::<Key>::new(), 0..);
        for (&literal, result) in keys.iter().zip(&results) {
            let sharing = results
                .iter()
                .filter(|&other| result.is_some() && other == result);
            let earlier = results[..found.len()]
                .iter()
                .position(|other| other == result);
            let arm = match earlier {
                Some(earlier) if sharing.count() >= FEWEST_SHARING => found[earlier].arm,
                _ => arms.next().unwrap_or_default(),
            };
            found.push(Key { literal, arm });
        }
        found
    }

    /// The keys that may only be naming an example, whose result has another reason.
    fn lone_keys(
        &mut self,
        id: QueryId,
        keyed: ExprId,
        column: &[ValueId],
        keys: &[ValueId],
    ) -> u32 {
        let query = self.query(id);
        let (worlds, Reach::Nested(nesting, _)) = (query.worlds.clone(), query.reach) else {
            return 0;
        };
        let others_vary = self.atoms(query.scope).iter().any(|&atom| {
            let expr = self.exprs.get(atom);
            let is_other = atom != keyed
                && self.library.types.projections(expr.ty).is_none()
                && !self.splits.has(nesting.matched, expr.shape);
            is_other
                && worlds
                    .windows(2)
                    .any(|pair| self.value(atom, pair[0].row) != self.value(atom, pair[1].row))
        });
        let is_lone = |&&key: &&ValueId| {
            !self.is_plain_constant(key)
                && column.iter().filter(|&&value| value == key).count() == 1
        };
        // A keyword is seldom handed back by its own arm.
        let is_echoed = |key: ValueId| {
            let mut goals = column
                .iter()
                .zip(&*worlds)
                .filter(|(value, _)| **value == key);
            goals.any(|(_, world)| holds(&self.library.values, world.goal, key))
        };
        if others_vary
            || self.exprs.get(keyed).ty == TypeId::STR
                && keys.iter().filter(is_lone).any(|&key| is_echoed(key))
        {
            keys.iter().filter(is_lone).count() as u32
        } else {
            0
        }
    }

    /// The keys that fail, in a table whose last arm does not.
    fn failing_keys(&self, id: QueryId, column: &[ValueId], keys: &[ValueId]) -> u32 {
        let (query, types) = (self.query(id), &self.library.types);
        let failure = match types.as_data(query.ty).map(|data| types.kind(data)) {
            Some(DataKind::Option(_)) => Variant::NONE,
            Some(DataKind::Result(..)) => Variant::ERR,
            _ => return 0,
        };
        let fails = |world: &World| {
            world.goal != ValueId::ANY && self.library.values.variant(world.goal) == failure
        };
        let failing = || {
            column
                .iter()
                .zip(&*query.worlds)
                .filter(|(_, world)| fails(world))
                .map(|(key, _)| *key)
        };
        if failing().all(|key| keys.contains(&key)) {
            failing()
                .filter(|&key| !self.is_plain_constant(key))
                .count() as u32
        } else {
            0
        }
    }

    /// How many more keys there are than places where the result changes as the number grows.
    fn keys_in_ranges(&self, worlds: &[World], column: &[ValueId], keys: &[ValueId]) -> u32 {
        let values = &self.library.values;
        if !matches!(values.get(column[0]), Value::Int(_)) {
            return 0;
        }
        let mut results = column
            .iter()
            .zip(worlds)
            .map_vec(|(key, world)| (*key, keys.contains(key).then_some(world.goal)));
        results.order_by(|a, b| values.compare(a.0, b.0));
        let changes = results
            .windows(2)
            .filter(|pair| pair[0].1 != pair[1].1)
            .count();
        keys.iter()
            .filter(|&&key| !self.is_plain_constant(key))
            .count()
            .saturating_sub(changes.max(1)) as u32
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
        // Where nothing else tells, the catch-all leaves a value as it is, or is the variant declared last.
        let lateness = |term: &ExprId| match self.exprs.get(*term).form {
            Form::Slot(_) | Form::Proj(_) => usize::MAX,
            Form::Ctor(variant) => variant.0,
            _ => 0,
        };
        terms.order_by_key(|term| {
            (
                self.exprs.get(*term).cost,
                std::cmp::Reverse(lateness(term)),
            )
        });
        let mut shapes = Set::new();
        terms.retain(|&term| shapes.insert(self.exprs.get(term).shape));
        let misses = |term| {
            (
                term,
                (0..worlds.len())
                    .filter(|&at| !self.may_satisfy(term, &worlds[at..=at]))
                    .collect_vec(),
            )
        };
        terms.into_iter().map_vec(misses)
    }
}

fn holds(values: &Values, whole: ValueId, part: ValueId) -> bool {
    whole == part
        || values
            .parts(whole)
            .iter()
            .any(|&inner| holds(values, inner, part))
}
