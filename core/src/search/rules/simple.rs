//! Large terms made of small ones, which their goals lead to without a large bank.

use super::Rules;
use super::backwards::Goal;
use super::query::{QueryId, Reach};
use crate::ordered::Set;
use crate::search::base::{Base, ExprId, Form, cost_of};
use crate::search::run::Side;
use crate::{Op, Type, TypeId, ValueId};

/// The costliest term that a simple query takes from the bank.
pub const DEAREST_SIMPLE: u32 = 7;
const DEAREST_CONDITION: u32 = 6;
const DEAREST_COMPOUND: u32 = 26;

impl Rules {
    /// The answers to a simple query at a cost above [`DEAREST_SIMPLE`].
    pub(super) fn refine_simply(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        cost: u32,
        found: &mut Vec<ExprId>,
    ) {
        cx.meter.spend(4);
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        let Some(shaped) = worlds.iter().find(|world| world.goal != ValueId::ANY) else {
            return;
        };
        let goal = Goal {
            scope,
            ty,
            worlds: &worlds,
            cost,
        };
        if matches!(
            cx.library.types.get(ty),
            Type::Data(_) | Type::Tuple(_) | Type::Seq(_)
        ) {
            self.irefine_ctor(cx, id, shaped.goal, cost, found);
        }
        if cost > DEAREST_COMPOUND || !self.has_compounds(cx, goal) {
            return;
        }
        if let Type::Seq(element) = *cx.library.types.get(ty) {
            self.mappings(cx, goal, element, Reach::Simple, found);
        }
        self.selections(cx, goal, found);
        if ty == TypeId::BOOL {
            for &junction in cx.ops.junctions.clone().iter() {
                self.junctions(cx, goal, junction, found);
            }
            self.guards(cx, goal, found);
        }
    }

    /// Adds to an ordinary query's answers those that only a simple one finds.
    pub(super) fn add_simple_compounds(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        cost: u32,
        found: &mut Vec<ExprId>,
    ) {
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        if cost <= DEAREST_SIMPLE
            || !self.has_compounds(
                cx,
                Goal {
                    scope,
                    ty,
                    worlds: &worlds,
                    cost,
                },
            )
        {
            return;
        }
        let simple = self.ask(cx, scope, ty, Reach::Simple, &worlds);
        let compounds = self.leaves(cx, simple, cost);
        if !compounds.is_empty() {
            let known: Set<_> = found.iter().map(|&term| cx.exprs.get(term).shape).collect();
            cx.meter.spend(2 * (found.len() + compounds.len()) as u64);
            found.extend(
                compounds
                    .iter()
                    .filter(|&&term| !known.contains(&cx.exprs.get(term).shape)),
            );
        }
    }

    fn has_compounds(&mut self, cx: &mut Base, goal: Goal<'_>) -> bool {
        match cx.library.types.get(goal.ty) {
            Type::Int(_) | Type::Seq(_) => !self.bank.elements(cx, goal.scope).is_empty(),
            _ if goal.ty == TypeId::BOOL => true,
            _ => (cx.library.types.option_item(goal.ty))
                .is_some_and(|item| self.bank.elements(cx, goal.scope).contains(&item)),
        }
    }

    /// A condition that decides the first world that `op` can cut short, and a query for the rest.
    /// Some link of the chain must decide that world, so no order of links is tried twice.
    fn junctions(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        (op, decisive): (Op, ValueId),
        found: &mut Vec<ExprId>,
    ) {
        let Some(first) = goal.worlds.iter().find(|world| world.goal == decisive) else {
            return;
        };
        let both = goal.cost - cost_of(op);
        for link_cost in 1..both.min(DEAREST_CONDITION + 1) {
            for link in self.look_up(cx, first.row, TypeId::BOOL, link_cost, decisive) {
                if cx.meter.is_spent() || cx.exprs.get(link).form == Form::Op(op) {
                    continue;
                }
                let Some(mut worlds) = self.other_worlds(cx, op, Side::Left, link, goal.worlds)
                else {
                    continue;
                };
                worlds.retain(|world| world.goal != ValueId::ANY);
                // Unless another world needs the rest, the link alone is an answer. A recursive call may only seem to be.
                if worlds.iter().all(|world| world.goal != decisive) && !cx.exprs.get(link).recurses
                {
                    continue;
                }
                let rest = self.ask(cx, goal.scope, goal.ty, Reach::Simple, &worlds);
                for &rest in self.leaves(cx, rest, both - link_cost).iter() {
                    let is_in_order = cx.exprs.get(link).place <= cx.exprs.get(rest).place;
                    self.keep_if_satisfying(
                        cx,
                        goal,
                        op,
                        if is_in_order {
                            [link, rest]
                        } else {
                            [rest, link]
                        },
                        found,
                    );
                }
            }
        }
    }
}
