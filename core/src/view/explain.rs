//! Finds the terms of a bank that give the wanted value on each of some rows.

use super::bank::{Bank, Piece};
use super::context::Context;
use super::shape::{inside, is_struct, texts};
use super::template::Template;
use super::terms::{
    Slot, applied, branch, constant, joined, lambda, shown, substituted, succeeding, text, trying,
};
use crate::ordered::Sort;
use crate::score::Bits;
use crate::{
    Collect, Example, Literal, Op, Problem, Steps, Term, Type, TypeId, Types, Value, ValueId, Var,
    Variant,
};

/// What the other proposers may spend on one goal.
const PART_BUDGET: Steps = Steps(150_000);
/// The effort from which they are asked.
pub const ASKING: u32 = 2;

/// A row of the bank, and the value wanted there.
pub type Goal = (usize, ValueId);
pub type Reading = (Term, Bits);

impl Piece {
    pub fn meets(&self, goals: &[Goal]) -> bool {
        self.is_wild || goals.iter().all(|&(row, value)| self.values[row] == value)
    }
}

/// The likeliest terms for `goals`. Whatever agrees with `usual`, the rule's own term, is free.
pub fn explain(
    cx: &mut Context,
    bank: &mut Bank,
    ty: TypeId,
    goals: &[Goal],
    usual: &Term,
) -> Vec<Reading> {
    let Some(&(_, first)) = goals.first() else {
        return Vec::new();
    };
    if is_usual(cx, bank, goals, usual) {
        return vec![(usual.clone(), Bits(0))];
    }
    let pieces = bank.pieces(cx, ty);
    cx.spend(40 + 3 * pieces.len());
    let fitting = pieces.iter().filter(|piece| piece.meets(goals));
    let mut readings = fitting.map_vec(|piece| (piece.term.clone(), piece.bits));
    let is_slot = bank
        .slots
        .iter()
        .any(|it| it.ty == ty && !it.is_wild && it.meets(goals));
    if !is_slot || cx.library.values.parts(first).is_empty() {
        readings.extend(built(cx, bank, ty, goals, usual));
    }
    if readings.is_empty() || goals.len() == 1 && !is_slot {
        readings.extend(adjusted(cx, bank, ty, goals));
        if ty == TypeId::STR {
            readings.extend(templates(cx, bank, goals));
        }
    }
    if !is_slot {
        readings.extend(mapped(cx, bank, ty, goals));
    }
    if readings.is_empty() {
        readings.extend(conditional(cx, bank, ty, goals));
    }
    let is_scalar = cx.library.types.as_data(ty).is_none() || ty == TypeId::BOOL;
    if readings.is_empty() && is_scalar && cx.effort >= ASKING {
        readings = asked(cx, bank, ty, goals);
    }
    readings.order_by_key(|reading| reading.1);
    let mut distinct: Vec<Reading> = Vec::new();
    for reading in readings {
        if distinct.len() < bank.readings && distinct.iter().all(|known| known.0 != reading.0) {
            distinct.push(reading);
        }
    }
    distinct
}

fn is_usual(cx: &mut Context, bank: &Bank, goals: &[Goal], usual: &Term) -> bool {
    *usual != Term::Hole
        && goals.iter().all(|&(row, value)| {
            let bound = bank.slots.iter().filter_map(|slot| match slot.term {
                Term::Var(var) => Some((var, slot.values[row])),
                _ => None,
            });
            cx.eval(usual, &bound.collect_vec()) == Some(value)
        })
}

/// The constant, or the shape that all goals share with its parts explained in turn.
fn built(
    cx: &mut Context,
    bank: &mut Bank,
    ty: TypeId,
    goals: &[Goal],
    usual: &Term,
) -> Vec<Reading> {
    let (values, first) = (&cx.library.values, goals[0].1);
    let parts = inside(cx.library, first, ty);
    if parts.is_empty() {
        let is_same = goals.iter().all(|goal| goal.1 == first);
        let found = constant(cx.library, first, ty).filter(|_| is_same);
        // A text that the input has is far likelier copied than spelt.
        let is_held = |own: &str| {
            bank.slots.iter().any(|slot| {
                texts(values, slot.values[goals[0].0])
                    .iter()
                    .any(|it| it == own)
            })
        };
        let is_copied = matches!(values.get(first), Value::Str(own) if is_held(own));
        let more = Bits::whole(if is_copied { 12 } else { 2 });
        return (found.into_iter()).map_vec(|(term, bits)| (term, bits + more));
    }
    let is_alike = |goal: &Goal| {
        values.variant(goal.1) == values.variant(first) && values.parts(goal.1).len() == parts.len()
    };
    if !goals.iter().all(is_alike) || values.size(first) > 400 {
        return Vec::new();
    }
    let (shape, variant) = (cx.library.types.get(ty).clone(), values.variant(first));
    let (hints, mut bits) = match (usual, values.get(first)) {
        (Term::Ctor(_, own, fields), _) if *own == variant => (fields.children(), Bits(0)),
        (_, Value::Seq(items)) => (Vec::new(), Bits::whole(1 + items.len() as u32)),
        _ if is_struct(&cx.library.types, ty) => (Vec::new(), Bits::whole(1)),
        _ => {
            let count = cx.library.types.arguments(ty).len();
            (Vec::new(), Bits::choice(count as u64))
        }
    };
    let mut choices = Vec::new();
    for (at, &(_, part)) in parts.iter().enumerate() {
        let values = &cx.library.values;
        let inner = (goals.iter()).map_vec(|&(row, value)| (row, values.part(value, at)));
        let hint = hints.get(at).copied().unwrap_or(&Term::Hole);
        let readings = explain(cx, bank, part, &inner, hint);
        let Some(best) = readings.first() else {
            return Vec::new();
        };
        bits += best.1;
        choices.push(readings);
    }
    let build = |changes: &[(usize, usize)]| {
        let (mut parts, mut bits) = (choices.iter().map_vec(|it| it[0].0.clone()), bits);
        for &(at, rank) in changes {
            parts[at] = choices[at][rank].0.clone();
            bits += choices[at][rank].1 - choices[at][0].1;
        }
        let term = match shape {
            Type::Seq(element) => Term::Seq(element, parts),
            Type::Tuple(_) => Term::Tuple(parts),
            _ => Term::ctor(ty, variant, parts),
        };
        (term, bits)
    };
    let mut readings = vec![build(&[])];
    for (at, choice) in choices.iter().enumerate() {
        for rank in 1..choice.len() {
            readings.push(build(&[(at, rank)]));
            // Where slots may be anything, the first reading of each part says little.
            let earlier = choices[..at]
                .iter()
                .enumerate()
                .filter(|_| bank.slots.iter().any(|it| it.is_wild));
            for (other, choice) in earlier.take(3) {
                readings.extend(
                    (1..choice.len().min(5))
                        .map_vec(|second| build(&[(at, rank), (other, second)])),
                );
            }
        }
    }
    readings
}

/// A slot combined with a constant, which the first goal that tells it gives away.
fn adjusted(cx: &mut Context, bank: &Bank, ty: TypeId, goals: &[Goal]) -> Vec<Reading> {
    let mut readings = Vec::new();
    for slot in bank.slots.iter().filter(|slot| slot.ty == ty).take(6) {
        let (it, mut forms) = (Slot::It.term(0), Vec::new());
        for &(row, wanted) in goals.iter().take(3) {
            if let [Value::Int(from), Value::Int(to)] =
                [slot.values[row], wanted].map(|it| cx.library.values.get(it))
            {
                let (a, b) = (from.bits(), to.bits());
                for (op, number) in [
                    (Op::Add, b.checked_sub(a)),
                    (Op::Sub, a.checked_sub(b)),
                    (Op::Mul, b.checked_div(a)),
                    (Op::Div, a.checked_div(b)),
                    (Op::Min, Some(b)),
                    (Op::Max, Some(b)),
                ] {
                    let int = number
                        .filter(|&number| number > 2)
                        .and_then(|number| crate::Int::new(from.ty(), number));
                    forms.extend(int.map(|int| (op, Literal::Int(int))));
                }
            }
        }
        for (op, literal) in forms {
            let bits = slot.bits + Bits::whole(4) + crate::score::spelled(&literal);
            let form = Term::Op(op, ty, vec![it.clone(), Term::Literal(literal)]);
            if goals.iter().all(|&(row, wanted)| {
                cx.eval(&form, &[(Slot::It.var(0), slot.values[row])]) == Some(wanted)
            }) {
                readings.push((applied(&form, &slot.term), bits));
            }
        }
    }
    readings
}

/// Fixed text with slots set into it.
fn templates(cx: &mut Context, bank: &Bank, goals: &[Goal]) -> Vec<Reading> {
    let as_text = |cx: &Context, value| match cx.library.values.get(value) {
        Value::Str(text) => text.to_owned(),
        _ => String::new(),
    };
    let (mut slots, mut texts) = (Vec::new(), vec![Vec::new(); goals.len()]);
    for slot in bank.slots.iter().filter(|slot| !slot.is_wild).take(8) {
        let Some(form) = shown(&cx.library.types, Slot::It.term(0), slot.ty) else {
            continue;
        };
        for (texts, goal) in texts.iter_mut().zip(goals) {
            let value = Some(slot.values[goal.0]).filter(|&it| it != ValueId::ANY);
            let text = value.and_then(|it| cx.eval(&form, &[(Slot::It.var(0), it)]));
            texts.push(text.map_or(String::new(), |it| as_text(cx, it)));
        }
        slots.push((applied(&form, &slot.term), slot.bits));
    }
    let wanted = goals.iter().map_vec(|goal| as_text(cx, goal.1));
    cx.spend(200 * goals.len() * slots.len());
    let reading = |template: Template| {
        let fixed = Literal::Str(template.texts.concat().into());
        let mut bits = crate::score::spelled(&fixed) + Bits::whole(2);
        let mut pieces = vec![text(&template.texts[0])];
        for (&at, after) in template.slots.iter().zip(&template.texts[1..]) {
            pieces.extend([slots[at].0.clone(), text(after)]);
            bits += slots[at].1 + Bits::whole(2);
        }
        (joined(pieces), bits)
    };
    let found = Template::find(&wanted, &texts).filter(|it| !it.slots.is_empty());
    found.into_iter().map_vec(reading)
}

/// A sequence or an `Option` among the slots, with one term applied to each of its items.
fn mapped(cx: &mut Context, bank: &Bank, ty: TypeId, goals: &[Goal]) -> Vec<Reading> {
    let item = |types: &Types, ty| match types.get(ty) {
        Type::Seq(item) => Some((true, *item)),
        _ => Some((false, types.option_item(ty)?)),
    };
    let (mut readings, var) = (Vec::new(), Slot::Local.var(1 << 16 | bank.slots.len()));
    let Some((is_seq, to)) =
        item(&cx.library.types, ty).filter(|it| !cx.library.types.is_recursive(it.1))
    else {
        return readings;
    };
    for slot in bank.slots.iter().filter(|slot| !slot.is_wild).take(6) {
        let values = &cx.library.values;
        let parts = |goal: &Goal| (values.parts(slot.values[goal.0]), values.parts(goal.1));
        let from = item(&cx.library.types, slot.ty).filter(|it| it.0 == is_seq);
        let Some((_, from)) = from.filter(|_| {
            goals
                .iter()
                .all(|it| parts(it).0.len() == parts(it).1.len())
        }) else {
            continue;
        };
        let pairs = |goal: &Goal| {
            parts(goal)
                .0
                .iter()
                .zip(parts(goal).1)
                .map_vec(|(&a, &b)| (goal.0, a, b))
        };
        let rows = goals.iter().flat_map(pairs).take(24).collect_vec();
        let mut slots = vec![Piece::slot(
            Term::Var(var),
            from,
            rows.iter().map_vec(|row| row.1),
        )];
        for other in bank
            .slots
            .iter()
            .filter(|it| it.bits <= Bits::whole(1) && it.ty != slot.ty)
        {
            slots.push(Piece {
                values: rows.iter().map_vec(|row| other.values[row.0]),
                ..other.clone()
            });
        }
        let goals = rows.iter().map(|row| row.2).enumerate().collect_vec();
        let inner = &mut Bank::new(cx, rows.len(), slots);
        for (body, bits) in explain(cx, inner, to, &goals, &Term::Hole)
            .into_iter()
            .filter(|it| it.0.mentions(var))
        {
            let (types, items) = (&cx.library.types, slot.term.clone());
            let term = match is_seq {
                true => Term::Op(Op::Map, ty, vec![items, lambda(var, from, body)]),
                false => trying(types, ty, (var, items), succeeding(types, ty, body)),
            };
            readings.push((term, bits + slot.bits + Bits::whole(1)));
        }
    }
    readings
}

/// `if test { a } else { b }`, over two atoms.
pub fn conditional(cx: &mut Context, bank: &mut Bank, ty: TypeId, goals: &[Goal]) -> Vec<Reading> {
    let (mut atoms, mut readings) = (bank.atoms(cx, ty), Vec::new());
    if cx.library.types.option_item(ty).is_some() {
        let is_some = |it: &&Piece| matches!(it.term, Term::Ctor(_, Variant::SOME, _));
        atoms.extend(bank.pieces(cx, ty).iter().filter(is_some).cloned());
    }
    let gives = |atom: &Piece, goal: &Goal| atom.values[goal.0] == goal.1;
    let is_covered = |goal: &Goal| atoms.iter().any(|atom| gives(atom, goal));
    if goals.len() < 2 || ty == TypeId::BOOL || !goals.iter().all(is_covered) {
        return readings;
    }
    for test in bank.pieces(cx, TypeId::BOOL).iter() {
        cx.spend(10 * goals.len() * atoms.len());
        let side = |truth: ValueId| {
            let taken = goals.iter().filter(|goal| test.values[goal.0] == truth);
            let taken = taken.copied().collect_vec();
            let atom = atoms
                .iter()
                .find(|atom| !taken.is_empty() && atom.meets(&taken));
            Some((atom?, taken.len()))
        };
        if let (Some((yes, some)), Some((no, others))) = (side(ValueId::TRUE), side(ValueId::FALSE))
            && some + others == goals.len()
        {
            let term = branch(test.term.clone(), yes.term.clone(), no.term.clone());
            readings.push((term, Bits::whole(2) + test.bits + yes.bits + no.bits));
        }
    }
    readings
}

/// What the other proposers make of the goals, as a function of the bank's variables.
fn asked(cx: &mut Context, bank: &Bank, result: TypeId, goals: &[Goal]) -> Vec<Reading> {
    let types = &cx.library.types;
    let is_plain = |slot: &&Piece| {
        matches!(slot.term, Term::Var(_))
            && !types.is_recursive(slot.ty)
            && goals.iter().all(|goal| slot.values[goal.0] != ValueId::ANY)
    };
    let slots = bank.slots.iter().filter(is_plain).collect_vec();
    if slots.is_empty() {
        return Vec::new();
    }
    let example =
        |&(row, value): &Goal| Example::equal(slots.iter().map_vec(|slot| slot.values[row]), value);
    let part = Problem {
        params: slots.iter().map_vec(|slot| slot.ty),
        result,
        components: cx.problem.components.clone(),
        examples: goals.iter().map_vec(example),
        given: Default::default(),
    };
    let mut readings = Vec::new();
    for entry in cx.contest.solve_part(cx.library, &part, PART_BUDGET) {
        let (main, mut recurses) = (entry.program.main(), false);
        (main.body).walk(&mut |term| recurses |= matches!(term, Term::Function(_)));
        // Should a variable of its own hide a parameter, the examples will refute the term.
        let mut meaning = |var: Var| {
            let at = main.params.iter().position(|param| param.var == var)?;
            Some(slots[at].term.clone())
        };
        if !recurses {
            readings.push((substituted(&main.body, &mut meaning), entry.score.total()));
        }
    }
    readings
}
