//! The inverse of a label: the variant, or the field, that a text or a number stands for.

use super::label::{Labels, labelings};

use crate::score::{Bits, spelled};
use crate::view::bank::{Bank, parameters};
use crate::view::context::{Call, Context, param};
use crate::view::explain::{Reading, explain};
use crate::view::shape::{cases, content, fields, is_enum, success};
use crate::view::terms::{blank, inhabitant, op, succeeding};
use crate::view::words::{field_names, variant_names};
use crate::{Arm, Collect, FunctionId, Op, Pattern, Term, Type, TypeId, ValueId, Variant};

/// What a key can stand for.
struct Choices {
    names: Vec<String>,
    /// The result for each, if it can be one.
    results: Vec<Option<Term>>,
    bits: Bits,
}

pub fn propose(cx: &mut Context) {
    let (problem, types) = (cx.problem, &cx.library.types);
    let ty = content(types, problem.result);
    let wrap = |term| succeeding(types, problem.result, term);
    let mut all = Vec::new();
    if is_enum(types, ty) {
        let bare = |case| {
            fields(types, case)
                .is_empty()
                .then(|| wrap(Term::ctor(ty, case.1, Vec::new())))
        };
        let results = cases(types, ty).into_iter().map_vec(bare);
        all.push(Choices {
            names: variant_names(types, ty),
            results,
            bits: Bits(0),
        });
    }
    let is_key = |&ty: &TypeId| matches!(types.get(ty), Type::Str | Type::Int(_) | Type::Char);
    let has_key = problem.params.iter().any(is_key);
    for (at, &record) in problem.params.iter().enumerate().filter(|_| has_key) {
        let names = field_names(&cx.library.types, record, Variant(0));
        for (results, bits) in super::access::columns(cx, at) {
            all.push(Choices {
                names: names.clone(),
                results,
                bits,
            });
        }
    }

    all.retain(|it| {
        it.names.len() == it.results.len()
            && it.results.iter().flatten().count() >= super::NARROWEST
    });
    for (at, &ty) in problem
        .params
        .iter()
        .enumerate()
        .filter(|_| !all.is_empty())
    {
        let key = param(at);
        let step = |step, key: &Term| op(step, ty, &[key]);
        let keys = match cx.library.types.get(ty) {
            Type::Str => vec![
                (key.clone(), 0),
                (step(Op::Lowercase, &key), 4),
                (step(Op::Uppercase, &key), 5),
                (step(Op::Trim, &key), 6),
                (step(Op::Lowercase, &step(Op::Trim, &key)), 8),
            ],
            Type::Int(_) | Type::Char => vec![(key, 0)],
            _ => continue,
        };
        for (key, bits) in keys {
            for choices in &all {
                invert(cx, choices, (&key, ty), choices.bits + Bits::whole(bits));
            }
        }
    }
}

/// The keys of the user's own arms, and the choices that those give.
fn written(cx: &mut Context, choices: &Choices) -> (Vec<ValueId>, Vec<usize>) {
    let (mut keys, mut taken, none) = (Vec::new(), Vec::new(), cx.program(Term::Hole));
    let Some(arms) = &cx.problem.given.arms else {
        return (keys, taken);
    };
    for literal in crate::laws::literals_in(&[&arms.code.body]) {
        let mut arguments = cx.inputs().first().map_or(Vec::new(), |it| it.to_vec());
        if cx.library.types.of_literal(&literal) != cx.problem.params[arms.param]
            || arguments.is_empty()
        {
            continue;
        }
        arguments[arms.param] = cx.library.values.literal(&literal);
        if let Some(result) = cx.run(&none, FunctionId::MAIN, &arguments) {
            keys.push(arguments[arms.param]);
            let gives = |it: &Option<Term>| {
                it.as_ref().and_then(|it| cx.eval_in(&none, it, &arguments)) == Some(result)
            };
            taken.extend(choices.results.iter().position(gives));
        }
    }
    (keys, taken)
}

fn invert(cx: &mut Context, choices: &Choices, (key, ty): (&Term, TypeId), bits: Bits) {
    if !cx.is_worthwhile(super::RULE + bits + Bits::whole(2)) {
        return;
    }
    let none = cx.program(Term::Hole);
    // Each call with its key, and the choices that give its result.
    let mut rows = Vec::new();
    for call in cx.calls() {
        let Some(key) = cx.eval_in(&none, key, call.arguments) else {
            return;
        };
        let gives = |at: &usize| {
            let result = choices.results[*at].as_ref();
            result.and_then(|term| cx.eval_in(&none, term, call.arguments)) == Some(call.result)
        };
        rows.push((
            call,
            key,
            (0..choices.results.len()).filter(gives).collect_vec(),
        ));
    }
    // A result that several keys share may be what any other key gives, like `Unknown`.
    let mut shown = Vec::new();
    for (_, key, places) in rows.iter().filter(|row| row.2.len() == 1) {
        if shown.iter().all(|&(at, _)| at != places[0]) {
            shown.push((places[0], *key));
        }
    }
    for Labels {
        literals,
        bits: spelling,
    } in labelings(cx, &choices.names, ty, &shown)
    {
        let (mut table, (keys, taken)) = (Vec::new(), written(cx, choices));
        for (at, literal) in literals.into_iter().enumerate() {
            if let Some(literal) = literal.filter(|_| choices.results[at].is_some()) {
                table.push((cx.library.values.literal(&literal), at));
            }
        }
        table.retain(|it| !keys.contains(&it.0) && !taken.contains(&it.1));
        let is_stray = |row: &&Row| {
            !table
                .iter()
                .any(|it| it.0 == row.1 && row.2.contains(&it.1))
        };
        let strays = rows.iter().filter(is_stray).collect_vec();
        for (fallback, more) in fallbacks(cx, &strays) {
            let bits = super::RULE + bits + spelling + more.min(super::TEXT + more / 8);
            for keeps_both in [false, true] {
                finish(
                    cx,
                    choices,
                    key,
                    (table.clone(), &strays),
                    (&fallback, bits),
                    keeps_both,
                );
            }
        }
    }
}

type Row<'c> = (Call<'c>, ValueId, Vec<usize>);

/// What the keys that stand for nothing may give.
fn fallbacks(cx: &mut Context, strays: &[&Row]) -> Vec<Reading> {
    let result = cx.problem.result;
    let mut rows = strays.iter().filter(|row| row.2.is_empty()).collect_vec();
    let types = &cx.library.types;
    if rows.is_empty()
        && let Some((variant, _)) = success(types, result)
    {
        let error = types
            .fields(result, Variant::ERR)
            .first()
            .filter(|_| variant == Variant::OK);
        let error = error.and_then(|&ty| {
            Some((
                inhabitant(types, ty, 3)?,
                types.parts(ty).is_empty()
                    && types.arguments(ty).len() < 2
                    && blank(types, ty).is_none(),
            ))
        });
        return match (blank(types, result), error) {
            (Some(none), _) => vec![(none, Bits(0))],
            (_, Some((only, true))) => {
                vec![(Term::ctor(result, Variant::ERR, vec![only]), Bits(0))]
            }
            _ => Vec::new(),
        };
    }
    if rows.is_empty() {
        let count = |row: &&&Row| {
            strays
                .iter()
                .filter(|it| it.0.result == row.0.result)
                .count()
        };
        rows.extend(strays.iter().max_by_key(count));
    }
    let arguments = rows.iter().map_vec(|row| row.0.arguments);
    let slots = parameters(cx, &(0..cx.problem.params.len()).collect_vec(), &arguments);
    let mut bank = Bank::new(cx, rows.len(), slots);
    let goals = rows
        .iter()
        .map(|row| row.0.result)
        .enumerate()
        .collect_vec();
    explain(cx, &mut bank, result, &goals, &Term::Hole)
}

/// Mends the table where the examples differ from it, and offers the match.
fn finish(
    cx: &mut Context,
    choices: &Choices,
    key: &Term,
    (mut table, strays): (Vec<(ValueId, usize)>, &[&Row]),
    (fallback, mut bits): (&Term, Bits),
    keeps_both: bool,
) {
    let (none, mut aliases) = (cx.program(Term::Hole), Vec::new());
    let choice = Bits::whole(1) + Bits::choice(table.len() as u64);
    for (call, key, places) in strays {
        let falls = cx.eval_in(&none, fallback, call.arguments) == Some(call.result);
        if let Some(&at) = places.first().filter(|_| !falls) {
            aliases.push((*key, at));
            bits += choice
                + cx.library
                    .values
                    .as_literal(*key)
                    .map_or(Bits(0), |it| spelled(&it).min(super::TEXT));
        }
    }
    let regular = |at: usize| {
        cx.calls().iter().any(|call| {
            let mut own = table.iter().filter(|it| it.1 == at);
            own.any(|it| call.arguments.contains(&it.0) && strays.iter().all(|row| row.1 != it.0))
        })
    };
    // Another spelling mostly replaces the regular one, unless an example has that too.
    let replaced = aliases
        .iter()
        .map(|it| it.1)
        .filter(|&at| !regular(at))
        .collect_vec();
    if keeps_both && replaced.is_empty() {
        return;
    }
    table.retain(|it| keeps_both || !replaced.contains(&it.1));
    let before = table.len();
    table.retain(|it| strays.iter().all(|row| row.1 != it.0));
    bits += choice * (before - table.len()) + Bits::whole(2) * usize::from(keeps_both);
    table.extend(aliases);
    crate::ordered::Sort::order_by_key(&mut *table, |it| it.1);
    let (mut arms, mut taken) = (Vec::new(), crate::ordered::Set::new());
    for (key, at) in table {
        if let (Some(literal), Some(result)) =
            (cx.library.values.as_literal(key), &choices.results[at])
            && result != fallback
            && taken.insert(key)
        {
            arms.push(Arm::new(Pattern::Literal(literal), result.clone()));
        }
    }
    cx.spend(100 * arms.len());
    arms.push(Arm::new(Pattern::Wild, fallback.clone()));
    let program = cx.program(key.clone().matching(arms));
    cx.offer(program, bits, Vec::new());
}
