//! Large terms made of small ones, which their goals lead to without a large bank.

use super::Engine;
use super::backwards::{Goal, Side, cost_of};
use super::expr::{ExprId, Form};
use super::query::{QueryId, Reach};
use crate::ordered::Set;
use crate::{Op, Type, TypeId, ValueId};

/// The costliest term that a simple query takes from the bank.
pub const DEAREST_SIMPLE: u32 = 7;
const DEAREST_CONDITION: u32 = 6;
const DEAREST_COMPOUND: u32 = 26;

impl Engine<'_> {
    /// The answers to a simple query at a cost above [`DEAREST_SIMPLE`].
    pub(super) fn refine_simply(&mut self, id: QueryId, cost: u32, found: &mut Vec<ExprId>) {
        self.steps += 4;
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
            self.library.types.get(ty),
            Type::Data(_) | Type::Tuple(_) | Type::Seq(_)
        ) {
            self.irefine_ctor(id, shaped.goal, cost, found);
        }
        if cost > DEAREST_COMPOUND || !self.has_compounds(goal) {
            return;
        }
        if let Type::Seq(element) = *self.library.types.get(ty) {
            self.mappings(goal, element, Reach::Simple, found);
        }
        self.selections(goal, found);
        if ty == TypeId::BOOL {
            self.junctions(goal, Op::And, found);
            self.junctions(goal, Op::Or, found);
            self.guards(goal, found);
        }
    }

    /// Adds to an ordinary query's answers those that only a simple one finds.
    pub(super) fn add_simple_compounds(&mut self, id: QueryId, cost: u32, found: &mut Vec<ExprId>) {
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        if cost <= DEAREST_SIMPLE
            || !self.has_compounds(Goal {
                scope,
                ty,
                worlds: &worlds,
                cost,
            })
        {
            return;
        }
        let simple = self.ask(scope, ty, Reach::Simple, &worlds);
        let compounds = self.leaves(simple, cost);
        if !compounds.is_empty() {
            let known: Set<_> = found
                .iter()
                .map(|&term| self.exprs.get(term).shape)
                .collect();
            self.steps += 2 * (found.len() + compounds.len()) as u64;
            found.extend(
                compounds
                    .iter()
                    .filter(|&&term| !known.contains(&self.exprs.get(term).shape)),
            );
        }
    }

    fn has_compounds(&mut self, goal: Goal<'_>) -> bool {
        match self.library.types.get(goal.ty) {
            Type::Int(_) | Type::Seq(_) => !self.elements(goal.scope).is_empty(),
            _ if goal.ty == TypeId::BOOL => true,
            _ => (self.library.types.option_item(goal.ty))
                .is_some_and(|item| self.elements(goal.scope).contains(&item)),
        }
    }

    /// A condition that decides the first world that `op` can cut short, and a query for the rest.
    /// Some link of the chain must decide that world, so no order of links is tried twice.
    fn junctions(&mut self, goal: Goal<'_>, op: Op, found: &mut Vec<ExprId>) {
        let decisive = ValueId::bool(op == Op::Or);
        let Some(first) = goal.worlds.iter().find(|world| world.goal == decisive) else {
            return;
        };
        let both = goal.cost - cost_of(op);
        for link_cost in 1..both.min(DEAREST_CONDITION + 1) {
            for link in self.look_up(first.row, TypeId::BOOL, link_cost, decisive) {
                if self.is_spent() || self.exprs.get(link).form == Form::Op(op) {
                    continue;
                }
                let Some(mut worlds) = self.other_worlds(op, Side::Left, link, goal.worlds) else {
                    continue;
                };
                worlds.retain(|world| world.goal != ValueId::ANY);
                // Unless another world needs the rest, the link alone is an answer. A recursive call may only seem to be.
                if worlds.iter().all(|world| world.goal != decisive)
                    && !self.exprs.get(link).recurses
                {
                    continue;
                }
                let rest = self.ask(goal.scope, goal.ty, Reach::Simple, &worlds);
                for &rest in self.leaves(rest, both - link_cost).iter() {
                    let is_in_order = self.exprs.get(link).place <= self.exprs.get(rest).place;
                    self.keep_if_satisfying(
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
