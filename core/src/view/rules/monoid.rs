//! The ways to combine results.

use crate::view::shape::{element, is_number, success};
use crate::view::terms::{Slot, blank, lambda, or_else, substituted, succeeding, text};
use crate::{Arm, Binding, Op, Pattern, Term, TypeId, Types, Var, Variant};

#[derive(Clone, Debug)]
pub struct Monoid {
    /// `FindMap` stands for the first `Some` or `Err`. `Fold` stands for one change after another
    /// to a parameter, which is then the identity.
    pub op: Op,
    pub ty: TypeId,
    pub identity: Term,
}

impl Monoid {
    /// Those of a type, commonest first.
    pub fn all(types: &Types, ty: TypeId) -> Vec<Self> {
        if success(types, ty) == Some((Variant::OK, TypeId::UNIT)) {
            let identity = succeeding(types, ty, Term::Tuple(Vec::new()));
            return vec![Self {
                op: Op::FindMap,
                ty,
                identity,
            }];
        }
        let ops: &[Op] = match blank(types, ty) {
            None => &[],
            _ if ty == TypeId::BOOL => &[Op::Or, Op::And],
            _ if is_number(types, ty) => &[Op::Add, Op::Max],
            _ if types.option_item(ty).is_some() => &[Op::FindMap],
            _ => &[Op::Concat],
        };
        let monoid = |&op: &Op| {
            let identity = if op == Op::And {
                Term::bool(true)
            } else {
                blank(types, ty)?
            };
            Some(Self { op, ty, identity })
        };
        crate::Collect::collect_vec(ops.iter().filter_map(monoid))
    }

    pub fn combine(&self, left: Term, right: Term) -> Term {
        match (left, right) {
            (only, other) | (other, only) if other == self.identity => only,
            (first, then) if self.op == Op::Fold => substituted(&then, &mut |var| {
                (Term::Var(var) == self.identity).then(|| first.clone())
            }),
            (Term::Seq(ty, mut these), Term::Seq(_, those)) => {
                these.extend(those);
                Term::Seq(ty, these)
            }
            // A test that finds nothing goes on to the next.
            (Term::Match(test, mut arms), right)
                if self.op == Op::FindMap && self.is_test(&arms) =>
            {
                arms[1].body = right;
                test.matching(arms)
            }
            (left, right) if self.is_first_error() => self.unless_failed(left, right),
            (left, right) if self.op == Op::FindMap => or_else(self.ty, left, right),
            // Grouped to the left, a chain needs no parentheses.
            (left, Term::Op(op, _, mut pair)) if op == self.op => {
                let last = pair.remove(1);
                self.combine(self.combine(left, pair.remove(0)), last)
            }
            (left, right) => Term::Op(self.op, self.ty, vec![left, right]),
        }
    }

    fn is_test(&self, arms: &[Arm]) -> bool {
        matches!(arms, [found, other] if matches!(found.body, Term::Ctor(..)) && found.body != self.identity && other.body == self.identity)
    }

    fn is_first_error(&self) -> bool {
        self.op == Op::FindMap && !self.identity.children()[0].children().is_empty()
    }

    /// `first?; then`
    fn unless_failed(&self, first: Term, then: Term) -> Term {
        let var = Slot::Local.var(0);
        let failure = Term::ctor(self.ty, Variant::ERR, vec![Term::Var(var)]);
        first.matching(vec![
            Arm::new(Pattern::ctor(Variant::OK, vec![Pattern::Wild]), then),
            Arm::new(
                Pattern::ctor(Variant::ERR, vec![Pattern::Bind(var)]),
                failure,
            ),
        ])
    }

    pub fn total(&self, terms: Vec<Term>) -> Term {
        let are_tests = terms
            .iter()
            .all(|it| matches!(it, Term::Match(_, arms) if self.is_test(arms)));
        let terms = terms.into_iter();
        if self.is_first_error() || self.op == Op::FindMap && are_tests {
            return terms.rfold(self.identity.clone(), |rest, term| self.combine(term, rest));
        }
        terms.fold(self.identity.clone(), |sum, term| self.combine(sum, term))
    }

    /// The combination of `each` for every element `var` of `items`.
    pub fn over(
        &self,
        types: &mut Types,
        items: Term,
        (var, item): (Var, TypeId),
        each: Term,
    ) -> Term {
        let (ty, results) = (self.ty, types.seq(self.ty));
        let map = |op, ty, items, each| Term::Op(op, ty, vec![items, lambda(var, item, each)]);
        let mapped = |ty, items, each| match each {
            Term::Var(own) if own == var => items,
            _ => map(Op::Map, ty, items, each),
        };
        match (self.op, each) {
            (op, each) if matches!(op, Op::Fold | Op::BitOr) || self.is_first_error() => {
                let state = Binding {
                    var: Var(var.0 + (1 << 20)),
                    ty,
                };
                let step = Term::lambda(
                    vec![state, Binding { var, ty: item }],
                    self.combine(Term::Var(state.var), each),
                );
                Term::Op(Op::Fold, ty, vec![items, self.identity.clone(), step])
            }
            (Op::Or, each) => map(Op::Any, ty, items, each),
            (Op::And, each) => map(Op::All, ty, items, each),
            (Op::FindMap, each) => map(Op::FindMap, ty, items, each),
            (Op::Add, each)
                if ty == TypeId::USIZE
                    && crate::view::terms::number(types, ty, 1).as_ref() == Some(&each) =>
            {
                Term::Op(Op::Len, ty, vec![items])
            }
            (Op::Add, each) => Term::Op(Op::Sum, ty, vec![mapped(results, items, each)]),
            (Op::Max, each) => {
                let greatest = vec![mapped(results, items, each)];
                let greatest = Term::Op(Op::Greatest, types.option(ty), greatest);
                Term::Op(Op::UnwrapOr, ty, vec![greatest, self.identity.clone()])
            }
            (_, Term::Seq(_, mut only)) if only.len() == 1 => mapped(ty, items, only.remove(0)),
            (_, each) if element(types, ty).is_some() => map(Op::FlatMap, ty, items, each),
            (_, each) => Term::Op(Op::Join, ty, vec![mapped(results, items, each), text("")]),
        }
    }
}
