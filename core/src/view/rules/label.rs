//! A variant's name or position as its result, and the variant that lies a few places on.

use super::table;
use crate::score::{Bits, spelled};
use crate::view::context::Context;
use crate::view::draft::Draft;
use crate::view::shape::{cases, content, fields, include, is_enum, success};
use crate::view::terms::{self, Slot, blank, number, op, succeeding, text};
use crate::view::words::{Style, stems, variant_names};
use crate::{Collect, Literal, Op, Term, TypeId, Types, Value, ValueId, Variant};

/// A literal for each of some names, and what it takes to say how they come about.
pub struct Labels {
    pub literals: Vec<Option<Literal>>,
    pub bits: Bits,
}

/// The labels of type `ty` that agree with at least half of the `shown` ones, by place in `names`.
pub fn labelings(
    cx: &mut Context,
    names: &[String],
    ty: TypeId,
    shown: &[(usize, ValueId)],
) -> Vec<Labels> {
    let values = &cx.library.values;
    let (mut texts, mut numbers) = (Vec::new(), Vec::new());
    for &(at, value) in shown.iter().take(24) {
        match values.get(value) {
            Value::Str(text) => include(&mut texts, (at, text.to_owned())),
            Value::Char(letter) => {
                include(&mut texts, (at, letter.to_string()));
                include(&mut numbers, (at as i128, letter as i128));
            }
            Value::Int(int) => include(&mut numbers, (at as i128, int.bits())),
            _ => {}
        }
    }
    let mut found = Vec::new();
    if !texts.is_empty() {
        cx.spend(1500 * texts.len() + 100 * names.len());
        spellings(names, ty, &texts, Bits(0), &mut found);
        stems(names).inspect(|stems| spellings(stems, ty, &texts, Bits::whole(2), &mut found));
    }
    positions(&cx.library.types, names.len(), ty, &numbers, &mut found);
    found
}

fn spellings(
    names: &[String],
    ty: TypeId,
    shown: &[(usize, String)],
    bits: Bits,
    found: &mut Vec<Labels>,
) {
    let literal = |text: String| match ty {
        TypeId::STR => Some(Literal::Str(text.into())),
        _ => text.parse().ok().map(Literal::Char),
    };
    let mut readings = Vec::new();
    for style in Style::all(names) {
        // What stands before and after the name, wherever an example has it.
        let mut frames = Vec::new();
        for (at, text) in shown {
            frames.extend(text.split_once(&style.spell(&names[*at])));
        }
        for (at, &frame) in frames
            .iter()
            .enumerate()
            .filter(|it| !frames[..it.0].contains(it.1))
        {
            let count = frames[at..].iter().filter(|&&other| other == frame).count();
            if 2 * count >= shown.len() && (count > 1 || frame == ("", "")) {
                // An acronym keeps its capitals, and its words still tell the style.
                let is_near = |(at, text): &&(usize, String)| {
                    text.eq_ignore_ascii_case(
                        &[frame.0, &style.spell(&names[*at]), frame.1].concat(),
                    )
                };
                readings.push(((count, shown.iter().filter(is_near).count()), style, frame));
            }
        }
    }
    let most = readings.iter().map(|reading| reading.0).max();
    for (count, style, (before, after)) in readings.into_iter().filter(|it| Some(it.0) == most) {
        // Where each style has exceptions, being the commoner says little.
        let mut bits = bits
            + if count.0 < shown.len() {
                Bits::whole(2) + style.bits / 8
            } else {
                style.bits
            };
        for affix in [before, after]
            .into_iter()
            .filter(|affix| !affix.is_empty())
        {
            bits += spelled(&Literal::Str(affix.into())).min(super::TEXT);
        }
        let spell = |name: &String| literal([before, &style.spell(name), after].concat());
        let literals = names.iter().map_vec(spell);
        if found.iter().all(|known| known.literals != literals) {
            found.push(Labels { literals, bits });
        }
    }
}

/// `first + step * position`, or a bit for each position.
fn positions(
    types: &Types,
    count: usize,
    ty: TypeId,
    shown: &[(i128, i128)],
    found: &mut Vec<Labels>,
) {
    let mut lines = vec![Some((0, 1)), Some((1, 1)), None];
    for pair in shown.windows(2).filter(|pair| pair[0].0 != pair[1].0) {
        let step = pair[1]
            .1
            .wrapping_sub(pair[0].1)
            .wrapping_div(pair[1].0 - pair[0].0);
        let first = pair[0].1.wrapping_sub(step.wrapping_mul(pair[0].0));
        include(&mut lines, Some((first, step)).filter(|_| step != 0));
    }
    let literal = |value: i128| match number(types, ty, value) {
        Some(Term::Literal(literal)) => Some(literal),
        _ if ty == TypeId::CHAR => char::from_u32(value.try_into().ok()?).map(Literal::Char),
        _ => None,
    };
    for line in lines {
        let value = |at: i128| match line {
            Some((first, step)) => step.checked_mul(at)?.checked_add(first),
            None => 2i128.checked_pow(at as u32),
        };
        // Any two points lie on some line.
        let (least, bits) = match line {
            Some((0 | 1, 1)) => (2, Bits::whole(2)),
            Some((first, step)) => {
                let spell = |it| literal(it).map_or(Bits::whole(8), |it| spelled(&it));
                (
                    2 + usize::from(step != 1),
                    Bits::whole(2) + spell(first) + spell(step),
                )
            }
            None => (3, Bits::whole(4)),
        };
        let hits = shown.iter().filter(|it| value(it.0) == Some(it.1)).count();
        if hits >= least + 2 * (shown.len() - hits) {
            let literals = (0..count).map_vec(|at| literal(value(at as i128)?));
            found.push(Labels { literals, bits });
        }
    }
}

pub fn propose(cx: &mut Context, subject: usize, drafts: &mut Vec<Draft>) {
    let (root, result) = (cx.problem.params[subject], cx.problem.result);
    let wrapper = success(&cx.library.types, result);
    let ty = content(&cx.library.types, result);
    let values = &cx.library.values;
    let (mut shown, mut loaded) = (Vec::new(), Vec::new());
    for call in cx.calls() {
        let input = call.arguments[subject];
        let label = match wrapper {
            Some((variant, _)) if values.variant(call.result) != variant => continue,
            Some(_) => values.part(call.result, 0),
            None => call.result,
        };
        shown.push((values.variant(input).0, label));
        loaded.push(values.parts(input).to_vec());
    }
    if is_enum(&cx.library.types, ty) {
        return shifts(cx, subject, ty, &shown, drafts);
    }
    let names = variant_names(&cx.library.types, root);
    for Labels { literals, bits } in labelings(cx, &names, ty, &shown) {
        let arms = literals
            .into_iter()
            .map_vec(|it| Some(succeeding(&cx.library.types, result, Term::Literal(it?))));
        let witnesses = if ty == TypeId::STR { 1 } else { 2 };
        drafts.push(Draft {
            witnesses,
            ..table::draft(cx, subject, arms, bits)
        });
    }
    let types = &cx.library.types;
    let counts = cases(types, root)
        .into_iter()
        .map_vec(|case| number(types, result, fields(types, case).len() as i128));
    // Small numbers are counts of fields by chance, so it takes several and bears no exception.
    let is_count = |&(at, label): &(usize, ValueId)| {
        counts[at] == cx.library.values.as_literal(label).map(Term::Literal)
    };
    if counts[0].is_some() && shown.len() >= 3 && shown.iter().all(is_count) {
        drafts.push(Draft {
            witnesses: 3,
            ..table::draft(cx, subject, counts, Bits::whole(4))
        });
    }
    if result == TypeId::STR {
        with_fields(cx, subject, &names, (&shown, &loaded), drafts);
    }
}

/// A name followed by the variant's fields, as in `push 3` or `move(1, 2)`.
fn with_fields(
    cx: &mut Context,
    subject: usize,
    names: &[String],
    (shown, loaded): (&[(usize, ValueId)], &[Vec<ValueId>]),
    drafts: &mut Vec<Draft>,
) {
    let (mut heads, mut marks) = (Vec::new(), [None, None, None]);
    for (&(at, label), parts) in shown.iter().zip(loaded) {
        let Value::Str(label) = cx.library.values.get(label) else {
            return;
        };
        let mut rest = label.to_owned();
        // From the end: what follows each field, and at last what is left of the text.
        let gaps = parts.iter().rev().try_map_vec(|&part| {
            let shown = op(Op::Show, TypeId::STR, &[&Slot::It.term(0)]);
            let shown = cx.eval(&shown, &[(Slot::It.var(0), part)])?;
            let Value::Str(shown) = cx.library.values.get(shown) else {
                return None;
            };
            let (before, after) = rest.rsplit_once(shown)?;
            let after = after.to_owned();
            rest.truncate(before.len());
            Some(after)
        });
        let Some(gaps) = gaps else { continue };
        if let Some(last) = gaps.first() {
            let end = rest
                .trim_end_matches(|it: char| !it.is_alphanumeric())
                .len();
            marks[0].get_or_insert(rest.split_off(end));
            marks[1] = marks[1].take().or(gaps.get(1).cloned());
            marks[2].get_or_insert(last.clone());
        }
        heads.push((at, cx.library.values.str(&rest)));
    }
    let [Some(open), between, Some(close)] = marks else {
        return;
    };
    let root = cx.problem.params[subject];
    for Labels { literals, bits } in labelings(cx, names, TypeId::STR, &heads) {
        let types = &cx.library.types;
        let arms = cases(types, root)
            .into_iter()
            .zip(literals)
            .map_vec(|(case, head)| {
                let Literal::Str(head) = head? else {
                    return None;
                };
                let parts = fields(types, case);
                let mut texts = vec![text(
                    &[&*head, if parts.is_empty() { "" } else { &open }].concat(),
                )];
                for (at, &ty) in parts.iter().enumerate() {
                    let mark = if at + 1 < parts.len() {
                        between.as_ref()?
                    } else {
                        &close
                    };
                    texts.extend([terms::shown(types, Slot::Field.term(at), ty)?, text(mark)]);
                }
                Some(terms::joined(texts))
            });
        let marks = Literal::Str(
            [&open, between.as_deref().unwrap_or(""), &close]
                .concat()
                .into(),
        );
        drafts.push(table::draft(
            cx,
            subject,
            arms,
            bits + Bits::whole(2) + spelled(&marks),
        ));
    }
}

/// The variant so many places on, with each way to treat the end of the list.
fn shifts(
    cx: &mut Context,
    subject: usize,
    ty: TypeId,
    shown: &[(usize, ValueId)],

    drafts: &mut Vec<Draft>,
) {
    let (types, root) = (&cx.library.types, cx.problem.params[subject]);
    let count = types.arguments(ty).len() as isize;
    if count != types.arguments(root).len() as isize {
        return;
    }
    let moves = shown
        .iter()
        .map_vec(|it| (it.0 as isize, cx.library.values.variant(it.1).0 as isize));
    let mut rules = Vec::new();
    for (sign, offset, bits) in [
        (1, 1, 1),
        (1, -1, 2),
        (1, count / 2, 5),
        (-1, count - 1, 5),
        (1, 0, 5),
        (1, 2, 7),
    ] {
        let hits = moves
            .iter()
            .filter(|it| (sign * it.0 + offset).rem_euclid(count) == it.1)
            .count();
        if hits < 2 || 2 * hits < moves.len() || (sign, offset, root) == (1, 0, ty) {
            continue;
        }
        let variant = |at: isize| {
            let variant = Variant(at as usize);
            types.fields(ty, variant).is_empty().then(|| {
                succeeding(
                    types,
                    cx.problem.result,
                    Term::ctor(ty, variant, Vec::new()),
                )
            })
        };
        let none = blank(types, cx.problem.result);
        for ending in 0..2 {
            let arms = (0..count).map_vec(|at| match (sign * at + offset, ending) {
                (to, _) if (0..count).contains(&to) => variant(to),
                (_, 0) if none.is_some() => none.clone(),
                (to, 0) => variant(to.clamp(0, count - 1)),
                (to, _) => variant(to.rem_euclid(count)),
            });
            let unlikely = if none.is_some() { 5 * ending } else { 0 };
            include(&mut rules, (arms, Bits::whole(bits + unlikely)));
        }
    }
    for (arms, bits) in rules {
        drafts.push(table::draft(cx, subject, arms, bits));
    }
}
