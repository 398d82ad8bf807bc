//! IRefine-Tuple and IRefine-Unit: a query for each field, and every choice of their answers.

use super::Rules;
use super::irefine_match::Branching;
use super::query::{QueryId, Reach};
use crate::search::base::{Base, ExprId, Form, Split, cost, fields_of};
use crate::search::run::World;
use crate::{Collect, TypeId, ValueId};

/// Fields that each have several answers of one cost multiply. This many is more than get tried.
const MOST_COMBINATIONS: usize = 4000;
/// A field that a term of this cost gives needs no match.
const DEAREST_PLAIN_FIELD: u32 = 5;

impl Rules {
    /// Every choice of a leaf for each part that spends exactly `slack` beyond their least costs.
    pub(super) fn combinations(
        &mut self,
        cx: &mut Base,
        (form, ty): (Form, TypeId),
        parts: &[(QueryId, u32)],
        slack: u32,
        chosen: &mut Vec<ExprId>,
        found: &mut Vec<ExprId>,
    ) {
        cx.meter.spend(4);
        let Some((&(part, least), later)) = parts.split_first() else {
            return found.extend((slack == 0).then(|| cx.exprs.add(form, ty, cost::NODE, chosen)));
        };
        for extra in if later.is_empty() { slack } else { 0 }..=slack {
            for &leaf in self.leaves(cx, part, least + extra).iter() {
                if found.len() >= MOST_COMBINATIONS || cx.meter.is_spent() {
                    return;
                }
                if !cx.exprs.get(leaf).walks {
                    chosen.push(leaf);
                    self.combinations(cx, (form, ty), later, slack - extra, chosen, found);
                    chosen.pop();
                }
            }
        }
    }

    /// The constructor that all goals share, with a hole for each field, so that a decision which
    /// concerns one field need not repeat the others.
    pub(super) fn fields_as_holes(&mut self, cx: &mut Base, id: QueryId) -> Option<Branching> {
        let query = self.query(id);
        let (scope, ty, worlds, Reach::Nested(nesting, _)) =
            (query.scope, query.ty, query.worlds.clone(), query.reach)
        else {
            return None;
        };
        let mut goals = worlds.iter().filter(|world| world.goal != ValueId::ANY);
        let variant = cx.library.values.variant(goals.next()?.goal);
        let fields = fields_of(&cx.library.types, ty, variant).to_vec();
        if fields.len() < 2
            || nesting.room.is_ladder
            || goals.any(|world| cx.library.values.variant(world.goal) != variant)
        {
            return None;
        }
        let (mut arms, mut needs_match) = (Vec::new(), false);
        for (at, &field) in fields.iter().enumerate() {
            let goal_of = |world: &World| World {
                goal: cx.goal_of_part(world.goal, at),
                ..*world
            };
            let worlds = worlds.iter().map_vec(goal_of);
            let simple = self.ask(cx, scope, field, Reach::Simple, &worlds);
            needs_match |= self
                .cheapest_leaf(cx, simple, DEAREST_PLAIN_FIELD)
                .is_none();
            arms.push(self.ask(cx, scope, field, Reach::Nested(nesting, true), &worlds));
        }
        needs_match.then(|| Branching {
            split: Split::fields(scope, variant, fields.len()),
            arms,
        })
    }
}
