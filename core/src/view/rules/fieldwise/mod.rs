//! The same operation on every field of a struct: add, merge, patch, scale.

mod columns;

use columns::{Column, parts, split};

use crate::ordered::Sort;
use crate::score::Bits;
use crate::view::bank::{Bank, Piece, parameters};
use crate::view::context::{Call, Context, param};
use crate::view::explain::{Goal, Reading, conditional, explain};
use crate::view::shape::{element, include, is_struct};
use crate::view::terms::{Slot, blank, substituted, succeeding, trying};
use crate::{Collect, Literal, Op, Term, TypeId, ValueId, Variant};

/// What a field adds that goes its own way, besides its term.
const EXCEPTION: Bits = Bits::whole(8);
/// What a type adds whose fields take another operation than the others.
const ANOTHER: Bits = Bits::whole(2);

/// The columns of one type, and the terms over [`Slot::It`] that they might share.
struct Group {
    columns: Vec<usize>,
    /// How many of them an example gives a value other than zero or the like.
    shown: usize,
    choices: Vec<Choice>,
}

struct Choice {
    term: Term,
    /// The term without its types, by which it is known in other groups.
    form: Term,
    bits: Bits,
    /// The columns that it does not fit.
    misfits: Vec<usize>,
}

pub fn propose(cx: &mut Context) {
    let (problem, types) = (cx.problem, &cx.library.types);
    let record = types.option_item(problem.result).unwrap_or(problem.result);
    if !is_struct(types, record) {
        return;
    }
    let mut calls = cx.calls();
    if record != problem.result {
        calls.retain(|call| call.result != ValueId::NONE);
        calls
            .iter_mut()
            .for_each(|call| call.result = cx.library.values.part(call.result, 0));
    }
    let has_record = problem.params.iter().any(|&ty| is_struct(types, ty));
    let is_source = |&at: &usize| {
        let (types, ty) = (&mut cx.library.types, problem.params[at]);
        let parts = parts(types, (&param(at), ty), record);
        let shared = parts.iter().flatten().count();
        (is_struct(types, ty) || !has_record)
            && (2 * shared > parts.len() || shared > super::NARROWEST)
    };
    let (own, others): (Vec<_>, Vec<_>) = (0..problem.params.len()).partition(is_source);
    if own.is_empty() || calls.is_empty() {
        return;
    }
    let rows = calls.iter().map_vec(|call| call.arguments);
    let whole = Column {
        ty: record,
        sources: parameters(cx, &own, &rows),
        results: calls.iter().map_vec(|call| call.result),
    };
    let mut columns = Vec::new();
    let outline = split(cx, whole, (0, &rows), &mut columns);
    for column in columns.iter_mut().filter(|_| record != problem.result) {
        column.ty = cx.library.types.option(column.ty);
        column
            .results
            .iter_mut()
            .for_each(|it| *it = cx.library.values.option(Some(*it)));
    }
    if columns.len() < super::NARROWEST {
        return;
    }
    let mut groups = groups(cx, &columns, &calls, &others);
    groups.order_by_key(|group| std::cmp::Reverse(group.shown));
    // No example can suggest a condition for a type of field that none of them sets.
    for at in 1..groups.len() {
        let [from, to] = [0, at].map(|at| &columns[groups[at].columns[0]]);
        let model = groups[0]
            .choices
            .first()
            .filter(|it| groups[at].shown == 0 && is_conditional(&it.term));
        if let Some(model) = model.filter(|_| from.sources.len() == to.sources.len()) {
            let mut term = model.term.clone();
            term.rewrite(&mut |term| {
                if let Term::Ctor(ty, ..) = term
                    && *ty == from.ty
                {
                    *ty = to.ty
                }
            });
            let choice = Choice {
                term,
                form: model.form.clone(),
                bits: model.bits,
                misfits: Vec::new(),
            };
            groups[at].choices.push(choice);
        }
    }
    let mut fieldwise = Fieldwise {
        columns: &columns,
        groups: &groups,
        outline,
        rows,
        others,
        exceptions: vec![None; columns.len()],
    };
    // A choice for one group makes the same one cheaper for the next, so each gain is kept.
    let (mut forced, mut least) = (Vec::new(), fieldwise.offer(cx, &[]));
    for (at, group) in groups.iter().enumerate().filter(|it| it.1.shown > 0) {
        let earlier = forced.clone();
        for rank in 1..group.choices.len().min(4) {
            let tried = [&earlier[..], &[(at, rank)]].concat();
            if let Some(bits) = fieldwise
                .offer(cx, &tried)
                .filter(|&bits| Some(bits) < least)
            {
                (forced, least) = (tried, Some(bits));
            }
        }
    }
}

/// Whether `term` chooses by comparing two fields for equality, which any type allows.
fn is_conditional(term: &Term) -> bool {
    let are_fields = |terms: &[Term]| {
        terms
            .iter()
            .all(|it| matches!(it, Term::Var(var) if Slot::It.place(*var).is_some()))
    };
    let mut has_literal = false;
    term.walk(&mut |term| has_literal |= matches!(term, Term::Literal(_) | Term::Seq(..)));
    !has_literal
        && matches!(term, Term::Match(test, _) if matches!(&**test, Term::Op(Op::Eq | Op::Ne, _, pair) if are_fields(pair)))
}

fn form(term: &Term) -> Term {
    let mut form = term.clone();
    form.rewrite(&mut |term| match term {
        Term::Op(_, ty, _) => *ty = TypeId::ERASED,
        Term::Literal(Literal::Int(int)) if int.bits() != 0 => {
            *term = Slot::Local.term(int.bits() as usize & 0xffff)
        }
        Term::Literal(Literal::Float(it)) if it.get() != 0.0 => {
            *term = Slot::Local.term(it.get() as usize & 0xffff)
        }
        // Every blank is alike.
        Term::Literal(_) | Term::Seq(..) | Term::Ctor(_, Variant(0), _) => *term = Term::Hole,
        Term::Ctor(ty, ..) => *ty = TypeId::ERASED,
        _ => {}
    });
    form
}

fn groups(cx: &mut Context, columns: &[Column], calls: &[Call], others: &[usize]) -> Vec<Group> {
    let signature = |column: &Column| (column.ty, column.sources.iter().map_vec(|it| it.ty));
    let mut signatures = Vec::new();
    columns
        .iter()
        .for_each(|column| include(&mut signatures, signature(column)));
    signatures.into_iter().map_vec(|(ty, sources)| {
        let members = (0..columns.len())
            .filter(|&at| signature(&columns[at]) == (ty, sources.clone()))
            .collect_vec();
        // Most fields are left at their defaults, so many rows are alike.
        let mut rows: Vec<(Vec<ValueId>, &[ValueId])> = Vec::new();
        let goals = members.iter().map_vec(|&at| {
            calls.iter().enumerate().map_vec(|(row, call)| -> Goal {
                let values = columns[at].sources.iter().map_vec(|it| it.values[row]);
                let is_same = |it: &(Vec<_>, &[_])| {
                    it.0 == values && others.iter().all(|&at| it.1[at] == call.arguments[at])
                };
                let place = rows.iter().position(is_same).unwrap_or(rows.len());
                if place == rows.len() {
                    rows.push((values, call.arguments));
                }
                (place, columns[at].results[row])
            })
        });
        let mut slots = sources.iter().enumerate().map_vec(|(at, &ty)| {
            Piece::slot(Slot::It.term(at), ty, rows.iter().map_vec(|row| row.0[at]))
        });
        slots.extend(parameters(cx, others, &rows.iter().map_vec(|row| row.1)));
        let mut bank = Bank::new(cx, rows.len(), slots);
        let mut choices = Vec::new();
        let mut add = |term: &Term, bits, misfits| {
            choices.push(Choice {
                term: term.clone(),
                form: form(term),
                bits,
                misfits,
            })
        };
        let mut is_fitted = false;
        for piece in bank.pieces(cx, ty).iter() {
            let misfits = members
                .iter()
                .zip(&goals)
                .filter(|it| !piece.meets(it.1))
                .map_vec(|it| *it.0);
            cx.spend(20 * members.len());
            is_fitted |= misfits.is_empty();
            if misfits.len() <= members.len().div_ceil(2) {
                add(&piece.term, piece.bits, misfits);
            }
        }
        let all = goals.concat();
        let mut more = conditional(
            cx,
            &mut bank,
            ty,
            &all[..if is_fitted { 0 } else { all.len() }],
        );
        if !is_fitted && more.is_empty() {
            more = explain(cx, &mut bank, ty, &all, &Term::Hole);
        }
        more.iter()
            .for_each(|(term, bits)| add(term, *bits, Vec::new()));
        choices.order_by_key(|it| it.bits + EXCEPTION * it.misfits.len());
        let mut zero = |ty| blank(&cx.library.types, ty).and_then(|term| cx.eval(&term, &[]));
        let (zeros, zero) = (sources.iter().map_vec(|&ty| zero(ty)), zero(ty));
        let is_shown = |at: &&usize| {
            let Column {
                sources, results, ..
            } = &columns[**at];
            let varies = |values: &[ValueId]| {
                values.iter().any(|&it| {
                    Some(it) != zero.or(Some(results[0]))
                        && !zeros.contains(&Some(it))
                        && it != ValueId::NONE
                })
            };
            varies(results) || sources.iter().any(|it| varies(&it.values))
        };
        Group {
            shown: members.iter().filter(is_shown).count(),
            columns: members,
            choices,
        }
    })
}

struct Fieldwise<'f> {
    columns: &'f [Column],
    groups: &'f [Group],
    outline: Term,
    rows: Vec<&'f [ValueId]>,
    others: Vec<usize>,
    /// The readings of each column by itself, once they are needed.
    exceptions: Vec<Option<Vec<Reading>>>,
}

impl Fieldwise<'_> {
    fn own_way(&mut self, cx: &mut Context, at: usize) -> Vec<Reading> {
        let (columns, column) = (self.columns, &self.columns[at]);
        let readings = self.exceptions[at].get_or_insert_with(|| {
            let mut slots = column.sources.clone();
            slots.extend(parameters(cx, &self.others, &self.rows));
            let goals = column.results.iter().copied().enumerate().collect_vec();
            let far = columns.iter().flat_map(|it| &it.sources);
            let far = far.filter(|it| slots.iter().all(|own| own.term != it.term));
            let mut far = far.map_vec(|it| Piece {
                bits: Bits::whole(5),
                ..it.clone()
            });
            // A field that never varies explains nothing that a constant does not.
            far.retain(|it| it.values.iter().any(|&value| value != it.values[0]));
            slots.extend(far);
            let mut bank = Bank::new(cx, goals.len(), slots);
            explain(cx, &mut bank, column.ty, &goals, &Term::Hole)
        });
        readings.clone()
    }

    /// Offers the program in which each group has its best choice, but for those with a `forced` rank.
    /// Gives its price.
    fn offer(&mut self, cx: &mut Context, forced: &[(usize, usize)]) -> Option<Bits> {
        let mut terms = vec![Term::Hole; self.columns.len()];
        let (mut bits, mut forms, mut is_open) = (super::RULE, Vec::<&Term>::new(), false);
        let (mut odd, mut shown, mut chosen) = (Vec::new(), 0, Vec::new());
        for (at, group) in self.groups.iter().enumerate() {
            // Two `Option`s are treated alike, whatever they hold, and so are two lists.
            let kind = |at: usize| {
                let (types, column) =
                    (&cx.library.types, &self.columns[self.groups[at].columns[0]]);
                (
                    types.option_item(column.ty).is_some(),
                    element(types, column.ty).is_some(),
                    column.sources.len(),
                )
            };
            let alike =
                (0..at).find(|&other| kind(other) == kind(at) && (kind(at).0 || kind(at).1));
            let parting = |choice: &Choice| {
                Bits::whole(4)
                    * usize::from(alike.is_some_and(|other| {
                        chosen
                            .get(other)
                            .is_some_and(|it| *it != Some(&choice.form))
                    }))
            };
            let price = |choice: &Choice| {
                parting(choice)
                    + match forms.contains(&&choice.form) {
                        // Where some fields are combined and some only kept, a new type is likelier combined.
                        true => Bits(
                            8 * u32::from(
                                matches!(choice.form, Term::Var(_))
                                    && forms.iter().any(|it| !matches!(it, Term::Var(_))),
                            ),
                        ),
                        false => choice.bits + ANOTHER * usize::from(at > 0),
                    }
            };
            let mut choices = group.choices.iter().collect_vec();
            choices.order_by_key(|it| price(it) + EXCEPTION * it.misfits.len());
            let rank = forced.iter().find(|it| it.0 == at).map_or(0, |it| it.1);
            let Some(choice) = choices.get(rank) else {
                odd.extend(&group.columns);
                chosen.push(None);
                continue;
            };
            if group.shown > 0 {
                bits += price(choice);
                shown += group.shown.saturating_sub(choice.misfits.len());
                forms.push(&choice.form);
            }
            is_open |= group.shown == 0 && !forms.contains(&&choice.form);
            odd.extend(&choice.misfits);
            chosen.push(Some(&choice.form));
            for &column in &group.columns {
                let sources = &self.columns[column].sources;
                terms[column] = substituted(&choice.term, &mut |var| {
                    Some(sources[Slot::It.place(var)?].term.clone())
                });
            }
        }
        let mut readings = Vec::new();
        for &at in &odd {
            let own = self.own_way(cx, at);
            (terms[at], bits) = (own.first()?.0.clone(), bits + EXCEPTION + own[0].1);
            readings.push((at, own));
        }
        let is_kept = forms.iter().all(|form| matches!(form, Term::Var(_)));
        let is_hidden = self.groups.iter().any(|it| it.shown < it.columns.len());
        is_open |= is_hidden && !is_kept && (shown < 2 || shown <= odd.len());
        self.write(cx, &terms, bits, is_open);
        for (at, own) in readings.into_iter().filter(|_| forced.is_empty()) {
            for (term, more) in &own[1..] {
                let mut terms = terms.clone();
                terms[at] = term.clone();
                self.write(cx, &terms, bits + *more - own[0].1, is_open);
            }
        }
        Some(bits)
    }

    fn write(&self, cx: &mut Context, terms: &[Term], bits: Bits, is_open: bool) {
        let (types, result, mut steps) = (&cx.library.types, cx.problem.result, Vec::new());
        let mut body = substituted(&self.outline, &mut |var| {
            Some(match &terms[Slot::Field.place(var)?] {
                term if is_struct(types, result) => term.clone(),
                Term::Ctor(_, Variant::SOME, inner) => inner.children()[0].clone(),
                term => {
                    steps.push((var, term.clone()));
                    Term::Var(var)
                }
            })
        });
        body = steps
            .into_iter()
            .rfold(succeeding(types, result, body), |rest, step| {
                trying(types, result, step, rest)
            });
        let records = cx
            .problem
            .params
            .iter()
            .filter(|&&ty| is_open && is_struct(types, ty));
        let open = records.map_vec(|&ty| (ty, Variant(0)));
        cx.spend(100 * terms.len());
        cx.offer(cx.program(body), bits, open);
    }
}
