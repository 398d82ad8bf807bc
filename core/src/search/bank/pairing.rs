//! Sequences of pairs: two sequences side by side, or the neighbours in one.

use super::Bank;
use super::producer::{Operand, Producer};
use crate::search::base::{Base, ExprId, Form, ScopeId, Setting, cost_of};
use crate::{Collect, Op, Type, TypeId};

/// With more sequences than this, a scope would have more pairings than they are worth.
const MOST_PAIRED: usize = 3;

/// The variables whose elements make pairs of this type.
struct Pairing {
    operands: Vec<ExprId>,
    pair: TypeId,
}

impl Bank {
    /// A scope's [`elements`](Self::elements), then the types of pair that it can loop over.
    pub fn elements_and_pairs(&mut self, cx: &mut Base, scope: ScopeId) -> Vec<TypeId> {
        let mut elements = self.elements(cx, scope);
        for Pairing { pair, .. } in self.pairings(cx, scope) {
            if !elements.contains(&pair) {
                elements.push(pair);
            }
        }
        elements
    }

    /// The ways in which `op` makes a sequence of type `ty`.
    pub(super) fn pairings_by(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
        op: Op,
    ) -> Vec<Producer> {
        let mut producers = Vec::new();
        for pairing in self.pairings(cx, scope) {
            if pairing.operands.len() == op.entry().scheme.params.len()
                && *cx.library.types.get(ty) == Type::Seq(pairing.pair)
            {
                let given = |atom| Operand::Given([atom].into());
                let operands = pairing.operands.into_iter().map_vec(given);
                producers.push(Producer::new(Form::Op(op), ty, cost_of(op), operands));
            }
        }
        producers
    }

    fn pairings(&mut self, cx: &mut Base, scope: ScopeId) -> Vec<Pairing> {
        let (mut sequences, mut pairings) = (Vec::new(), Vec::new());
        if cx.scopes.get(scope).setting != Setting::Body || cx.scopes.family_of(scope).walks {
            return pairings;
        }
        for &atom in self.atoms(cx, scope).iter() {
            // A pair hides where its items came from, so nothing could recurse on them.
            if let Type::Seq(element) = *cx.library.types.get(cx.exprs.get(atom).ty)
                && !cx.is_recursive(element)
            {
                sequences.push((atom, element));
            }
        }
        if sequences.len() > MOST_PAIRED {
            return pairings;
        }
        for (at, &(first, a)) in sequences.iter().enumerate() {
            for &(second, b) in &sequences[at..] {
                let pair = cx.library.types.tuple(vec![a, b]);
                let operands = if first == second {
                    vec![first]
                } else {
                    vec![first, second]
                };
                pairings.push(Pairing { operands, pair });
            }
        }
        pairings
    }
}
