//! Combine the children's results: count, depth, contains, collect, sum, find.

mod exceptions;
mod proposals;

pub use proposals::propose;

use super::monoid::Monoid;
use crate::ordered::Set;
use crate::view::context::{Context, param};
use crate::view::draft::{Draft, Exception, Scheme, Writer};
use crate::view::shape::{self, Case, Selector, cases, fields, is_declared};
use crate::view::terms::{Slot, applied, binder, choice, number};
use crate::view::trial::Trial;
use crate::{Arm, Collect, Op, Pattern, Term, Type, TypeId, Types, Variant};

#[derive(Clone)]
struct Fold {
    monoid: Monoid,
    own: Own,
    /// The types that can hold the root's again, or another recursive one.
    branching: Set<TypeId>,
    /// What the stub makes of the combined result, which is [`Slot::It`].
    finish: Option<Term>,
    /// Whether each variant does something of its own with its children, as in an evaluator.
    is_algebra: bool,
}

/// What a node adds to its children's results.
#[derive(Clone)]
enum Own {
    Nothing,
    /// One for each node of these types; if given, only for leaves or only for branches.
    One(Vec<TypeId>, Option<bool>),
    /// This term of the node itself, if it has this type.
    Itself(TypeId, Term),
    /// This term of each selected field, which is not entered.
    Picked(Selector, Term),
    /// A term for each variant of this type, such as its name.
    Listed(TypeId, Vec<Term>),
}

impl Fold {
    /// The combined results for a value, and `None` if nothing in it can contribute.
    fn gather(&self, writer: &mut Writer, value: Term, ty: TypeId) -> Option<Term> {
        if let Own::Picked(
            Selector {
                ty: picked,
                name: None,
            },
            term,
        ) = &self.own
            && *picked == ty
        {
            return Some(applied(term, &value));
        }
        if !writer.live.contains(&ty) {
            return None;
        }
        if writer.enters(ty) {
            return Some(
                self.unfolded(writer, &value, ty)
                    .unwrap_or_else(|| writer.call(value, ty)),
            );
        }
        match writer.types.get(ty).clone() {
            Type::Seq(item) => {
                let var = writer.local();
                let each = self.gather(writer, Term::Var(var), item)?;
                Some(self.monoid.over(writer.types, value, (var, item), each))
            }
            Type::Tuple(parts) => self.sum(writer, &parts, &|at| value.clone().proj(at)),
            _ => {
                let mut is_idle = true;
                let arms = cases(writer.types, ty).into_iter().map_vec(|case| {
                    let parts = fields(writer.types, case);
                    let first = writer.locals(parts.len());
                    let body = self.sum(writer, &parts, &|at| Slot::Local.term(first + at));
                    is_idle &= body.is_none();
                    let body = body.unwrap_or_else(|| self.monoid.identity.clone());
                    Arm::new(binder(case.1, parts.len(), Slot::Local, first), body)
                });
                (!is_idle).then(|| value.matching(arms))
            }
        }
    }

    fn sum(
        &self,
        writer: &mut Writer,
        parts: &[TypeId],
        part: &dyn Fn(usize) -> Term,
    ) -> Option<Term> {
        let results = parts.iter().enumerate();
        let results = results
            .filter_map(|(at, &ty)| self.gather(writer, part(at), ty))
            .collect_vec();
        (!results.is_empty()).then(|| self.monoid.total(results))
    }

    /// The result for a struct that only holds children, which needs no function of its own.
    fn unfolded(&self, writer: &mut Writer, value: &Term, ty: TypeId) -> Option<Term> {
        let case = (ty, Variant(0));
        let is_plain = shape::is_struct(writer.types, ty)
            && ty != writer.problem.params[writer.draft.subject]
            && writer.draft.exceptions.iter().all(|it| it.case != case)
            && self.branches(writer.types, case).len() < 3
            && self.idle(writer, case) == self.monoid.identity;
        writer
            .unfolding
            .as_mut()
            .filter(|outer| is_plain && outer.len() < 2 && !outer.contains(&ty))?
            .push(ty);
        let children = self.children(writer, case);
        writer.unfolding.as_mut()?.pop();
        Some(crate::view::terms::substituted(&children, &mut |var| {
            Some(value.clone().proj(Slot::Field.place(var)?))
        }))
    }

    /// The fields that hold further nodes.
    fn branches(&self, types: &Types, case: Case) -> Vec<usize> {
        let fields = types.fields(case.0, case.1);
        (0..fields.len())
            .filter(|&at| self.branching.contains(&fields[at]))
            .collect_vec()
    }

    /// A node's own contribution with its children's. A depth adds where it would otherwise combine.
    fn join(&self, own: Term, children: Term, is_level: bool) -> Term {
        if self.monoid.op == Op::Max
            && is_level
            && own != self.monoid.identity
            && children != self.monoid.identity
        {
            return Term::Op(Op::Add, self.monoid.ty, vec![own, children]);
        }
        self.monoid.combine(own, children)
    }
}

impl Scheme for Fold {
    fn output(&self, _: &mut Types, _: TypeId) -> TypeId {
        self.monoid.ty
    }

    fn arm(&self, writer: &mut Writer, case: Case) -> Option<Term> {
        let (own, children) = (self.idle(writer, case), self.children(writer, case));
        Some(self.join(own, children, true))
    }

    fn visit(&self, writer: &mut Writer, value: Term, ty: TypeId) -> Term {
        (self.gather(writer, value, ty)).unwrap_or_else(|| self.monoid.identity.clone())
    }

    fn children(&self, writer: &mut Writer, case: Case) -> Term {
        let fields = fields(writer.types, case).into_iter().enumerate();
        self.monoid
            .total(fields.map_vec(|(at, ty)| match &self.own {
                Own::Picked(selector, term) if selector.takes(writer.types, case, at) => {
                    applied(term, &Slot::Field.term(at))
                }
                _ => self.visit(writer, Slot::Field.term(at), ty),
            }))
    }

    fn idle(&self, writer: &mut Writer, case: Case) -> Term {
        let is_leaf = || self.branches(writer.types, case).is_empty();
        let own = match &self.own {
            Own::One(counted, leaves)
                if counted.contains(&case.0) && leaves.is_none_or(|it| it == is_leaf()) =>
            {
                number(writer.types, self.monoid.ty, 1)
            }
            Own::Itself(ty, term) if *ty == case.0 => {
                Some(applied(term, &param(writer.draft.subject)))
            }
            Own::Listed(ty, names) if *ty == case.0 => Some(names[case.1.0].clone()),
            _ => None,
        };
        own.unwrap_or_else(|| self.monoid.identity.clone())
    }

    fn entry(&self, writer: &mut Writer) -> Option<Term> {
        let subject = writer.draft.subject;
        let root = writer.problem.params[subject];
        let whole = match is_declared(writer.types, root) {
            true => self
                .finish
                .as_ref()
                .map(|_| writer.call(param(subject), root))?,
            false => self.visit(writer, param(subject), root),
        };
        Some(
            self.finish
                .as_ref()
                .map_or(whole.clone(), |finish| applied(finish, &whole)),
        )
    }

    fn tidy(&self, writer: &mut Writer, _: Case, term: &mut Term) {
        term.rewrite(&mut |term| {
            if let Term::Match(test, arms) = term
                && let [yes, no] = &arms[..]
                && yes.pattern == Pattern::ctor(Variant::TRUE, Vec::new())
                && matches!(**test, Term::Op(_, TypeId::BOOL, _) | Term::Apply(..))
                && no.pattern == Pattern::ctor(Variant::FALSE, Vec::new())
            {
                *term = choice(
                    writer.types,
                    self.monoid.ty,
                    (**test).clone(),
                    yes.body.clone(),
                    no.body.clone(),
                );
            }
            if let Term::Op(op, ty, pair) = term
                && (*op, *ty) == (self.monoid.op, self.monoid.ty)
                && !matches!(op, Op::FindMap | Op::Fold)
            {
                let right = pair.remove(1);
                *term = self.monoid.combine(pair.remove(0), right);
            }
        });
    }

    fn exceptions(&self, cx: &mut Context, trial: &mut Trial, example: usize) -> Vec<Exception> {
        self.mend(cx, trial, example)
    }

    /// A number or a single find says little of the nodes that made it, so the rule's own choice and
    /// each exception use up one example. One more must bear them out.
    fn is_borne_out(&self, cx: &mut Context, draft: &Draft) -> bool {
        let mut bodies = Vec::new();
        draft
            .exceptions
            .iter()
            .for_each(|it| shape::include(&mut bodies, &it.body));
        let identity = cx.eval(&self.monoid.identity, &[]);
        let idle = cx
            .calls()
            .iter()
            .filter(|call| Some(call.result) == identity)
            .count();
        let choices = bodies.len() + usize::from(!matches!(self.own, Own::Nothing));
        bodies.is_empty()
            || self.is_algebra
            || !matches!(self.monoid.op, Op::Add | Op::Max | Op::BitOr | Op::FindMap)
            || cx.problem.examples.len() - idle > choices
    }
}
