//! Terms for the arms that no example reaches.

use super::expr::{ExprId, Form, slot_bit};
use super::guess::{DEAREST_GUESS, Kind};
use super::sketch::{Fill, NodeId};
use super::{Engine, rank};
use crate::TypeId;
use crate::ordered::Map;

impl Engine<'_> {
    /// Gives a term to each hole under `id`, unless some hole has none.
    pub(super) fn fill_unreached(&mut self, id: NodeId) -> bool {
        let Some((split, arms)) = self.sketch.arms(id) else {
            return !matches!(self.sketch.node(id).fill, Fill::Hole) || self.fill_with(id, None);
        };
        let node = *self.sketch.node(id);
        let outer_slots = slot_bit(self.scopes.get(node.scope).slots.len()) - 1;
        // The term that most other arms share is what a programmer would put after `_`.
        let mut counts = Map::<u64, usize>::new();
        let mut shared = Vec::new();
        for &arm in &arms {
            if let Fill::Leaf(term) = self.sketch.node(arm).fill
                && self.exprs.get(term).slots & !outer_slots == 0
            {
                *counts.entry(self.exprs.get(term).shape).or_default() += 1;
                shared.push(term);
            }
        }
        let rank = |term: &ExprId| {
            let expr = self.exprs.get(*term);
            let is_neutral = matches!(expr.form, Form::Ctor(crate::Variant(0))) && expr.arity == 0;
            (
                counts[&expr.shape],
                expr.is_atom,
                is_neutral,
                std::cmp::Reverse(expr.cost),
            )
        };
        let common = shared
            .iter()
            .rev()
            .copied()
            .max_by_key(rank)
            .map(|term| (term, counts[&self.exprs.get(term).shape]));
        let unchanged = split
            .scrutinees
            .first()
            .copied()
            .filter(|&term| self.exprs.get(term).ty == node.ty && node.ty != TypeId::BOOL);
        let default = match common {
            Some((term, count)) if count > 1 => Some(term),
            _ if unchanged.is_some() => unchanged,
            Some((term, _))
                if self.exprs.get(term).cost == rank::NODE && self.exprs.get(term).slots != 0 =>
            {
                Some(term)
            }
            _ => None,
        };
        let fallback = common.map(|(term, _)| term);
        arms.into_iter()
            .all(|arm| match self.sketch.node(arm).fill {
                Fill::Hole => self.fill_with(arm, default) || self.fill_with(arm, fallback),
                _ => self.fill_unreached(arm),
            })
    }

    /// Fills a hole with `term`, or else with the simplest term there is.
    fn fill_with(&mut self, id: NodeId, term: Option<ExprId>) -> bool {
        let node = *self.sketch.node(id);
        let simplest = |this: &mut Self, (cost, kind)| {
            this.guess(node.scope, node.ty, kind, cost)
                .iter()
                .copied()
                .find(|&term| !this.exprs.get(term).walks)
        };
        let mut shelves = (1..=DEAREST_GUESS)
            .flat_map(|cost| [(cost, Kind::Introduction), (cost, Kind::Elimination)]);
        let term = term.or_else(|| shelves.find_map(|shelf| simplest(self, shelf)));
        term.inspect(|&term| self.sketch.choose(id, Fill::Leaf(term), node.opens))
            .is_some()
    }
}
