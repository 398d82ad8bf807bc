//! Sequences of pairs: two sequences side by side, or the neighbours in one.

use super::Engine;
use super::backwards::cost_of;
use super::expr::{ExprId, Form};
use super::producer::{Operand, Producer};
use super::scope::{ScopeId, Setting};
use crate::{Collect, Op, Type, TypeId};

/// With more sequences than this, a scope would have more pairings than they are worth.
const MOST_PAIRED: usize = 3;

/// An operation that makes pairs, on these variables.
struct Pairing {
    op: Op,
    operands: Vec<ExprId>,
    pair: TypeId,
}

impl Engine<'_> {
    /// A scope's [`elements`](Self::elements), then the types of pair that it can loop over.
    pub(super) fn elements_and_pairs(&mut self, scope: ScopeId) -> Vec<TypeId> {
        let mut elements = self.elements(scope);
        for Pairing { pair, .. } in self.pairings(scope) {
            if !elements.contains(&pair) {
                elements.push(pair);
            }
        }
        elements
    }

    /// The ways in which `op` makes a sequence of type `ty`.
    pub(super) fn pairings_by(&mut self, scope: ScopeId, ty: TypeId, op: Op) -> Vec<Producer> {
        let mut producers = Vec::new();
        for pairing in self.pairings(scope) {
            if pairing.op == op && *self.library.types.get(ty) == Type::Seq(pairing.pair) {
                let given = |atom| Operand::Given([atom].into());
                let operands = pairing.operands.into_iter().map_vec(given);
                producers.push(Producer::new(Form::Op(op), ty, cost_of(op), operands));
            }
        }
        producers
    }

    fn pairings(&mut self, scope: ScopeId) -> Vec<Pairing> {
        let (mut sequences, mut pairings) = (Vec::new(), Vec::new());
        if self.scopes.get(scope).setting != Setting::Body || self.scopes.family_of(scope).walks {
            return pairings;
        }
        for &atom in self.atoms(scope).iter() {
            // A pair hides where its items came from, so nothing could recurse on them.
            if let Type::Seq(element) = *self.library.types.get(self.exprs.get(atom).ty)
                && !self.is_recursive(element)
            {
                sequences.push((atom, element));
            }
        }
        if sequences.len() > MOST_PAIRED {
            return pairings;
        }
        for (at, &(first, a)) in sequences.iter().enumerate() {
            for &(second, b) in &sequences[at..] {
                let pair = self.library.types.tuple(vec![a, b]);
                let (op, operands) = match first == second {
                    true => (Op::Neighbours, vec![first]),
                    false => (Op::Zip, vec![first, second]),
                };
                pairings.push(Pairing { op, operands, pair });
            }
        }
        pairings
    }
}
