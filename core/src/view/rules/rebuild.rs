//! Rebuild from the children's results: rename, substitute, strip, rewrite, convert.

use super::fallible::Fallible;
use super::twin::{Twins, sources};
use crate::ordered::Sort;
use crate::score::Bits;
use crate::view::bank::Bank;
use crate::view::conditions::Site;
use crate::view::context::{Call, Context, param};
use crate::view::draft::{Draft, Exception, Scheme, Writer};
use crate::view::explain::explain;
use crate::view::mismatch::{self, Mismatch};
use crate::view::shape::{self, Case, Selector, cases, fields, inside, is_declared, is_enum};
use crate::view::terms::{Slot, applied, binder, coerced, lambda};
use crate::view::trial::Trial;
use crate::{Arm, Collect, Op, Pattern, Term, Type, TypeId, Types, Value, ValueId};
use std::rc::Rc;

#[derive(Clone, Default)]
struct Rebuild {
    twins: Twins,
    /// A term of [`Slot::It`] that takes the place of each selected field.
    change: Option<(Selector, Term)>,
    /// A variant that no sequence keeps.
    dropped: Option<Case>,
    /// A term of [`Slot::It`] that each node of a type goes through, once it is rebuilt.
    after: Option<(TypeId, Term)>,
    /// Whether the children stay as they are.
    is_shallow: bool,
}

pub fn propose(
    cx: &mut Context,
    subject: usize,
    seen: &[Case],
    is_wide: bool,
    drafts: &mut Vec<Draft>,
) {
    let (problem, types) = (cx.problem, &mut cx.library.types);
    let root = problem.params[subject];
    let target = shape::content(types, problem.result);
    if (problem.given.arms.is_some() || target != root)
        && target != problem.result
        && cx.effort == 0
        && types.is_recursive(root)
        && let Some(twins) = Twins::find(types, root, target)
    {
        let marked = twins.converted();
        let rule = Rc::new(Rebuild {
            twins,
            ..Rebuild::default()
        });
        let scheme = Rc::new(Fallible {
            rule,
            result: problem.result,
            has_exceptions: false,
        });
        drafts.push(Draft {
            marked,
            ..Draft::new(problem, subject, scheme, super::RULE + Bits::whole(1))
        });
    }
    let Some(twins) = Twins::find(types, root, problem.result) else {
        return;
    };
    let mut add = |scheme: Rebuild, marked, bits| {
        let mut draft = Draft::new(problem, subject, Rc::new(scheme), super::RULE + bits);
        draft.marked = marked;
        draft.witnesses = if is_wide || root == problem.result {
            2
        } else {
            0
        };
        drafts.push(draft);
    };
    if cx.effort == 0 && (is_wide || root != problem.result) {
        let marked = twins.converted();
        add(
            Rebuild {
                twins,
                ..Rebuild::default()
            },
            marked,
            Bits(0),
        );
    }
    if root != problem.result || !is_wide {
        return;
    }
    let calls = cx.calls();
    let (mut given, mut kept) = (Vec::new(), Vec::new());
    for call in calls.iter().filter(|_| cx.effort == 0) {
        listed(cx.library, call.arguments[subject], root, &mut given);
        listed(cx.library, call.result, root, &mut kept);
    }
    for (term, ty) in transformers(cx, root) {
        add(
            Rebuild {
                after: Some((ty, term)),
                ..Rebuild::default()
            },
            vec![ty],
            Bits::whole(2),
        );
    }
    for case in given.into_iter().filter(|case| !kept.contains(case)) {
        let dropped = Some(case);
        add(
            Rebuild {
                dropped,
                ..Rebuild::default()
            },
            vec![case.0],
            Bits::whole(6),
        );
    }
    let mut selectors = Selector::shared(&cx.library.types, seen);
    for &ty in problem
        .params
        .iter()
        .filter(|&&ty| ty != root && shape::is_struct(&cx.library.types, ty))
    {
        shape::include(&mut selectors, Selector { ty, name: None });
    }
    for selector in selectors {
        let types = &cx.library.types;
        if types.is_recursive(selector.ty) {
            continue;
        }
        let marked = match selector.name {
            Some(_) => selector.owners(types, root),
            None => vec![selector.ty],
        };
        for is_shallow in [false, true] {
            for (term, bits) in changes(cx, subject, &calls, &selector, is_shallow) {
                let change = Some((selector.clone(), term));
                let choice = Bits::whole(2 + u32::from(selector.name.is_none()));
                add(
                    Rebuild {
                        change,
                        is_shallow,
                        ..Rebuild::default()
                    },
                    marked.clone(),
                    bits + choice,
                );
            }
        }
    }
}

/// Adds the variants that are elements of some sequence in `value`.
fn listed(library: &crate::Library, value: ValueId, ty: TypeId, found: &mut Vec<Case>) {
    let is_list =
        shape::element(&library.types, ty).is_some_and(|item| is_enum(&library.types, item));
    for (part, ty) in inside(library, value, ty)
        .into_iter()
        .filter(|_| library.values.size(value) < 1000)
    {
        if is_list {
            shape::include(found, (ty, library.values.variant(part)));
        }
        listed(library, part, ty, found);
    }
}

/// The calls on [`Slot::It`] of each closure and helper that takes a node to another of its type.
fn transformers(cx: &Context, root: TypeId) -> Vec<(Term, TypeId)> {
    let (problem, types) = (cx.problem, &cx.library.types);
    let closures = problem
        .params
        .iter()
        .enumerate()
        .map(|(at, &ty)| (param(at), ty));
    let helpers = problem
        .components
        .iter()
        .enumerate()
        .map(|(at, it)| (Term::Component(crate::ComponentId(at)), it.ty));
    let calls = closures
        .chain(helpers)
        .filter_map(|(callee, ty)| match types.get(ty) {
            Type::Fun(params, result)
                if cx.effort == 0
                    && *params == [*result]
                    && types.is_recursive(*result)
                    && types.reachable(&[root]).contains(result) =>
            {
                Some((callee.apply(vec![Slot::It.term(0)]), *result))
            }
            _ => None,
        });
    calls.collect_vec()
}

/// The terms that take the selected fields of the inputs to those of the results, if any differ.
fn changes(
    cx: &mut Context,
    subject: usize,
    calls: &[Call],
    selector: &Selector,
    is_shallow: bool,
) -> Vec<(Term, Bits)> {
    let (library, root) = (&*cx.library, cx.problem.params[subject]);
    let mut rows = Vec::new();
    for call in calls {
        let mut waiting = vec![(call.arguments[subject], call.result, root)];
        while let Some((before, after, ty)) = waiting.pop().filter(|_| rows.len() < 100) {
            let (these, those) = (inside(library, before, ty), inside(library, after, ty));
            let case = (ty, library.values.variant(before));
            if these.len() != those.len() || case.1 != library.values.variant(after) {
                continue;
            }
            for (at, (&(before, part), &(after, _))) in these.iter().zip(&those).enumerate() {
                let is_named =
                    || is_declared(&library.types, ty) && selector.takes(&library.types, case, at);
                if part == selector.ty && (selector.name.is_none() || is_named()) {
                    rows.push((before, after, call.arguments));
                } else if !is_shallow && library.values.size(before) < 1000 {
                    waiting.push((before, after, part));
                }
            }
        }
    }
    cx.spend(100 * (calls.len() + rows.len()));
    if rows.iter().all(|row| row.0 == row.1) || is_shallow && !cx.library.types.is_recursive(root) {
        return Vec::new();
    }
    let mut bank = Bank::about(
        cx,
        selector.ty,
        &cx.others(subject),
        &rows.iter().map_vec(|row| (row.0, row.2)),
    );
    let goals = rows.iter().map(|row| row.1).enumerate().collect_vec();
    explain(cx, &mut bank, selector.ty, &goals, &Term::Hole)
}

impl Rebuild {
    /// The variant's twin, with `part` for each field that goes into it, and a hole for any other.
    fn counterpart(
        &self,
        types: &mut Types,
        case: Case,
        part: &mut dyn FnMut(usize) -> Term,
    ) -> Option<Term> {
        let target = self.twins.counterpart(case)?;
        let (these, those) = (fields(types, case), fields(types, target));
        let parts = sources(types, case, target)
            .into_iter()
            .zip(those)
            .map_vec(|(source, to)| {
                let from = source.map(|at| self.twins.image(types, these[at]));
                let found = source
                    .zip(from)
                    .and_then(|(at, from)| coerced(types, part(at), from, to));
                found.unwrap_or(Term::Hole)
            });
        Some(Term::ctor(target.0, target.1, parts))
    }

    /// Pairs the nodes of an input with those of its result, and notes where the program so far errs.
    fn align<'c>(
        &self,
        cx: &mut Context,
        trial: &Trial,
        (site, ty): (Site<'c>, TypeId),
        wanted: ValueId,
        found: &mut Vec<Mismatch<'c>>,
    ) {
        let (types, values) = (&cx.library.types, &cx.library.values);
        let (these, those) = (
            inside(cx.library, site.value, ty),
            values.parts(wanted).to_vec(),
        );
        let (case, variant) = ((ty, values.variant(site.value)), values.variant(wanted));
        let mut places = (0..those.len()).map_vec(Some);
        if is_declared(types, ty) {
            let target = self
                .twins
                .counterpart(case)
                .filter(|target| target.1 == variant);
            places = target.map_or(Vec::new(), |target| sources(types, case, target));
            if found.len() > 60 || trial.visit(cx, site.value, ty, site.arguments) == Some(wanted) {
                return;
            }
            let ty = self.twins.image(&mut cx.library.types, ty);
            found.push(Mismatch {
                case,
                site,
                wanted,
                ty,
            });
        } else if these.len() != those.len()
            || matches!(values.get(wanted), Value::Ctor(..)) && case.1 != variant
        {
            return;
        }
        let target = self.twins.image(&mut cx.library.types, ty);
        let those = inside(cx.library, wanted, target);
        for (place, (wanted, to)) in places.into_iter().zip(those) {
            if let Some((value, ty)) = place.map(|at| these[at])
                && self.twins.image(&mut cx.library.types, ty) == to
            {
                self.align(cx, trial, (Site { value, ..site }, ty), wanted, found);
            }
        }
    }
}

impl Scheme for Rebuild {
    fn output(&self, types: &mut Types, ty: TypeId) -> TypeId {
        self.twins.image(types, ty)
    }

    fn arm(&self, writer: &mut Writer, case: Case) -> Option<Term> {
        let is_changed = (0..fields(writer.types, case).len()).map_vec(|at| {
            self.change
                .as_ref()
                .filter(|it| it.0.takes(writer.types, case, at))
        });
        let built = self.counterpart(writer.types, case, &mut |at| match is_changed[at] {
            Some((_, term)) => applied(term, &Slot::Field.term(at)),
            None => Slot::Visited.term(at),
        })?;
        let has_hole = built.children()[0].children().contains(&&Term::Hole);
        let after = self.after.as_ref().filter(|after| after.0 == case.0);
        (!has_hole).then(|| after.map_or(built.clone(), |after| applied(&after.1, &built)))
    }

    fn visit(&self, writer: &mut Writer, value: Term, ty: TypeId) -> Term {
        match &self.change {
            Some((
                Selector {
                    ty: changed,
                    name: None,
                },
                term,
            )) if *changed == ty && !self.is_shallow => {
                return applied(term, &value);
            }
            _ if self.is_shallow || !writer.live.contains(&ty) => return value,
            _ if writer.enters(ty) => return writer.call(value, ty),
            _ => {}
        }
        let image = self.twins.image(writer.types, ty);
        let mut is_same = true;
        let mut each = |writer: &mut Writer, part: Term, ty| {
            let result = self.visit(writer, part.clone(), ty);
            is_same &= result == part;
            result
        };
        let rebuilt = match writer.types.get(ty).clone() {
            Type::Seq(item) => {
                let var = writer.local();
                let mapped = lambda(var, item, each(writer, Term::Var(var), item));
                let mut items = value.clone();
                if let Some((_, variant)) = self.dropped.filter(|case| case.0 == item) {
                    let pattern = Pattern::Ctor(variant, Box::new(Pattern::Wild));
                    let arms = vec![
                        Arm::new(pattern, Term::bool(false)),
                        Arm::new(Pattern::Wild, Term::bool(true)),
                    ];
                    items = Term::Op(
                        Op::Filter,
                        ty,
                        vec![items, lambda(var, item, Term::Var(var).matching(arms))],
                    );
                }
                Term::Op(Op::Map, image, vec![items, mapped])
            }
            Type::Tuple(parts) => {
                let parts = parts.into_iter().enumerate();
                Term::Tuple(parts.map_vec(|(at, ty)| each(writer, value.clone().proj(at), ty)))
            }
            _ => value
                .clone()
                .matching(cases(writer.types, ty).into_iter().map_vec(|case| {
                    let parts = fields(writer.types, case);
                    let (count, first) = (parts.len(), writer.locals(parts.len()));
                    let parts = parts.into_iter().enumerate();
                    let parts =
                        parts.map_vec(|(at, ty)| each(writer, Slot::Local.term(first + at), ty));
                    Arm::new(
                        binder(case.1, count, Slot::Local, first),
                        Term::ctor(image, case.1, parts),
                    )
                })),
        };
        if is_same { value } else { rebuilt }
    }

    fn idle(&self, writer: &mut Writer, case: Case) -> Term {
        match self.twins.counterpart(case) == Some(case) {
            true => param(writer.draft.subject),
            false => Term::Hole,
        }
    }

    fn entry(&self, writer: &mut Writer) -> Option<Term> {
        let subject = writer.draft.subject;
        let root = writer.problem.params[subject];
        (!is_declared(writer.types, root)).then(|| self.visit(writer, param(subject), root))
    }

    fn exceptions(&self, cx: &mut Context, trial: &mut Trial, example: usize) -> Vec<Exception> {
        let subject = trial.draft.subject;
        let mut all = Vec::new();
        for Call { arguments, result } in cx.calls() {
            let site = Site {
                value: arguments[subject],
                arguments,
            };
            self.align(
                cx,
                trial,
                (site, cx.problem.params[subject]),
                result,
                &mut all,
            );
        }
        let arguments = &*cx.problem.examples[example].alternatives[0].arguments;
        let mut own = all
            .iter()
            .copied()
            .filter(|it| it.site.arguments == arguments)
            .collect_vec();
        own.order_by_key(|it| cx.library.values.size(it.site.value));
        // A node with no mismatch below it is the likeliest place of an exception.
        let (mut found, mut tried) = (Vec::new(), Vec::new());
        for focus in own {
            if tried.len() >= 2 + 2 * cx.effort as usize || tried.contains(&focus.site.value) {
                continue;
            }
            tried.push(focus.site.value);
            let is_visited = fields(&cx.library.types, focus.case)
                .into_iter()
                .map_vec(|ty| {
                    let mut writer = trial.writer(cx);
                    self.visit(&mut writer, Term::Hole, ty) != Term::Hole
                });
            let types = &mut cx.library.types;
            let mut part = |at: usize| {
                if is_visited[at] {
                    Slot::Visited.term(at)
                } else {
                    Slot::Field.term(at)
                }
            };
            let usual = self
                .counterpart(types, focus.case, &mut part)
                .unwrap_or(Term::Hole);
            let is_variant = is_enum(types, focus.case.0);
            let mut new = mismatch::exceptions(cx, trial, focus, &all, &usual);
            // A struct has no other variants to be an exception to.
            new.retain(|it| is_variant || it.tests.len() < 2);
            // Most likely it is only the part further down that is amiss.
            let below = shape::nodes(cx.library, focus.site.value, focus.case.0);
            let is_outer = below[1..].iter().any(|node| {
                node.1 != focus.case
                    && all
                        .iter()
                        .any(|it| it.site.value == node.0 && it.site.arguments == arguments)
            });
            new.iter_mut()
                .for_each(|it| it.bits += Bits::whole(3) * usize::from(is_outer));
            found.extend(new);
        }
        found
    }
}
