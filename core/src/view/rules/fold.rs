//! Combine the children's results: count, depth, contains, collect, sum, find.

use super::monoid::Monoid;
use crate::ordered::{Set, Sort};
use crate::score::{Bits, spelled};
use crate::view::bank::{Bank, Piece, parameters};
use crate::view::conditions::{Site, conditions, guards, slots};
use crate::view::context::{Context, param};
use crate::view::draft::{Draft, Exception, Scheme, Writer};
use crate::view::explain::{ASKING, Reading};
use crate::view::shape::{
    self, Case, Selector, cases, element, fields, holders, is_declared, is_enum,
};
use crate::view::terms::{Slot, applied, binder, lambda, not, number, op, text};
use crate::view::trial::Trial;
use crate::{Arm, Collect, Expectation, FunctionId, Op, Term, Type, TypeId, Types, Value, Variant};
use std::rc::Rc;

#[derive(Clone)]
struct Fold {
    monoid: Monoid,
    own: Own,
    /// The types that can hold the root's again, or another recursive one.
    branching: Set<TypeId>,
    /// What the stub makes of the combined result, which is [`Slot::It`].
    finish: Option<Term>,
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
}

pub fn propose(cx: &mut Context, subject: usize, seen: &[Case], drafts: &mut Vec<Draft>) {
    let (problem, types) = (cx.problem, &mut cx.library.types);
    let root = problem.params[subject];
    let mut recursive = types.reachable(&[root]);
    recursive.retain(|&ty| is_declared(types, ty) && types.is_recursive(ty));
    let branching = holders(types, root, &recursive);
    for (ty, finish, sink, bits) in finishes(cx, subject) {
        for (rank, monoid) in Monoid::all(&cx.library.types, ty).into_iter().enumerate() {
            for (own, more) in contributions(cx, subject, &monoid, &recursive, seen) {
                let types = &cx.library.types;
                let is_shallow =
                    matches!(&own, Own::Picked(_, term) if !term.mentions(Slot::It.var(0)));
                let marked = match &own {
                    Own::Nothing => Vec::new(),
                    Own::One(counted, _) => counted.clone(),
                    Own::Itself(ty, _) | Own::Picked(Selector { ty, name: None }, _) => vec![*ty],
                    Own::Picked(selector, _) => selector.owners(types, root),
                };
                let (monoid, branching, finish) =
                    (monoid.clone(), branching.clone(), finish.clone());
                let scheme = Rc::new(Fold {
                    monoid,
                    own,
                    branching,
                    finish,
                });
                let bits = super::RULE + bits + more + Bits::whole(rank as u32);
                let mut draft = Draft::new(problem, subject, scheme, bits);
                draft.carried.retain(|&at| Some(at) != sink);
                draft.marked = marked;
                // A truth that needs no recursion fits too easily by chance.
                draft.witnesses += usize::from(is_shallow && ty == TypeId::BOOL);
                drafts.push(draft);
            }
        }
    }
}

/// The types to combine in, each with the step from there to the result, and a parameter that it uses up.
fn finishes(cx: &mut Context, subject: usize) -> Vec<(TypeId, Option<Term>, Option<usize>, Bits)> {
    let (problem, types, it) = (cx.problem, &mut cx.library.types, Slot::It.term(0));
    let result = problem.result;
    let mut all = vec![(result, None, None, Bits(0))];
    if problem.given.arms.is_some() {
        return all;
    }
    let mut add = |ty, term, sink, bits| all.push((ty, Some(term), sink, Bits::whole(bits)));
    for (at, &ty) in problem.params.iter().enumerate() {
        if let Some(monoid) = Monoid::all(types, result)
            .first()
            .filter(|_| at != subject && ty == result && ty != TypeId::BOOL)
        {
            add(result, monoid.combine(param(at), it.clone()), Some(at), 1);
        }
    }
    let mut unary = |ops: &[Op], from: TypeId, types: &Types, bits| {
        let (mut term, mut ty) = (it.clone(), from);
        for (at, &step) in ops.iter().enumerate() {
            let to = if at + 1 == ops.len() { result } else { from };
            if !step.entry().scheme.accepts(types, &[ty], to) {
                return;
            }
            (term, ty) = (op(step, to, &[&term]), to);
        }
        add(from, term, None, bits);
    };
    if element(types, result).is_some() {
        unary(&[Op::Sort, Op::Dedup], result, types, 4);
        unary(&[Op::Distinct], result, types, 5);
        unary(&[Op::Sort], result, types, 6);
    } else if let Some(item) = types.option_item(result) {
        let items = types.seq(item);
        unary(&[Op::Greatest], items, types, 2);
        unary(&[Op::Least], items, types, 3);
    } else if result == TypeId::STR {
        for separator in [" ", ", ", "\n"] {
            let joined = op(Op::Join, result, &[&it, &text(separator)]);
            add(types.seq(result), joined, None, 5);
        }
    }
    all
}

/// The terms over a bank that are results of the monoid, or single items of one.
fn values(cx: &mut Context, bank: &mut Bank, monoid: &Monoid) -> Vec<Reading> {
    let (ty, types) = (monoid.ty, &cx.library.types);
    let (listed, optional) = (element(types, ty), types.option_item(ty));
    let mut found = bank
        .pieces(cx, ty)
        .iter()
        .map_vec(|it| (it.term.clone(), it.bits));
    if let Some(item) = listed.or(optional) {
        let mut items = bank
            .pieces(cx, item)
            .iter()
            .map_vec(|it| (it.term.clone(), it.bits));
        items.retain(|it| !matches!(it.0, Term::Literal(_)));
        // A tuple of fields, as in a list of names and values.
        if let Type::Tuple(parts) = cx.library.types.get(item) {
            let slot = |&ty: &TypeId| Some(bank.slots.iter().find(|it| it.ty == ty)?.term.clone());
            items.extend(
                parts
                    .iter()
                    .try_map_vec(slot)
                    .map(|it| (Term::Tuple(it), Bits::whole(3))),
            );
        }
        for (term, bits) in items {
            found.push(match listed {
                Some(item) => (Term::Seq(item, vec![term]), bits),
                None => (Term::ctor(ty, Variant::SOME, vec![term]), bits),
            });
        }
    }
    // The constant that is not the identity is the commonest of all.
    let one = number(&cx.library.types, ty, 1).unwrap_or(Term::bool(monoid.op == Op::Or));
    for reading in &mut found {
        if reading.0 == one || reading.0 == monoid.identity {
            reading.1 = Bits::whole(1);
        } else if matches!(reading.0, Term::Op(..)) && cx.problem.params.len() == 1 {
            reading.1 += Bits::whole(2);
        }
    }
    found.order_by_key(|reading| reading.1);
    found
}

fn contributions(
    cx: &mut Context,
    subject: usize,
    monoid: &Monoid,
    recursive: &[TypeId],
    seen: &[Case],
) -> Vec<(Own, Bits)> {
    let (types, root) = (&cx.library.types, cx.problem.params[subject]);
    let mut found = vec![(Own::Nothing, Bits(0))];
    let item = element(types, monoid.ty);
    if matches!(types.get(monoid.ty), Type::Int(_)) {
        let enums = recursive
            .iter()
            .copied()
            .filter(|&ty| is_enum(types, ty))
            .collect_vec();
        let mut families = enums.iter().take(3).map_vec(|&ty| vec![ty]);
        shape::include(&mut families, enums);
        shape::include(&mut families, recursive.to_vec());
        for (rank, family) in families
            .into_iter()
            .enumerate()
            .filter(|it| !it.1.is_empty())
        {
            for (leaves, bits) in [(None, 1), (Some(true), 3), (Some(false), 3)] {
                let bits = Bits::whole(bits + rank.min(2) as u32);
                found.push((Own::One(family.clone(), leaves), bits));
            }
        }
    }

    let mut selectors = Selector::shared(types, seen);
    for ty in [Some(root), item]
        .into_iter()
        .flatten()
        .filter(|ty| recursive.contains(ty))
    {
        shape::include(&mut selectors, Selector { ty, name: None });
    }
    let others = (0..cx.problem.params.len())
        .filter(|&at| at != subject)
        .collect_vec();
    for &ty in recursive.iter().take(4) {
        let mut slots = vec![Piece::slot(Slot::It.term(0), ty, Vec::new())];
        slots.extend(parameters(cx, &others, &[]));
        let mut bank = Bank::new(cx, 0, slots);
        bank.slots.truncate(1 + others.len());
        let mut terms = values(cx, &mut bank, monoid);
        terms.retain(|it| it.0.mentions(Slot::It.var(0)));
        // Only the nodes that pass a test, as in a search by a closure.
        let tests = bank.pieces(cx, TypeId::BOOL);
        let is_test =
            |it: &&Piece| matches!(it.term, Term::Apply(..)) && it.term.mentions(Slot::It.var(0));
        for test in tests
            .iter()
            .filter(is_test)
            .take(2)
            .filter(|_| monoid.ty != TypeId::BOOL)
        {
            let passed =
                terms
                    .first()
                    .map(|it| it.0.clone())
                    .or(number(&cx.library.types, monoid.ty, 1));
            let tested = passed.map(|it| {
                crate::view::terms::branch(test.term.clone(), it, monoid.identity.clone())
            });
            found.extend(tested.map(|term| (Own::Itself(ty, term), test.bits + Bits::whole(1))));
        }
        found.extend(
            terms
                .into_iter()
                .take(2)
                .map_vec(|(term, bits)| (Own::Itself(ty, term), bits + Bits(8))),
        );
    }
    for selector in selectors {
        let is_child = recursive.contains(&selector.ty);
        let mut slots = vec![Piece::slot(Slot::It.term(0), selector.ty, Vec::new())];
        slots.extend(parameters(cx, &others, &[]));
        let mut bank = Bank::new(cx, 0, slots);
        let mut terms = values(cx, &mut bank, monoid);
        terms.retain(|(term, _)| {
            let is_used = term.mentions(Slot::It.var(0));
            let is_plain = is_child && selector.name.is_none() && *term != monoid.identity;
            is_used && (is_plain || !is_child)
                || is_plain && !others.iter().any(|&at| term == &param(at))
        });
        for (term, bits) in terms.into_iter().take(2) {
            let choice = Bits::whole(if is_child {
                1
            } else {
                3 + u32::from(selector.name.is_none())
            });
            found.push((Own::Picked(selector.clone(), term), bits + choice));
        }
    }
    found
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

    /// The bodies that an exception may have, given the terms for what its node contributes.
    fn bodies(&self, cx: &Context, case: Case, bank: &Bank, own: &[Reading]) -> Vec<Reading> {
        let (monoid, types) = (&self.monoid, &cx.library.types);
        let (branches, children) = (self.branches(types, case), Slot::Children.term(0));
        let mut bodies = Vec::new();
        let mut add = |term, bits: Bits, more| bodies.push((term, bits + Bits::whole(more)));
        for (term, bits) in own {
            let is_absorbing = matches!(term, Term::Ctor(..)) && *term != monoid.identity;
            if branches.is_empty() || is_absorbing {
                add(term.clone(), *bits, 0);
                continue;
            }
            add(
                term.clone(),
                *bits,
                if *term == monoid.identity { 1 } else { 3 },
            );
            add(monoid.combine(term.clone(), children.clone()), *bits, 0);
            match monoid.op {
                _ if *term == monoid.identity => {}
                Op::Max => add(self.join(term.clone(), children.clone(), true), *bits, 0),
                Op::Concat => add(monoid.combine(children.clone(), term.clone()), *bits, 2),
                Op::Add if !matches!(term, Term::Op(..)) => {
                    add(op(Op::Mul, monoid.ty, &[term, &children]), *bits, 4);
                }
                _ => {}
            }
        }
        // One child counts differently: it is left out, or is alone, or is where a name is bound.
        let with = |changed: &dyn Fn(usize, Term) -> Term| {
            monoid.total(
                branches
                    .iter()
                    .map_vec(|&at| changed(at, Slot::Visited.term(at))),
            )
        };
        let identity = || monoid.identity.clone();
        for &one in branches.iter().filter(|_| branches.len() > 1) {
            add(
                with(&|at, it| if at == one { identity() } else { it }),
                Bits(0),
                5,
            );
            if branches.len() > 2 {
                add(Slot::Visited.term(one), Bits(0), 6);
            }
        }
        let (Some(item), Some(&last)) = (element(types, monoid.ty), branches.last()) else {
            return bodies;
        };
        let (var, each) = (Slot::Local.var(0), Slot::Local.term(0));
        for name in bank
            .slots
            .iter()
            .filter(|slot| !self.branching.contains(&slot.ty))
        {
            let is_free = match name.ty {
                ty if ty == item => op(Op::Ne, TypeId::BOOL, &[&each, &name.term]),
                ty if ty == monoid.ty => not(op(Op::Contains, TypeId::BOOL, &[&name.term, &each])),
                _ => continue,
            };
            let free = |it| {
                Term::Op(
                    Op::Filter,
                    monoid.ty,
                    vec![it, lambda(var, item, is_free.clone())],
                )
            };
            add(
                with(&|at, it| if at == last { free(it) } else { it }),
                name.bits,
                4,
            );
            if branches.len() > 1 {
                add(free(children.clone()), name.bits, 6);
            }
        }
        bodies
    }

    /// The weights that would make an example's number right, if each of `count` nodes had one.
    fn weights(
        &self,
        cx: &mut Context,
        trial: &Trial,
        example: usize,
        count: usize,
    ) -> Vec<Reading> {
        let claim = &cx.problem.examples[example].alternatives[0];
        let found = cx.run(&trial.program, FunctionId::MAIN, &claim.arguments);
        let (Expectation::Equal(wanted), Some(found)) = (&claim.expectation, found) else {
            return Vec::new();
        };
        let values = &cx.library.values;
        let (Value::Int(wanted), Value::Int(found)) = (values.get(*wanted), values.get(found))
        else {
            return Vec::new();
        };
        let share = wanted.bits().wrapping_sub(found.bits()) / count as i128;
        let weight = share.wrapping_add(i128::from(matches!(self.own, Own::One(..))));
        match number(&cx.library.types, self.monoid.ty, weight) {
            Some(Term::Literal(literal)) if !(0..3).contains(&weight) => {
                vec![(
                    Term::Literal(literal.clone()),
                    spelled(&literal) + Bits::whole(2),
                )]
            }
            _ => Vec::new(),
        }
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

    fn tidy(&self, term: &mut Term) {
        term.rewrite(&mut |term| {
            if let Term::Op(op, ty, pair) = term
                && (*op, *ty) == (self.monoid.op, self.monoid.ty)
                && *op != Op::FindMap
            {
                let right = pair.remove(1);
                *term = self.monoid.combine(pair.remove(0), right);
            }
        });
    }

    fn exceptions(&self, cx: &mut Context, trial: &mut Trial, example: usize) -> Vec<Exception> {
        let subject = trial.draft.subject;
        let arguments = &*cx.problem.examples[example].alternatives[0].arguments;
        let nodes = shape::nodes(cx.library, arguments[subject], cx.problem.params[subject]);
        let (mut found, mut tried) = (Vec::new(), Vec::new());
        // A rule that only notices children says too little to bear exceptions.
        if matches!(&self.own, Own::Picked(_, term) if !term.mentions(Slot::It.var(0))) {
            return found;
        }
        for &(value, case) in nodes.iter().take(if cx.effort < ASKING { 24 } else { 0 }) {
            let is_first = tried.iter().all(|&(_, other)| other != case);
            let is_guarded = cx.effort > 0 || !trial.draft.carried.is_empty();
            if tried.contains(&(value, case)) || !is_first && !is_guarded {
                continue;
            }
            tried.push((value, case));
            let mut own = slots(cx, trial, case, &[Site { value, arguments }]);
            if element(&cx.library.types, self.monoid.ty)
                .or(cx.library.types.option_item(self.monoid.ty))
                == Some(case.0)
            {
                own.push(Piece::slot(param(subject), case.0, vec![value]));
            }
            let parts = shape::inside(cx.library, value, case.0);
            let weights = self.weights(
                cx,
                trial,
                example,
                nodes.iter().filter(|it| it.1 == case).count(),
            );
            for condition in conditions(cx, &parts[..if cx.effort > 0 { parts.len() } else { 0 }]) {
                let mut bank = Bank::new(cx, 1, [&condition.slots[..], &own].concat());
                let terms = [&weights[..], &values(cx, &mut bank, &self.monoid)].concat();
                let mut bodies = self.bodies(cx, case, &bank, &terms);
                bodies.order_by_key(|body| body.1);
                cx.spend(60 * bodies.len());
                let is_total = condition.tests.is_empty();
                let count = if !is_total {
                    8
                } else if is_first {
                    60
                } else {
                    0
                };
                for (body, bits) in bodies.iter().take(count) {
                    found.push(condition.exception(case, None, body.clone(), *bits));
                }
                if is_guarded && condition.tests.len() < 2 {
                    for guard in guards(cx, &mut bank, &condition) {
                        for (body, bits) in bodies.iter().take(6) {
                            found.push(condition.exception(
                                case,
                                Some(&guard),
                                body.clone(),
                                *bits,
                            ));
                        }
                    }
                }
            }
        }
        for exception in found
            .iter_mut()
            .filter(|_| matches!(self.own, Own::Picked(..)))
        {
            exception.bits += Bits::whole(2);
        }
        cx.spend(60 * found.len());
        found
    }
}
