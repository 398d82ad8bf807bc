//! The folds that a problem's types allow: how to combine, what each node adds, and what comes after.

use super::exceptions::values;
use super::{Fold, Own};
use crate::score::Bits;
use crate::view::bank::{Bank, Piece};
use crate::view::context::{Context, param};
use crate::view::draft::Draft;
use crate::view::rules::RULE;
use crate::view::rules::fallible::Fallible;
use crate::view::rules::monoid::Monoid;
use crate::view::shape::{
    self, Case, Selector, cases, content, element, fields, holders, is_declared, is_enum, texts,
};
use crate::view::template::Template;
use crate::view::terms::{Slot, blank, number, op, text};
use crate::view::words::{Style, variant_names};
use crate::{Binding, Collect, ComponentId, Op, Term, Type, TypeId, Types};
use std::rc::Rc;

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
    // A list of variants as one bit for each.
    let types = &cx.library.types;
    if let (Some(item), Type::Int(_)) = (
        element(types, root).filter(|&it| is_enum(types, it) && types.parts(it).is_empty()),
        types.get(problem.result),
    ) {
        let bit = |case: Case| number(types, problem.result, 2i128.checked_pow(case.1.0 as u32)?);
        if let (Some(bits), Some(identity)) = (
            cases(types, item).into_iter().try_map_vec(bit),
            blank(types, problem.result),
        ) {
            let fold = plain(Monoid {
                op: Op::BitOr,
                ty: problem.result,
                identity,
            });
            drafts.push(
                Fold {
                    own: Own::Listed(item, bits),
                    ..fold
                }
                .draft(cx, subject, seen, Bits::whole(5)),
            );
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
        // A number may be passed from child to child, or else be what each leaf gives.
        for monoid in Monoid::all(&cx.library.types, problem.result)
            .into_iter()
            .filter(|it| it.op == Op::Max)
        {
            let fold = plain(monoid);
            let is_leaf = |case| fold.branches(&cx.library.types, case).is_empty();
            let own = cases(&cx.library.types, root).into_iter().map_vec(|case| {
                if is_leaf(case) {
                    param(at)
                } else {
                    fold.monoid.identity.clone()
                }
            });
            drafts.push(
                Fold {
                    own: Own::Listed(root, own),
                    ..fold
                }
                .draft(cx, subject, seen, Bits(0)),
            );
        }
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
    let separators = separators(cx, subject);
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
        for separator in separators {
            let joined = op(Op::Join, result, &[&it, &text(&separator)]);
            add(types.seq(result), joined, None, 5);
        }
    }
    all
}

/// The commonest, and what stands in the results between two texts of the input.
fn separators(cx: &Context, subject: usize) -> Vec<String> {
    let mut found = [" ", ", "].map(str::to_owned).to_vec();
    for call in cx
        .calls()
        .iter()
        .filter(|_| cx.problem.result == TypeId::STR)
    {
        let [given, result] =
            [call.arguments[subject], call.result].map(|it| texts(&cx.library.values, it));
        if let Some([start, between, _, ..]) = Template::find(&result, &[given])
            .as_ref()
            .map(|it| &it.texts[..])
            && start.is_empty()
            && !between.is_empty()
            && found.len() < 4
        {
            shape::include(&mut found, between.clone());
        }
    }
    found
}

/// The names of an enum's variants, in each style in which the results have several of them.
fn names(cx: &mut Context, ty: TypeId, seen: &[Case]) -> Vec<(Own, Bits)> {
    let names = variant_names(&cx.library.types, ty);
    let results = cx
        .calls()
        .iter()
        .flat_map(|call| texts(&cx.library.values, call.result))
        .collect_vec()
        .join(" ");
    let seen = seen
        .iter()
        .filter(|case| case.0 == ty)
        .map_vec(|case| names[case.1.0].clone());
    cx.spend(1000 * seen.len());
    let is_used = |style: &Style| {
        let count = seen
            .iter()
            .filter(|name| results.contains(&style.spell(name)))
            .count();
        count > 1 && 3 * count >= 2 * seen.len()
    };
    Style::all(&seen)
        .into_iter()
        .take(14)
        .filter(is_used)
        .take(3)
        .map_vec(|style| {
            let single = |name: &String| Term::Seq(TypeId::STR, vec![text(&style.spell(name))]);
            (Own::Listed(ty, names.iter().map_vec(single)), style.bits)
        })
}

fn contributions(
    cx: &mut Context,
    subject: usize,
    monoid: &Monoid,
    recursive: &[TypeId],
    seen: &[Case],
) -> Vec<(Own, Bits)> {
    let (root, item) = (
        cx.problem.params[subject],
        element(&cx.library.types, monoid.ty),
    );
    let mut found = vec![(Own::Nothing, Bits(0))];
    if item == Some(TypeId::STR) {
        found.extend(names(
            cx,
            element(&cx.library.types, root).unwrap_or(root),
            seen,
        ));
    }
    let types = &cx.library.types;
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
        .filter(|&ty| recursive.contains(&ty) || ty != root && is_declared(types, ty))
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
            let choice = Bits::whole(
                if is_child
                    || item == Some(selector.ty) && is_declared(&cx.library.types, selector.ty)
                {
                    1
                } else {
                    3 + u32::from(selector.name.is_none())
                },
            );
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
            Own::Itself(ty, _)
            | Own::Listed(ty, _)
            | Own::Picked(Selector { ty, name: None }, _) => vec![*ty],
            Own::Picked(selector, _) => selector.owners(types, root),
        };
        let (mut owners, mut witnesses) = (Vec::new(), 2);
        if matches!(self.own, Own::Listed(ty, _) if !types.is_recursive(ty)) {
            // It has no children whose loss would show, and was drawn from the results.
            witnesses = 0;
        }
        if let Own::Picked(selector, term) = &self.own {
            let has = |&&case: &&Case| {
                let holds = |&ty: &TypeId| {
                    selector.name.is_none()
                        && !is_declared(types, ty)
                        && types.parts(ty).contains(&selector.ty)
                };
                (0..fields(types, case).len()).any(|at| selector.takes(types, case, at))
                    || fields(types, case).iter().any(holds)
            };
            owners.extend(
                seen.iter()
                    .filter(|_| !self.branching.contains(&selector.ty))
                    .filter(has),
            );
            // A truth or a count that needs no recursion fits too easily by chance.
            witnesses += usize::from(!term.mentions(Slot::It.var(0)));
        }
        let draft = Draft::new(cx.problem, subject, Rc::new(self), RULE + bits);
        Draft {
            marked,
            owners,
            witnesses,
            ..draft
        }
    }
}
