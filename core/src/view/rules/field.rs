//! The field of this name or type, in whichever variant: `span()`, `id()`. Also the field of another
//! parameter, or the variant of another enum, that has the variant's name.

use super::table;
use super::twin::{Twins, sources};
use crate::score::Bits;
use crate::view::bank::{Bank, Piece};
use crate::view::context::{Call, Context, param};
use crate::view::draft::Draft;
use crate::view::explain::{Reading, explain};
use crate::view::shape::{Case, Selector, cases, fields, include, is_enum, is_struct, success};
use crate::view::terms::{Slot, applied, binder, blank, coerced, substituted, succeeding, text};
use crate::view::words::{Style, field_names, namesakes, variant_names};
use crate::{Arm, Collect, FunctionId, Term, TypeId, Types, Value, Variant};

/// How far to look into the structs and enums that a variant wraps.
const DEEPEST: u32 = 2;

const NAME: Slot = Slot::Inner;

pub fn propose(cx: &mut Context, subject: usize, drafts: &mut Vec<Draft>) {
    let root = cx.problem.params[subject];
    let types = &cx.library.types;
    let mut seen = Vec::new();
    for input in cx.inputs() {
        let case = (root, cx.library.values.variant(input[subject]));
        include(&mut seen, case);
        let wrapped = fields(types, case)
            .into_iter()
            .filter(|&ty| is_struct(types, ty));
        wrapped.for_each(|ty| include(&mut seen, (ty, Variant(0))));
    }
    let mut selectors = Selector::shared(types, &seen);
    let result = cx.problem.result;
    include(
        &mut selectors,
        Selector {
            ty: types.option_item(result).unwrap_or(result),
            name: None,
        },
    );
    let spellings = spellings(cx, subject);
    for names in spellings.iter().filter(|_| cx.problem.params.len() > 1) {
        let found = vec![Some(Term::Tuple(Vec::new())); names.0.len()];
        add(
            cx,
            subject,
            (&found, TypeId::UNIT),
            &names.0,
            names.1,
            drafts,
        );
    }
    for selector in selectors {
        for takes_last in [false, true] {
            let types = &cx.library.types;
            let mut finder = Finder {
                types,
                selector: &selector,
                takes_last,
                is_ambiguous: false,
            };
            let mut unsettled = Vec::new();
            let found = cases(types, root).into_iter().map_vec(|case| {
                let found = finder.within(case, &|at| Slot::Field.term(at), DEEPEST);
                unsettled.extend(std::mem::take(&mut finder.is_ambiguous).then_some(case));
                found
            });
            cx.spend(100 * found.len());
            let is_ambiguous = !unsettled.is_empty();
            if unsettled.iter().filter(|case| seen.contains(case)).count() > 0 {
                // An example shows which of several it is, and a rival reading would fail it.
                unsettled.clear();
            }
            // A type of the user's own says more than a name does.
            let is_telling = selector.ty == result && is_struct(&cx.library.types, result);
            let vagueness = if is_telling {
                0
            } else {
                1 + u32::from(selector.name.is_none())
            };
            let choice = Bits::whole(vagueness + 2 * u32::from(takes_last));
            let first = drafts.len();
            add(cx, subject, (&found, selector.ty), &[], choice, drafts);
            for (names, bits) in &spellings {
                add(
                    cx,
                    subject,
                    (&found, selector.ty),
                    names,
                    choice + *bits,
                    drafts,
                );
            }
            drafts[first..]
                .iter_mut()
                .for_each(|draft| draft.unsettled.clone_from(&unsettled));
            if !is_ambiguous {
                break;
            }
        }
    }
    keyed(cx, subject, drafts);
    narrowed(cx, subject, drafts);
}

/// The variants' names in each style in which the examples have them beside other things: within a
/// longer result, or as another argument.
fn spellings(cx: &mut Context, subject: usize) -> Vec<(Vec<String>, Bits)> {
    let (problem, calls, mut found) = (cx.problem, cx.calls(), Vec::new());
    if cx.effort > 0 || problem.result != TypeId::STR && !problem.params.contains(&TypeId::STR) {
        return found;
    }
    let names = variant_names(&cx.library.types, problem.params[subject]);
    cx.spend(1000 * calls.len() + 30 * names.len());
    for style in Style::all(&names).into_iter().take(14) {
        let values = &cx.library.values;
        let has_name = |call: &&Call| {
            let name = style.spell(&names[values.variant(call.arguments[subject]).0]);
            matches!(values.get(call.result), Value::Str(text) if text.contains(&name) && *text != name)
                || call
                    .arguments
                    .iter()
                    .any(|&it| matches!(values.get(it), Value::Str(text) if *text == name))
        };
        let least = if problem.result == TypeId::STR {
            calls.len().max(2)
        } else {
            2
        };
        if found.len() < 3 && calls.iter().filter(has_name).count() >= least {
            found.push((names.iter().map_vec(|name| style.spell(name)), style.bits));
        }
    }
    found
}

struct Finder<'f> {
    types: &'f Types,
    selector: &'f Selector,
    takes_last: bool,
    is_ambiguous: bool,
}

impl Finder<'_> {
    /// The selected field of a variant, or else of the struct or enum that it wraps.
    fn within(&mut self, case: Case, field: &dyn Fn(usize) -> Term, depth: u32) -> Option<Term> {
        let (types, parts) = (self.types, fields(self.types, case));
        let own = (0..parts.len()).filter(|&at| self.selector.takes(types, case, at));
        let mut found = own.map_vec(field);
        for (at, &ty) in parts
            .iter()
            .enumerate()
            .filter(|_| depth > 0)
            .take(if found.is_empty() { parts.len() } else { 0 })
        {
            if is_struct(types, ty) {
                found.extend(self.within(
                    (ty, Variant(0)),
                    &|inner| field(at).proj(inner),
                    depth - 1,
                ));
            } else if is_enum(types, ty) && ty != case.0 {
                let first = 256 * depth as usize;
                let arms = cases(types, ty).into_iter().try_map_vec(|case| {
                    let body = self.within(case, &|at| Slot::Local.term(first + at), depth - 1)?;
                    Some(Arm::new(
                        binder(case.1, fields(types, case).len(), Slot::Local, first),
                        body,
                    ))
                });
                found.extend(arms.map(|arms| field(at).matching(arms)));
            }
        }
        self.is_ambiguous |= found.len() > 1;
        if self.takes_last {
            found.pop()
        } else {
            found.into_iter().next()
        }
    }
}

/// The terms of [`Slot::It`] that take what each variant has in `found` to its result.
/// With `names`, they also use the variant's, as [`NAME`].
fn uses(
    cx: &mut Context,
    subject: usize,
    (found, ty): (&[Option<Term>], TypeId),
    names: &[String],
) -> Vec<Reading> {
    let (wanted, mut rows) = (cx.problem.result, Vec::new());
    for call in cx.calls() {
        let value = call.arguments[subject];
        let variant = cx.library.values.variant(value);
        let parts = cx.library.values.parts(value).iter().enumerate();
        let mut bound = parts.map_vec(|(at, &part)| (Slot::Field.var(at), part));
        bound.extend((0..).map(crate::Var).zip(call.arguments.iter().copied()));
        if let Some(it) = found[variant.0]
            .as_ref()
            .and_then(|term| cx.eval(term, &bound))
        {
            rows.push((variant, it, call.arguments, call.result));
        }
    }
    let mut bank = Bank::about(
        cx,
        ty,
        &cx.others(subject),
        &rows.iter().map_vec(|row| (row.1, row.2)),
    );
    if !names.is_empty() {
        let values = rows
            .iter()
            .map_vec(|row| cx.library.values.str(&names[row.0.0]));
        bank.slots
            .insert(0, Piece::slot(NAME.term(0), TypeId::STR, values));
        let mut readings = explain(
            cx,
            &mut bank,
            wanted,
            &rows.iter().map(|row| row.3).enumerate().collect_vec(),
            &Term::Hole,
        );
        readings.retain(|it| {
            it.0.mentions(NAME.var(0)) && (ty == TypeId::UNIT || it.0.mentions(Slot::It.var(0)))
        });
        return readings;
    }
    // Each variant in turn may be an exception.
    let mut excepted = vec![None];
    rows.iter()
        .take(8)
        .for_each(|row| include(&mut excepted, Some(row.0)));
    for variant in excepted
        .iter()
        .take(if excepted.len() > 3 && cx.effort < 2 {
            9
        } else {
            1
        })
    {
        let goals = rows
            .iter()
            .enumerate()
            .filter(|row| Some(row.1.0) != *variant);
        let goals = goals.map_vec(|(at, row)| (at, row.3));
        let mut readings = explain(cx, &mut bank, wanted, &goals, &Term::Hole);
        readings.retain(|reading| reading.0.mentions(Slot::It.var(0)));
        if !readings.is_empty() {
            return readings;
        }
    }
    // With more exceptions than that, the field itself is still worth a try.
    let plain = coerced(&cx.library.types, Slot::It.term(0), ty, wanted);
    plain.into_iter().map_vec(|term| (term, Bits::whole(1)))
}

/// Drafts whose arms are a term of what each variant has in `found`.
fn add(
    cx: &mut Context,
    subject: usize,
    found: (&[Option<Term>], TypeId),
    names: &[String],
    bits: Bits,
    drafts: &mut Vec<Draft>,
) {
    let (root, result) = (cx.problem.params[subject], cx.problem.result);
    for (term, more) in uses(cx, subject, found, names) {
        let types = &cx.library.types;
        let absent = blank(types, result).filter(|_| types.option_item(result).is_some());
        // A variant that lacks the field may take it from its only child.
        let child = |variant: usize| {
            let parts = types.fields(root, Variant(variant));
            let at = parts.iter().position(|&ty| ty == root)?;
            let mut arguments = (0..cx.problem.params.len()).map_vec(param);
            arguments[subject] = Slot::Field.term(at);
            let is_only = parts.iter().rposition(|&ty| ty == root) == Some(at);
            is_only.then(|| Term::Function(FunctionId::MAIN).apply(arguments))
        };
        let arms = |delegates: bool| {
            found
                .0
                .iter()
                .enumerate()
                .map_vec(|(variant, it)| match it {
                    Some(it) => Some(substituted(&applied(&term, it), &mut |var| {
                        NAME.place(var).map(|_| text(&names[variant]))
                    })),
                    None => child(variant).filter(|_| delegates).or(absent.clone()),
                })
        };
        let (plain, delegating) = (arms(false), arms(true));
        if delegating != plain {
            let doubt = Bits::whole(if absent.is_some() { 3 } else { 0 });
            drafts.push(table::draft(cx, subject, delegating, bits + more + doubt));
        }
        drafts.push(table::draft(cx, subject, plain, bits + more + Bits(4)));
    }
}

/// The variant is a key: it names a field of a struct, which is read or changed.
fn keyed(cx: &mut Context, subject: usize, drafts: &mut Vec<Draft>) {
    for (at, &record) in cx.problem.params.iter().enumerate() {
        let types = &cx.library.types;
        if !is_struct(types, record) {
            continue;
        }
        let names = variant_names(types, cx.problem.params[subject]);
        let places = namesakes(&names, &field_names(types, record, Variant(0)));
        let parts = fields(types, (record, Variant(0)));
        let named = places.iter().flatten().count();
        for (terms, bits) in if named > 0 && cx.effort < 2 {
            super::access::columns(cx, at)
        } else {
            Vec::new()
        } {
            let arms = places.iter().map_vec(|&place| terms[place?].clone());
            if arms.iter().any(Option::is_some) {
                drafts.push(table::draft(cx, subject, arms, bits + Bits::whole(3)));
            }
        }
        let Some(ty) = places.iter().flatten().next().map(|&place| parts[place]) else {
            continue;
        };
        let found = places
            .iter()
            .map_vec(|place| Some(param(at).proj(place.filter(|&it| parts[it] == ty)?)));
        if record != cx.problem.result {
            add(cx, subject, (&found, ty), &[], Bits::whole(2), drafts);
        }
    }
}

/// A conversion that may fail: `Some` or `Ok` of the variant of the same name, if there is one.
fn narrowed(cx: &mut Context, subject: usize, drafts: &mut Vec<Draft>) {
    let (types, root, result) = (
        &mut cx.library.types,
        cx.problem.params[subject],
        cx.problem.result,
    );
    let (Some((_, target)), 0) = (success(types, result), cx.effort) else {
        return;
    };
    let Some(twins) = Twins::find(types, root, target).filter(|_| root != target) else {
        return;
    };
    let arms = cases(types, root).into_iter().map_vec(|case| {
        let Some(twin) = twins.counterpart(case) else {
            return blank(types, result);
        };
        let places = sources(types, case, twin)
            .into_iter()
            .zip(fields(types, twin));
        let parts = places.try_map_vec(|(at, to)| {
            coerced(types, Slot::Field.term(at?), fields(types, case)[at?], to)
        })?;
        Some(succeeding(types, result, Term::ctor(target, twin.1, parts)))
    });
    drafts.push(table::draft(cx, subject, arms, Bits::whole(1)));
}
