//! A condition as an operand of a sum: `f(left) + f(right) + usize::from(is_open)`.
//!
//! A match around the sum would have to find the recursive part twice, each time from fewer worlds.

use super::Rules;
use super::backwards::Goal;
use super::query::Reach;
use crate::search::bank::Kind;
use crate::search::base::{Base, ExprId, Form, cost, cost_of};
use crate::search::run::{Side, World};
use crate::{Op, TypeId, Value, ValueId};

const DEAREST_CONDITION: u32 = 5;
const DEAREST_REST: u32 = 7;

impl Rules {
    /// A recursive term that leaves 0 or 1 to be added in each world, and a query for which it is.
    pub(super) fn indicators(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        adds: Op,
        found: &mut Vec<ExprId>,
    ) {
        let both = goal.cost.saturating_sub(cost_of(adds) + cost::INDICATOR);
        if cx.scopes.family_of(goal.scope).shrinking.is_none() {
            return;
        }
        for rest_cost in
            both.saturating_sub(DEAREST_CONDITION).max(cost::NODE)..both.min(DEAREST_REST + 1)
        {
            for &rest in self
                .bank
                .guess(cx, goal.scope, goal.ty, Kind::Elimination, rest_cost)
                .iter()
            {
                cx.meter.spend(1);
                if !cx.exprs.get(rest).recurses {
                    continue;
                }
                let worlds = self.other_worlds(cx, adds, Side::Right, rest, goal.worlds);
                let Some(worlds) = worlds.and_then(|worlds| as_truths(cx, &worlds)) else {
                    continue;
                };
                let query = self.ask(cx, goal.scope, TypeId::BOOL, Reach::Simple, &worlds);
                for &condition in self.leaves(cx, query, both - rest_cost).iter() {
                    let expr = cx.exprs.get(condition);
                    if expr.slots != 0 && !expr.recurses {
                        let form = Form::Op(cx.ops.converts);
                        let number = cx.exprs.add(form, goal.ty, cost::INDICATOR, &[condition]);
                        self.keep_if_satisfying(cx, goal, adds, [rest, number], found);
                    }
                }
            }
        }
    }
}

/// The worlds that want 0 or 1, if none wants another number and some world wants 1.
fn as_truths(cx: &Base, worlds: &[World]) -> Option<Vec<World>> {
    let mut truths = Vec::new();
    for world in worlds.iter().filter(|world| world.goal != ValueId::ANY) {
        let goal = match cx.library.values.get(world.goal) {
            Value::Int(int) if matches!(int.bits(), 0 | 1) => ValueId::bool(int.bits() == 1),
            _ => return None,
        };
        truths.push(World { goal, ..*world });
    }
    truths
        .iter()
        .any(|world| world.goal == ValueId::TRUE)
        .then_some(truths)
}
