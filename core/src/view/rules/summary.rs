//! One value from all the fields of a struct: their sum, whether any is set, the names of those that differ.

use super::access::Column;
use super::monoid::Monoid;

use crate::score::{Bits, spelled};
use crate::view::context::{Call, Context, param};
use crate::view::shape::{element, fields, include, is_enum, is_number, is_struct, success, texts};
use crate::view::terms::{Slot, choice, coerced, is_set, not, number, op, shown, text, unwrapping};
use crate::view::words::{Style, field_names, namesakes, variant_names};
use crate::{Arm, Collect, Literal, Op, Pattern, Term, Type, TypeId, Types, Variant};

/// Fewer fields than these are as short to list.
const NARROWEST: usize = 4;

/// A field in the first parameter of the struct's type, and what it is compared with: the same
/// field in a second one, or a number.
#[derive(Clone)]
struct Field {
    ty: TypeId,
    name: String,
    own: Term,
    other: Option<Term>,
}

pub fn propose(cx: &mut Context) {
    let (problem, types) = (cx.problem, &cx.library.types);
    let record = match *problem.params {
        [record] => record,
        [record, other] if other == record || is_number(types, other) => record,
        _ => return,
    };
    if !is_struct(types, record) || types.parts(record).len() < NARROWEST {
        return;
    }
    let names = field_names(types, record, Variant(0));
    let fields = fields(types, (record, Variant(0)))
        .into_iter()
        .enumerate()
        .map_vec(|(at, ty)| Field {
            ty,
            name: names.get(at).cloned().unwrap_or_default(),
            own: param(0).proj(at),
            other: match problem.params.get(1) {
                Some(&other) if other == record => Some(param(1).proj(at)),
                other => (other == Some(&ty)).then(|| param(1)),
            },
        });
    // A map has its keys in order.
    let values = &cx.library.values;
    let is_map = |call: &Call| {
        values
            .parts(call.result)
            .iter()
            .map(|&it| texts(values, it).into_iter().next())
            .is_sorted()
    };
    let has_pairs = element(types, problem.result)
        .is_some_and(|it| types.parts(it).len() == 2 && types.parts(it)[0] == TypeId::STR);
    if has_pairs && cx.calls().iter().all(is_map) {
        let mut sorted = fields.clone();
        crate::ordered::Sort::order_by(&mut sorted[..], |a, b| a.name.cmp(&b.name));
        combine(cx, &sorted, Bits::whole(2));
    }
    combine(cx, &fields, Bits(0));
}

fn combine(cx: &mut Context, fields: &[Field], order: Bits) {
    let problem = cx.problem;
    let mut finishes = vec![(problem.result, None)];
    if problem.result == TypeId::STR {
        let texts = cx.library.types.seq(TypeId::STR);
        finishes = [", ", ",", " ", "|", " | ", "+", "&", "\n"]
            .iter()
            .map_vec(|it| (texts, Some(*it)));
    }
    let tests = tests(&cx.library.types, fields);
    for (ty, separator) in finishes {
        for monoid in Monoid::all(&cx.library.types, ty) {
            let items = items(cx, fields, &monoid);
            for (test, item) in tests
                .iter()
                .flat_map(|test| items.iter().map(move |item| (test, item)))
            {
                let terms = test.0.iter().zip(&item.0).map_vec(|pair| match pair {
                    (Some(test), Some(item)) if *test == Term::bool(true) => Some(item.clone()),
                    (Some(test), Some(_)) if monoid.op == Op::Or => Some(test.clone()),
                    (Some(test), Some(_)) if monoid.op == Op::And => Some(negated(test)),
                    (Some(test), Some(item)) => Some(choice(
                        &cx.library.types,
                        ty,
                        test.clone(),
                        item.clone(),
                        monoid.identity.clone(),
                    )),
                    _ => None,
                });
                cx.spend(40 * terms.len());
                // Both fields of a pair are seldom used twice over.
                let is_paired =
                    |it: &Column| it.0.iter().flatten().any(|it| it.mentions(crate::Var(1)));
                let bits = super::RULE
                    + order
                    + test.1
                    + item.1
                    + Bits::whole(6) * usize::from(is_paired(test) && is_paired(item))
                    + Bits::whole(4) * usize::from(separator.is_some());
                scopes(cx, fields, &terms, (&monoid, separator), bits);
            }
        }
    }
}

fn negated(test: &Term) -> Term {
    match test {
        Term::Op(Op::Not, _, inner) => inner[0].clone(),
        Term::Match(option, _) => unwrapping(
            (**option).clone(),
            Slot::Local.var(0),
            Term::bool(false),
            Term::bool(true),
        ),
        _ => not(test.clone()),
    }
}

/// Offers the combination of `terms`: of all, of those of one kind of field, and of all but one.
fn scopes(
    cx: &mut Context,
    fields: &[Field],
    terms: &[Option<Term>],
    (monoid, separator): (&Monoid, Option<&str>),
    bits: Bits,
) {
    let types = &cx.library.types;
    let kind = |ty| match types.get(ty) {
        _ if types.option_item(ty).is_some() => TypeId::UNIT,
        Type::Seq(_) => TypeId::ERASED,
        _ => ty,
    };
    let all = (0..terms.len())
        .filter(|&at| terms[at].is_some())
        .collect_vec();
    let mut scopes = vec![all.clone()];
    for &one in &all {
        let alike = all
            .iter()
            .copied()
            .filter(|&at| kind(fields[at].ty) == kind(fields[one].ty));
        include(&mut scopes, alike.collect_vec());
    }
    let kinds = scopes.len();
    if bits <= super::RULE + Bits::whole(4) && all.len() < 40 {
        scopes.extend(
            all.iter()
                .map_vec(|&one| all.iter().copied().filter(|&at| at != one).collect_vec()),
        );
    }
    let mut is_fitted = false;
    for (rank, scope) in scopes.into_iter().enumerate() {
        let bits = bits
            + Bits::whole(if rank == 0 {
                0
            } else if rank < kinds {
                3
            } else {
                8
            });
        if scope.len() < super::NARROWEST || !cx.is_worthwhile(bits) || rank >= kinds && is_fitted {
            continue;
        }
        let mut body = monoid.total(
            scope
                .iter()
                .filter_map(|&at| terms[at].clone())
                .collect_vec(),
        );
        if let Some(separator) = separator {
            let joined = op(
                Op::Join,
                TypeId::STR,
                &[&Slot::Local.term(2), &text(separator)],
            );
            body = body.matching(vec![Arm::new(Pattern::Bind(Slot::Local.var(2)), joined)]);
        }
        let program = cx.program(body);
        cx.spend(60 * scope.len());
        if cx.fits(&program) {
            is_fitted = true;
            // The rule is shown where leaving a field out would fail an example.
            let mut needed = 0;
            for &one in &scope {
                let rest = scope
                    .iter()
                    .filter(|&&at| at != one)
                    .filter_map(|&at| terms[at].clone());
                needed += usize::from(
                    separator.is_some()
                        || needed < 2 && !cx.fits(&cx.program(monoid.total(rest.collect_vec()))),
                );
                if needed >= 2 {
                    cx.offer(program, bits, Vec::new());
                    break;
                }
            }
        }
    }
}

/// The conditions under which a field counts.
fn tests(types: &Types, fields: &[Field]) -> Vec<Column> {
    let column = |bits, term: &dyn Fn(&Field) -> Option<Term>| {
        (fields.iter().map_vec(term), Bits::whole(bits))
    };
    let compare = |it: &Field, how: Op, is_swapped: bool| {
        let (a, b) = if is_swapped {
            (it.other.as_ref()?, &it.own)
        } else {
            (&it.own, it.other.as_ref()?)
        };
        if it.ty == TypeId::BOOL && how == Op::Lt {
            return Some(op(Op::And, it.ty, &[&not(a.clone()), b]));
        }
        how.entry()
            .scheme
            .accepts(types, &[it.ty; 2], TypeId::BOOL)
            .then(|| op(how, TypeId::BOOL, &[a, b]))
    };
    if fields.iter().all(|it| it.other.is_none()) {
        return vec![
            column(0, &|_| Some(Term::bool(true))),
            column(1, &|it| is_set(types, it.ty, &it.own)),
            column(2, &|it| Some(negated(&is_set(types, it.ty, &it.own)?))),
        ];
    }
    let both = |it: &Field| {
        let (own, other) = (
            is_set(types, it.ty, &it.own)?,
            is_set(types, it.ty, it.other.as_ref()?)?,
        );
        Some(op(Op::And, TypeId::BOOL, &[&own, &other]))
    };
    vec![
        column(1, &|it| compare(it, Op::Ne, false)),
        column(3, &|it| compare(it, Op::Eq, false)),
        column(3, &|it| compare(it, Op::Lt, false)),
        column(3, &|it| compare(it, Op::Lt, true)),
        column(4, &both),
        column(4, &|it| compare(it, Op::Le, true)),
        column(0, &|_| Some(Term::bool(true))),
    ]
}

/// What a field that counts contributes.
fn items(cx: &mut Context, fields: &[Field], monoid: &Monoid) -> Vec<Column> {
    let (types, ty) = (&cx.library.types, monoid.ty);
    let column = |bits, term: &dyn Fn(&Field) -> Option<Term>| (fields.iter().map_vec(term), bits);
    let one = Bits::whole(1);
    if ty == TypeId::BOOL {
        return vec![column(one, &|_| Some(Term::bool(monoid.op == Op::Or)))];
    }
    if is_number(types, ty) {
        let value = |it: &Field| match it.ty {
            own if own == ty => Some(it.own.clone()),
            own if is_number(types, own) => Some(op(Op::Cast, ty, &[&it.own])),
            _ => None,
        };
        let length = |it: &Field| {
            Op::Len
                .entry()
                .scheme
                .accepts(types, &[it.ty], ty)
                .then(|| op(Op::Len, ty, &[&it.own]))
        };
        let bits = (0..fields.len()).map_vec(|at| number(types, ty, 2i128.checked_pow(at as u32)?));
        let paired = |how| {
            column(one * 3, &|it: &Field| {
                Some(op(
                    how,
                    ty,
                    &[&it.own, it.other.as_ref().filter(|_| it.ty == ty)?],
                ))
            })
        };
        return vec![
            paired(Op::Mul),
            paired(Op::AbsDiff),
            column(one, &value),
            column(one * 2, &|_| number(types, ty, 1)),
            column(one * 3, &length),
            (bits, one * 5),
        ];
    }
    let Some(item) = element(types, ty).or(success(types, ty).map(|it| it.1)) else {
        return Vec::new();
    };
    let single = |term| match element(types, ty) {
        Some(_) => Term::Seq(item, vec![term]),
        None => Term::ctor(ty, Variant::SOME, vec![term]),
    };
    // The field as a `to`, within `make`. An `Option` counts only if it holds something.
    let valued = |it: &Field, to: TypeId, make: &dyn Fn(Term) -> Term| {
        let (from, value) = types
            .option_item(it.ty)
            .filter(|_| it.ty != to)
            .map_or((it.ty, it.own.clone()), |from| (from, Slot::Local.term(1)));
        let value = if to == TypeId::STR {
            shown(types, value, from)?
        } else {
            coerced(types, value, from, to)?
        };
        let made = single(make(value));
        Some(if from == it.ty {
            made
        } else {
            unwrapping(
                it.own.clone(),
                Slot::Local.var(1),
                made,
                monoid.identity.clone(),
            )
        })
    };
    let mut found = vec![
        column(one * 2, &|it| valued(it, item, &|value| value)),
        column(one * 2, &|it| (it.ty == ty).then(|| it.own.clone())),
    ];
    let names = fields.iter().map_vec(|it| it.name.clone());
    if is_enum(types, item) {
        let variants = namesakes(&names, &variant_names(types, item)).into_iter();
        let bare = |at: &usize| types.fields(item, Variant(*at)).is_empty();
        found.push((
            variants.map_vec(|at| {
                Some(single(Term::ctor(
                    item,
                    Variant(at.filter(bare)?),
                    Vec::new(),
                )))
            }),
            one,
        ));
    }
    let values = &cx.library.values;
    let first = cx
        .calls()
        .iter()
        .find_map(|call| texts(values, *values.parts(call.result).first()?).pop());
    for style in Style::all(&names)
        .iter()
        .take(9)
        .filter(|_| !names[0].is_empty())
    {
        // A field's name is mostly used as it stands.
        let bits = style.bits * 2 - one * 3;
        let name = |it: &Field| text(&style.spell(&it.name));
        match *types.get(item) {
            Type::Str => {
                found.push(column(bits, &|it| Some(single(name(it)))));
                // What stands around a name in the first text of the results, as in `--dry-run`.
                let around = |name: &String| first.as_ref()?.split_once(&style.spell(name));
                let frame = names
                    .iter()
                    .filter_map(around)
                    .min_by_key(|it| it.0.len() + it.1.len());
                if let Some((before, after)) = frame.filter(|it| *it != ("", "")) {
                    let more = spelled(&Literal::Str([before, after].concat().into()));
                    found.push(column(bits + more, &|it| {
                        Some(single(text(
                            &[before, &style.spell(&it.name), after].concat(),
                        )))
                    }));
                }
                for mark in ["=", ": "].into_iter().filter(|_| bits == one) {
                    let label = |it: &Field| text(&(it.name.clone() + mark));
                    found.push(column(one * 6, &|it| {
                        valued(it, item, &|value| {
                            op(Op::Concat, item, &[&label(it), &value])
                        })
                    }));
                }
            }
            Type::Tuple(ref pair) if pair.len() == 2 && pair[0] == TypeId::STR => {
                found.push(column(bits, &|it| {
                    valued(it, pair[1], &|value| Term::Tuple(vec![name(it), value]))
                }));
            }
            _ => break,
        }
    }
    found
}
