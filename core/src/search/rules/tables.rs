//! Matches on literals.

use super::Rules;
use super::irefine_match::Branching;
use super::query::{QueryId, Reach};
use super::scrutinees::split;
use crate::ordered::{Set, Sort};
use crate::search::base::{Base, ExprId, Form, Key, Test, cost, is_exact};
use crate::search::run::World;
use crate::{Collect, DataKind, Type, TypeId, ValueId, Values, Variant};
use std::cmp::Reverse;

const DEAREST_DEFAULT: u32 = 7;
/// Keys share an arm if this many want one result. Two may agree by chance, as `2 + 3` and `9 - 4` do.
const FEWEST_SHARING: usize = 3;

fn holds(values: &Values, whole: ValueId, part: ValueId) -> bool {
    whole == part
        || values
            .parts(whole)
            .iter()
            .any(|&inner| holds(values, inner, part))
}

impl Rules {
    /// Matches on literals: pick the last arm's term, and give a key to each world that it misses.
    pub(super) fn tables(&mut self, cx: &mut Base, id: QueryId, found: &mut Vec<Branching>) {
        let query = self.query(id);
        let (scope, worlds) = (query.scope, query.worlds.clone());
        let mut keyed = self.bank.atoms(cx, scope).to_vec();
        let is_keyed = |ty| {
            matches!(
                cx.library.types.get(ty),
                Type::Int(_) | Type::Char | Type::Str
            )
        };
        keyed.retain(|&atom| is_keyed(cx.exprs.get(atom).ty));
        if keyed.is_empty() || worlds.len() < 2 {
            return;
        }
        let defaults = self.default_candidates(cx, id);
        // What each world's arm would cost by itself.
        let mut alone = vec![DEAREST_DEFAULT + 1; worlds.len()];
        for (default, misses) in defaults.iter().rev() {
            for at in (0..worlds.len()).filter(|at| misses.binary_search(at).is_err()) {
                alone[at] = cx.exprs.get(*default).cost;
            }
        }
        for atom in keyed {
            let column = worlds
                .iter()
                .map_vec(|world| self.bank.run.value(cx, atom, world.row));
            let mut tables: Vec<(Vec<ValueId>, u32)> = Vec::new();
            for (default, misses) in &defaults {
                let mut keys = misses.iter().map_vec(|&at| column[at]);
                keys.order_by(|a, b| cx.library.values.compare(*a, *b));
                keys.dedup();
                let is_left = |value: &&ValueId| {
                    keys.binary_search_by(|key| cx.library.values.compare(*key, **value))
                        .is_err()
                };
                let mut rest = column.iter().filter(is_left);
                let Some(first) = rest.next() else { continue };
                // A number that one example gives is no rule for all other numbers.
                let default = cx.exprs.get(*default);
                let is_credible = rest.any(|value| value != first)
                    || default.cost == cost::NODE
                    || cx.exprs.get(atom).ty == TypeId::STR;
                cx.meter.spend(10 * column.len() as u64);
                if !keys.is_empty() && is_credible && tables.iter().all(|(known, _)| *known != keys)
                {
                    let arms = misses.iter().map(|&at| cost::KEY + alone[at]);
                    tables.push((keys, default.cost + arms.sum::<u32>()));
                }
            }
            tables.order_by_key(|(_, cost)| *cost);
            for (keys, _) in tables.into_iter().take(3) {
                let cost = cost::MATCH
                    + cost::NODE
                    + cost::TABLE
                    + cost::KEY * keys.len() as u32
                    + cost::LONE_KEY * self.lone_keys(cx, id, atom, &column, &keys)
                    + cost::FAILING_KEY * self.failing_keys(cx, id, &column, &keys);
                let keys = with_arms(cx, &worlds, &column, &keys);
                let split = split(cx, scope, Test::Keys(atom, keys), cost);
                found.extend(self.branch(cx, id, &split));
            }
        }
    }

    /// The keys that may only be naming an example, whose result has another reason.
    fn lone_keys(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        keyed: ExprId,
        column: &[ValueId],
        keys: &[ValueId],
    ) -> u32 {
        let query = self.query(id);
        let (worlds, Reach::Nested(nesting, _)) = (query.worlds.clone(), query.reach) else {
            return 0;
        };
        let others_vary = self.bank.atoms(cx, query.scope).iter().any(|&atom| {
            let expr = cx.exprs.get(atom);
            let is_other = atom != keyed
                && cx.library.types.projections(expr.ty).is_none()
                && !self.splits.has(nesting.matched, expr.shape);
            is_other
                && worlds.windows(2).any(|pair| {
                    self.bank.run.value(cx, atom, pair[0].row)
                        != self.bank.run.value(cx, atom, pair[1].row)
                })
        });
        let is_lone = |&&key: &&ValueId| {
            !cx.is_plain_constant(key) && column.iter().filter(|&&value| value == key).count() == 1
        };
        // A keyword is seldom handed back by its own arm.
        let is_echoed = |key: ValueId| {
            let mut goals = column
                .iter()
                .zip(&*worlds)
                .filter(|(value, _)| **value == key);
            goals.any(|(_, world)| holds(&cx.library.values, world.goal, key))
        };
        if others_vary
            || cx.exprs.get(keyed).ty == TypeId::STR
                && keys.iter().filter(is_lone).any(|&key| is_echoed(key))
        {
            keys.iter().filter(is_lone).count() as u32
        } else {
            0
        }
    }

    /// The keys that fail, in a table whose last arm does not.
    fn failing_keys(&self, cx: &Base, id: QueryId, column: &[ValueId], keys: &[ValueId]) -> u32 {
        let (query, types) = (self.query(id), &cx.library.types);
        let failure = match types.as_data(query.ty).map(|data| types.kind(data)) {
            Some(DataKind::Option(_)) => Variant::NONE,
            Some(DataKind::Result(..)) => Variant::ERR,
            _ => return 0,
        };
        let fails = |world: &World| {
            world.goal != ValueId::ANY && cx.library.values.variant(world.goal) == failure
        };
        let failing = || {
            column
                .iter()
                .zip(&*query.worlds)
                .filter(|(_, world)| fails(world))
                .map(|(key, _)| *key)
        };
        if failing().all(|key| keys.contains(&key)) {
            failing().filter(|&key| !cx.is_plain_constant(key)).count() as u32
        } else {
            0
        }
    }

    /// Cheap terms that answer some world, each with the worlds that it misses.
    fn default_candidates(&mut self, cx: &mut Base, id: QueryId) -> Vec<(ExprId, Vec<usize>)> {
        const MOST_WORLDS: usize = 24;
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        let mut terms: Vec<ExprId> = Vec::new();
        for world in worlds
            .iter()
            .step_by(worlds.len().div_ceil(MOST_WORLDS))
            .filter(|world| world.goal != ValueId::ANY)
        {
            let alone = self.ask(cx, scope, ty, Reach::Leaf, &[*world]);
            let Some(least) = self.cheapest_leaf(cx, alone, DEAREST_DEFAULT) else {
                continue;
            };
            for cost in least..=DEAREST_DEFAULT.min(least + 3) {
                terms.extend(self.leaves(cx, alone, cost).iter().take(3));
            }
        }
        // Where nothing else tells, the catch-all leaves a value as it is, or is the variant declared last.
        let lateness = |term: &ExprId| match cx.exprs.get(*term).form {
            Form::Slot(_) | Form::Proj(_) => usize::MAX,
            Form::Ctor(variant) => variant.0,
            _ => 0,
        };
        terms.order_by_key(|term| (cx.exprs.get(*term).cost, Reverse(lateness(term))));
        let mut shapes = Set::new();
        terms.retain(|&term| shapes.insert(cx.exprs.get(term).shape));
        let misses = |term| {
            (
                term,
                (0..worlds.len())
                    .filter(|&at| !self.bank.run.may_satisfy(cx, term, &worlds[at..=at]))
                    .collect_vec(),
            )
        };
        terms.into_iter().map_vec(misses)
    }
}

fn with_arms(cx: &Base, worlds: &[World], column: &[ValueId], keys: &[ValueId]) -> Vec<Key> {
    let results = keys.iter().map_vec(|key| {
        let mut goals = column
            .iter()
            .zip(worlds)
            .filter(|(value, _)| *value == key)
            .map(|(_, world)| world.goal);
        let first = goals.next()?;
        (is_exact(&cx.library.values, first) && goals.all(|goal| goal == first)).then_some(first)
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
