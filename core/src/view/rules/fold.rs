//! Combine the children's results: count, depth, contains, collect, sum, find.

use super::fallible::Fallible;
use super::monoid::Monoid;
use crate::ordered::{Set, Sort};
use crate::score::Bits;
use crate::view::bank::{Bank, Piece};
use crate::view::conditions::{Site, conditions, guards, slots};
use crate::view::context::{Context, param};
use crate::view::draft::{Draft, Exception, Scheme, Writer};
use crate::view::explain::{ASKING, Reading, explain, holds};
use crate::view::mismatch;
use crate::view::shape::{
    self, Case, Selector, cases, content, element, fields, holders, is_declared, is_enum,
};
use crate::view::terms::{Slot, applied, binder, blank, choice, lambda, not, number, op, text};
use crate::view::trial::Trial;
use crate::{
    Arm, Binding, Collect, ComponentId, Expectation, FunctionId, Int, Op, Pattern, Term, Type,
    TypeId, Types, Value, ValueId, Variant,
};
use std::rc::Rc;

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
}

pub fn propose(cx: &mut Context, subject: usize, seen: &[Case], drafts: &mut Vec<Draft>) {
    let (problem, types) = (cx.problem, &mut cx.library.types);
    let root = problem.params[subject];
    let mut recursive = types.reachable(&[root]);
    recursive.retain(|&ty| is_declared(types, ty) && types.is_recursive(ty));
    let branching = holders(types, root, &recursive);
    let plain = |monoid| Fold {
        monoid,
        own: Own::Nothing,
        branching: branching.clone(),
        finish: None,
        is_algebra: false,
    };
    for (ty, finish, sink, bits) in finishes(cx, subject) {
        for (rank, monoid) in Monoid::all(&cx.library.types, ty).into_iter().enumerate() {
            // "All" is as likely as "any", so examples that fit both leave a doubt.
            let rank = if ty == TypeId::BOOL {
                Bits(2)
            } else {
                Bits::whole(1)
            } * rank;
            for (own, more) in contributions(cx, subject, &monoid, &recursive, seen) {
                let fold = Fold {
                    own,
                    finish: finish.clone(),
                    ..plain(monoid.clone())
                };
                let mut draft = fold.draft(cx, subject, seen, bits + more + rank);
                draft.carried.retain(|&at| Some(at) != sink);
                drafts.push(draft);
            }
        }
    }
    // The search cannot see through written arms, so these are left to the view.
    if problem.given.arms.is_none() || !recursive.contains(&root) {
        return;
    }
    let ty = content(&cx.library.types, problem.result);
    for at in cx
        .others(subject)
        .into_iter()
        .filter(|&at| problem.params[at] == problem.result)
    {
        let monoid = Monoid {
            op: Op::Fold,
            ty: problem.result,
            identity: param(at),
        };
        drafts.push(plain(monoid).draft(cx, subject, seen, Bits(0)));
    }
    for monoid in Monoid::all(&cx.library.types, ty).into_iter().take(1) {
        let picked = Own::Picked(Selector { ty, name: None }, Slot::It.term(0));
        for own in [picked, Own::Nothing] {
            let fold = Fold {
                own,
                is_algebra: true,
                ..plain(monoid.clone())
            };
            let mut draft = fold.draft(cx, subject, &[], Bits::whole(4));
            (draft.witnesses, draft.unsettled) = (0, cases(&cx.library.types, root));
            if ty != problem.result {
                draft.scheme = Rc::new(Fallible {
                    rule: draft.scheme,
                    result: problem.result,
                    has_exceptions: true,
                });
            }
            drafts.push(draft);
        }
    }
}

/// The types to combine in, each with the step from there to the result, and a parameter that it uses up.
fn finishes(cx: &mut Context, subject: usize) -> Vec<(TypeId, Option<Term>, Option<usize>, Bits)> {
    let (problem, types, it) = (cx.problem, &mut cx.library.types, Slot::It.term(0));
    let result = problem.result;
    let sink = (0..problem.params.len()).find(|&at| at != subject && problem.params[at] == result);
    // A list that is passed in is there to be added to, and not to be repeated in each child's.
    let is_repeated = sink.is_some() && element(types, result).is_some();
    let mut all = vec![(
        result,
        None,
        None,
        Bits::whole(6) * usize::from(is_repeated),
    )];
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
    // Each item goes into a set or a map, by a method that takes it, or takes it and a count.
    for (at, component) in problem
        .components
        .iter()
        .enumerate()
        .filter(|it| !it.1.is_listed)
    {
        let Type::Fun(params, returned) = types.get(component.ty).clone() else {
            continue;
        };
        let (state, item) = (Slot::Local.var(0), Slot::Local.var(1));
        let each = Term::Var(item);
        let mut forms = Vec::new();
        match params[..] {
            _ if returned != result || params.first() != Some(&result) => {}
            [_, key] if sink.is_some() => forms.push((key, vec![each])),
            [_, key, value] => {
                forms.extend(number(types, value, 1).map(|one| (key, vec![each.clone(), one])));
                forms.push((
                    types.tuple(vec![key, value]),
                    vec![each.clone().proj(0), each.proj(1)],
                ));
            }
            _ => {}
        }
        for (ty, arguments) in forms {
            let step = Term::Component(ComponentId(at))
                .apply([vec![Term::Var(state)], arguments].concat());
            let step = Term::lambda(
                vec![
                    Binding {
                        var: state,
                        ty: result,
                    },
                    Binding { var: item, ty },
                ],
                step,
            );
            if let Some(start) = sink.map(param).or(blank(types, result)) {
                add(
                    types.seq(ty),
                    op(Op::Fold, result, &[&it, &start, &step]),
                    sink,
                    2,
                );
            }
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
    let others = cx.others(subject);
    for &ty in recursive.iter().take(4) {
        let mut bank = Bank::about(cx, ty, &others, &[]);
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
        let mut bank = Bank::about(cx, selector.ty, &others, &[]);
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
    fn draft(self, cx: &Context, subject: usize, seen: &[Case], bits: Bits) -> Draft {
        let (types, root) = (&cx.library.types, cx.problem.params[subject]);
        let marked = match &self.own {
            Own::Nothing => Vec::new(),
            Own::One(counted, _) => counted.clone(),
            Own::Itself(ty, _) | Own::Picked(Selector { ty, name: None }, _) => vec![*ty],
            Own::Picked(selector, _) => selector.owners(types, root),
        };
        let (mut owners, mut witnesses) = (Vec::new(), 2);
        if let Own::Picked(selector, term) = &self.own {
            let has = |&&case: &&Case| {
                (0..fields(types, case).len()).any(|at| selector.takes(types, case, at))
            };
            owners.extend(
                seen.iter()
                    .filter(|_| !self.branching.contains(&selector.ty))
                    .filter(has),
            );
            // A truth that needs no recursion fits too easily by chance.
            witnesses +=
                usize::from(!term.mentions(Slot::It.var(0)) && self.monoid.ty == TypeId::BOOL);
        }
        let draft = Draft::new(cx.problem, subject, Rc::new(self), super::RULE + bits);
        Draft {
            marked,
            owners,
            witnesses,
            ..draft
        }
    }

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

    /// What would make an example's result right, if each of `count` nodes gave it: a value of the
    /// monoid, or with `true` an item of one.
    fn lack(
        &self,
        cx: &mut Context,
        [found, wanted]: [ValueId; 2],
        count: usize,
    ) -> Option<(ValueId, bool)> {
        let values = &mut cx.library.values;
        Some(match (values.get(found), values.get(wanted)) {
            (Value::Int(found), Value::Int(wanted)) if self.monoid.op == Op::Add => {
                let share = wanted.bits().wrapping_sub(found.bits()) / count as i128;
                let weight = share.wrapping_add(i128::from(matches!(self.own, Own::One(..))));
                (values.int(Int::new(wanted.ty(), weight)?), false)
            }
            (Value::Seq(found), Value::Seq(wanted)) => {
                (*wanted.iter().find(|it| !found.contains(it))?, true)
            }
            (Value::Str(found), Value::Str(wanted)) => {
                let added = (0..=found.len()).rev().find_map(|at| {
                    let (front, back) = found.split_at_checked(at)?;
                    Some(wanted.strip_prefix(front)?.strip_suffix(back)?.to_owned())
                });
                (values.str(&added?), false)
            }
            _ if self.monoid.ty == TypeId::BOOL => return None,
            _ => (wanted, false),
        })
    }

    /// The exceptions that do something else with the children's results than to combine them.
    fn operations(
        &self,
        cx: &mut Context,
        trial: &Trial,
        example: usize,
        seen: &[Case],
    ) -> Vec<Exception> {
        let (ty, mut found) = (self.monoid.ty, Vec::new());
        for &case in seen {
            let branches = self.branches(&cx.library.types, case);
            let slots = branches
                .iter()
                .map_vec(|&at| Piece::slot(Slot::Visited.term(at), ty, Vec::new()));
            let uses_all = |it: &&Piece| {
                !branches.is_empty()
                    && branches
                        .iter()
                        .all(|&at| it.term.mentions(Slot::Visited.var(at)))
            };
            let pieces = Bank::new(cx, 0, slots).pieces(cx, ty);
            found.extend(
                pieces
                    .iter()
                    .filter(uses_all)
                    .map_vec(|it| Exception::total(case, it.term.clone(), it.bits)),
            );
        }
        if ty == cx.problem.result {
            found.extend(mismatch::at_the_root(cx, trial, example));
        }
        found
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

    fn tidy(&self, writer: &mut Writer, _: Case, term: &mut Term) {
        term.rewrite(&mut |term| {
            if let Term::Match(test, arms) = term
                && let [yes, no] = &arms[..]
                && yes.pattern == Pattern::ctor(Variant::TRUE, Vec::new())
                && matches!(**test, Term::Op(_, TypeId::BOOL, _))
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
        let subject = trial.draft.subject;
        let arguments = &*cx.problem.examples[example].alternatives[0].arguments;
        let nodes = shape::nodes(cx.library, arguments[subject], cx.problem.params[subject]);
        let (mut found, mut tried) = (Vec::new(), Vec::new());
        // A rule that only notices children says too little to bear exceptions.
        if matches!(&self.own, Own::Picked(_, term) if !term.mentions(Slot::It.var(0))) {
            return found;
        }
        if self.is_algebra {
            let mut seen = Vec::new();
            nodes
                .iter()
                .for_each(|node| shape::include(&mut seen, node.1));
            found = self.operations(cx, trial, example, &seen);
        }
        let claim = &cx.problem.examples[example].alternatives[0];
        let results = match (
            cx.run(&trial.program, FunctionId::MAIN, arguments),
            &claim.expectation,
        ) {
            (Some(found), Expectation::Equal(wanted)) if cx.problem.result == self.monoid.ty => {
                Some([found, *wanted])
            }
            _ => None,
        };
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
            let count = nodes.iter().filter(|it| it.1 == case).count();
            let lack = results.and_then(|results| self.lack(cx, results, count));
            for condition in conditions(cx, &parts[..if cx.effort > 0 { parts.len() } else { 0 }]) {
                let mut bank = Bank::new(cx, 1, [&condition.slots[..], &own].concat());
                let mut terms = values(cx, &mut bank, &self.monoid);
                if let Some((wanted, is_item)) = lack {
                    let item = element(&cx.library.types, self.monoid.ty).filter(|_| is_item);
                    let ty = item.unwrap_or(self.monoid.ty);
                    let mut readings = explain(cx, &mut bank, ty, &[(0, wanted)], &Term::Hole);
                    // A text that the input has is some other node's to give.
                    let is_held =
                        ty == TypeId::STR && holds(&cx.library.values, arguments[subject], wanted);
                    readings.retain(|it| !is_held || !matches!(it.0, Term::Literal(_)));
                    for (term, bits) in readings {
                        let term = item
                            .iter()
                            .fold(term, |term, &item| Term::Seq(item, vec![term]));
                        if terms.iter().all(|known| known.0 != term) {
                            terms.push((term, bits));
                        }
                    }
                }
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
