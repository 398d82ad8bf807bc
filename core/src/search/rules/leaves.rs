//! Refinement: the terms without a match that may answer a query, top-down from its goals.

use super::Rules;
use super::query::{QueryId, Reach};
use super::simple::DEAREST_SIMPLE;
use crate::search::base::{Base, ExprId, ExprList, Form, cost, is_scalar};
use crate::{Type, TypeId, ValueId};

impl Rules {
    /// The terms of exactly this cost that may answer the query.
    pub fn leaves(&mut self, cx: &mut Base, id: QueryId, cost: u32) -> ExprList {
        loop {
            let known = &self.query(id).leaves;
            if let Some(leaves) = known.get(cost as usize) {
                return leaves.clone();
            }
            let (next, mut found) = (known.len() as u32, Vec::new());
            match self.query(id).reach {
                Reach::Nested(nesting, allows_leaves) => {
                    return self.plain_leaves(
                        cx,
                        id,
                        Reach::leaf(nesting.room.is_simple),
                        if allows_leaves { cost } else { 0 },
                    );
                }
                Reach::Simple if cost <= DEAREST_SIMPLE || self.query(id).ty == TypeId::STR => {
                    return self.plain_leaves(cx, id, Reach::Leaf, cost);
                }
                _ if next == 0 || cx.meter.is_spent() => {}
                Reach::Simple if next <= DEAREST_SIMPLE => {
                    let leaves = self.plain_leaves(cx, id, Reach::Leaf, next);
                    found.extend(leaves.iter());
                }
                Reach::Simple => self.refine_simply(cx, id, next, &mut found),
                _ => self.refine(cx, id, next, &mut found),
            }
            let leaves = if found.is_empty() && next > 0 {
                self.query(id).leaves[0].clone()
            } else {
                found.into()
            };
            self.query_mut(id).leaves.push(leaves);
        }
    }

    fn plain_leaves(&mut self, cx: &mut Base, id: QueryId, reach: Reach, cost: u32) -> ExprList {
        let query = self.query(id);
        let plain = match query.plain {
            Some(plain) => plain,
            None => {
                let plain = self.ask(cx, query.scope, query.ty, reach, &query.worlds.clone());
                *self.query_mut(id).plain.insert(plain)
            }
        };
        self.leaves(cx, plain, cost)
    }

    /// The least cost, up to `most`, at which the query has a leaf.
    pub(super) fn cheapest_leaf(&mut self, cx: &mut Base, id: QueryId, most: u32) -> Option<u32> {
        cx.meter.spend(2);
        (1..=most).find(|&cost| !self.leaves(cx, id, cost).is_empty())
    }

    fn refine(&mut self, cx: &mut Base, id: QueryId, cost: u32, found: &mut Vec<ExprId>) {
        cx.meter.spend(12);
        let query = self.query(id);
        let (scope, ty, reach, worlds) = (query.scope, query.ty, query.reach, query.worlds.clone());
        let Some(&shaped) = worlds.iter().find(|world| world.goal != ValueId::ANY) else {
            // Nothing to go by: every term is a candidate.
            found.extend(self.bank.guess_any(cx, scope, ty, cost));
            if let Some(suggested) = cx
                .evidence
                .suggested
                .get(&ty)
                .filter(|_| cost == cost::SHARED_LITERAL)
            {
                found.extend(
                    suggested
                        .iter()
                        .map(|&literal| cx.exprs.add(Form::Literal(literal), ty, cost, &[])),
                );
            }
            return found.retain(|&term| self.bank.run.may_satisfy(cx, term, &worlds));
        };
        self.irefine_guess(cx, id, cost, found);
        let shape = cx.library.types.get(ty);
        if is_scalar(shape) {
            self.irefine_literal(cx, id, shaped.goal, cost, found);
        } else if !matches!(shape, Type::Opaque(_) | Type::Fun(..)) {
            self.irefine_ctor(cx, id, shaped.goal, cost, found);
        }
        self.run_backwards(cx, id, reach, cost, found);
        if reach == Reach::Leaf {
            self.add_simple_compounds(cx, id, cost, found);
        }
    }
}
