//! What may be done with a field of any type, once a key has named it.

use crate::score::Bits;
use crate::view::bank::Bank;
use crate::view::context::{Call, Context, param};
use crate::view::explain::{Reading, explain};
use crate::view::shape::{content, fields, is_struct};
use crate::view::terms::{
    Slot, applied, blank, coerced, is_set, shown, substituted, succeeding, trying,
};
use crate::{Collect, Term, Type, TypeId, Variant};

/// The result for each field that allows it, and what it takes to say what is done.
pub type Column = (Vec<Option<Term>>, Bits);

/// The ways to treat a field of the parameter `at`.
pub fn columns(cx: &mut Context, at: usize) -> Vec<Column> {
    let (types, record, result) = (&cx.library.types, cx.problem.params[at], cx.problem.result);
    if !is_struct(types, record) {
        return Vec::new();
    }
    let (parts, wanted) = (fields(types, (record, Variant(0))), content(types, result));
    let column = |bits, way: &dyn Fn(usize, Term, TypeId) -> Option<Term>| {
        let terms =
            (0..parts.len()).map_vec(|field| way(field, param(at).proj(field), parts[field]));
        (terms, Bits::whole(bits))
    };
    // A field that is an `Option` gives nothing where it has nothing.
    let read = |bits, way: &dyn Fn(Term, TypeId) -> Option<Term>| {
        column(bits, &|_, value, ty| {
            let var = Slot::Local.var(0);
            Some(match types.option_item(ty).zip(types.option_item(result)) {
                _ if ty == result => value,
                Some((item, _)) => trying(
                    types,
                    result,
                    (var, value),
                    succeeding(types, result, way(Term::Var(var), item)?),
                ),
                None => succeeding(types, result, way(value, ty)?),
            })
        })
    };
    let mut all = vec![
        read(0, &|value, ty| (ty == wanted).then_some(value)),
        read(2, &|value, ty| coerced(types, value, ty, wanted)),
    ];
    if wanted == TypeId::STR {
        all.push(read(2, &|value, ty| shown(types, value, ty)));
    } else if result == TypeId::BOOL {
        all.push(column(2, &|_, value, ty| is_set(types, ty, &value)));
    } else if result == record {
        all.push(column(3, &|field, _, ty| {
            let mut new = (0..parts.len()).map_vec(|other| param(at).proj(other));
            new[field] = blank(types, ty)?;
            Some(Term::ctor(record, Variant(0), new))
        }));
    }
    all.dedup_by(|later, earlier| later.0 == earlier.0);
    all.extend(changes(cx, at).unwrap_or_default());
    all
}

/// The ways to change whichever field of a parameter the key names, as the examples change some.
fn changes(cx: &mut Context, at: usize) -> Option<Vec<Column>> {
    let (types, values, result) = (&cx.library.types, &cx.library.values, cx.problem.result);
    let record = cx.problem.params[at];
    // What a function returns comes before the new value of its `&mut` parameter.
    let returned = match types.get(result) {
        Type::Tuple(pair) if pair.len() == 2 && pair[1] == record => Some(pair[0]),
        _ => (result == record).then_some(None)?,
    };
    let (parts, mut rows) = (fields(types, (record, Variant(0))), Vec::new());
    for Call { arguments, result } in cx.calls() {
        let new = if returned.is_some() {
            values.part(result, 1)
        } else {
            result
        };
        let pair = |field| [arguments[at], new].map(|it| values.part(it, field));
        if let Some(field) = (0..parts.len()).find(|&field| pair(field)[0] != pair(field)[1]) {
            rows.push((parts[field], pair(field), arguments, result));
        }
    }
    let ty = rows.first()?.0;
    rows.retain(|row| row.0 == ty);
    let mut bank = Bank::about(
        cx,
        ty,
        &cx.others(at),
        &rows.iter().map_vec(|row| (row.1[0], row.2)),
    );
    let mut outline = Slot::Field.term(0);
    if let Some(own) = returned {
        let goals = rows
            .iter()
            .map(|row| cx.library.values.part(row.3, 0))
            .enumerate()
            .collect_vec();
        outline = Term::Tuple(vec![
            explain(cx, &mut bank, own, &goals, &Term::Hole)
                .first()?
                .0
                .clone(),
            outline,
        ]);
    }
    let goals = rows.iter().map(|row| row.1[1]).enumerate().collect_vec();
    let choices = |(term, bits): Reading| {
        let result = |field: usize| {
            let mut all = (0..parts.len()).map_vec(|other| param(at).proj(other));
            all[field] = term.clone();
            let new = Term::ctor(record, Variant(0), all);
            let whole = substituted(&outline, &mut |var| {
                Slot::Field.place(var).map(|_| new.clone())
            });
            applied(&whole, &param(at).proj(field))
        };
        let results = (0..parts.len()).map_vec(|field| (parts[field] == ty).then(|| result(field)));
        (results, bits)
    };
    Some(
        explain(cx, &mut bank, ty, &goals, &Term::Hole)
            .into_iter()
            .take(2)
            .map_vec(choices),
    )
}
