//! When an exception applies: the patterns and guards that one value of a variant suggests.

use super::bank::{Bank, Piece, parameters};
use super::context::Context;
use super::draft::{Exception, Test};
use super::shape::{Case, fields, inside, is_struct};
use super::terms::{Slot, constant, op};
use super::trial::Trial;
use crate::ordered::Sort;
use crate::score::Bits;
use crate::{Collect, Literal, Op, Pattern, Term, Type, TypeId, Value, ValueId};

/// Sets of tests to try on one value, by effort.
const MOST_CONDITIONS: [usize; 3] = [16, 60, 16];
/// A variant's fields beyond these are not tested.
const MOST_FIELDS: usize = 8;

/// A value of a variant, within a call of the stub.
#[derive(Clone, Copy, PartialEq)]
pub struct Site<'c> {
    pub value: ValueId,
    pub arguments: &'c [ValueId],
}

/// The tests of an exception, before it has a body.
#[derive(Clone, Default)]
pub struct Condition {
    pub tests: Vec<Test>,
    /// What the tests bind, on the one row of the site.
    pub slots: Vec<Piece>,
    pub bits: Bits,
}

impl Condition {
    pub fn exception(
        &self,
        case: Case,
        guard: Option<&Piece>,
        body: Term,
        bits: Bits,
    ) -> Exception {
        let bits = bits + self.bits + guard.map_or(Bits(0), |guard| guard.bits + Bits::whole(1));
        Exception {
            tests: self.tests.clone(),
            guard: guard.map(|guard| guard.term.clone()),
            ..Exception::total(case, body, bits)
        }
    }
}

/// The fields of a variant and the carried parameters, with a row for each site.
pub fn slots(cx: &Context, trial: &Trial, case: Case, sites: &[Site]) -> Vec<Piece> {
    let fields = fields(&cx.library.types, case).into_iter().enumerate();
    let mut slots = fields.map_vec(|(at, ty)| {
        let values = (sites.iter()).map_vec(|site| cx.library.values.part(site.value, at));
        Piece::slot(Slot::Field.term(at), ty, values)
    });
    let rows = sites.iter().map_vec(|site| site.arguments);
    slots.extend(parameters(cx, &trial.draft.carried, &rows));
    slots
}

/// The pattern that only `value` fits, if Rust has one that needs no look through a pointer.
fn exactly(cx: &Context, value: ValueId, ty: TypeId) -> Option<(Pattern, Term, Bits)> {
    let pattern = match cx.library.values.get(value) {
        Value::Int(int) => Pattern::Literal(Literal::Int(int)),
        Value::Char(letter) => Pattern::Literal(Literal::Char(letter)),
        Value::Ctor(variant, ValueId::UNIT) if !cx.library.types.is_recursive(ty) => {
            Pattern::ctor(variant, Vec::new())
        }
        _ => return None,
    };
    let (term, bits) = constant(cx.library, value, ty)?;
    Some((pattern, term, bits + Bits::whole(1)))
}

/// The tests that the value of a field passes, each as a condition.
fn tests(cx: &Context, field: usize, value: ValueId, ty: TypeId) -> Vec<Condition> {
    let types = &cx.library.types;
    let single = |pattern, whole, binds, slots, bits| Condition {
        tests: vec![Test {
            field,
            pattern,
            whole,
            binds,
        }],
        slots,
        bits: bits + Bits::whole(1),
    };
    if let Some((pattern, whole, bits)) = exactly(cx, value, ty) {
        return vec![single(pattern, whole, Vec::new(), Vec::new(), bits)];
    }
    let (parts, variant) = (
        inside(cx.library, value, ty),
        cx.library.values.variant(value),
    );
    let element = match types.get(ty) {
        Type::Seq(element) if parts.len() < 2 => Some(*element),
        Type::Data(_) if !is_struct(types, ty) && parts.len() <= MOST_FIELDS => None,
        _ => return Vec::new(),
    };
    // Variants that are tested in one field bind different variables, so each has one type.
    let first = (variant.0 * MOST_FIELDS + field) * MOST_FIELDS;
    let mut found = Vec::new();
    for fixed in 0..=parts.len() {
        let mut bits = Bits::choice(types.arguments(ty).len().clamp(2, 8) as u64);
        let (mut patterns, mut terms) = (Vec::new(), Vec::new());
        let (mut binds, mut slots) = (Vec::new(), Vec::new());
        for (at, &(part, ty)) in parts.iter().enumerate() {
            if at != fixed {
                patterns.push(Pattern::Bind(Slot::Inner.var(first + at)));
                terms.push(Slot::Inner.term(first + at));
                binds.push((first + at, ty));
                slots.push(Piece::slot(Slot::Inner.term(first + at), ty, vec![part]));
            } else if let Some((pattern, term, more)) = exactly(cx, part, ty) {
                patterns.push(pattern);
                terms.push(term);
                bits += more;
            }
        }
        if patterns.len() == parts.len() {
            let (pattern, whole) = match element {
                Some(element) => (
                    Pattern::Seq(patterns, None, Vec::new()),
                    Term::Seq(element, terms),
                ),
                None => (
                    Pattern::ctor(variant, patterns),
                    Term::ctor(ty, variant, terms),
                ),
            };
            found.push(single(pattern, whole, binds, slots, bits));
        }
    }
    found
}

/// The conditions that hold of these values of a variant's fields, plainest first.
pub fn conditions(cx: &mut Context, fields: &[(ValueId, TypeId)]) -> Vec<Condition> {
    let mut all = vec![Condition::default()];
    for (at, &(value, ty)) in fields.iter().enumerate().take(MOST_FIELDS) {
        let known = all.len();
        for test in tests(cx, at, value, ty) {
            for earlier in 0..known {
                let mut both = all[earlier].clone();
                both.tests.extend_from_slice(&test.tests);
                both.slots.extend_from_slice(&test.slots);
                both.bits += test.bits;
                all.push(both);
            }
        }
        cx.spend(60 * all.len());
        all.order_by_key(|condition| condition.bits);
        all.truncate(MOST_CONDITIONS[cx.effort as usize]);
    }
    all
}

/// The guards that hold on the first row of `bank`, and concern what `condition` binds, if anything.
pub fn guards(cx: &mut Context, bank: &mut Bank, condition: &Condition) -> Vec<Piece> {
    let pieces = bank.pieces(cx, TypeId::BOOL);
    let holding = pieces.iter().filter(|it| it.values[0] == ValueId::TRUE);
    let mut guards = holding.map_vec(Piece::clone);
    for slot in &bank.slots {
        if matches!(cx.library.types.get(slot.ty), Type::Str | Type::Float(_))
            && let Some((literal, bits)) = constant(cx.library, slot.values[0], slot.ty)
        {
            let term = op(Op::Eq, TypeId::BOOL, &[&slot.term, &literal]);
            let bits = bits + slot.bits + Bits::whole(2);
            let piece = Piece::slot(term, TypeId::BOOL, Vec::new());
            guards.push(Piece { bits, ..piece });
        }
    }
    let is_relevant = |guard: &Piece| {
        let mut is_relevant = false;
        guard.term.walk(&mut |term| {
            is_relevant |= match term {
                Term::Var(_) if condition.slots.is_empty() => true,
                _ => condition.slots.iter().any(|slot| slot.term == *term),
            }
        });
        is_relevant
    };
    guards.retain(is_relevant);
    // A guard seldom looks at the parameters alone.
    for guard in &mut guards {
        let mut has_field = false;
        guard.term.walk(&mut |term| {
            has_field |= matches!(*term, Term::Var(var) if var >= Slot::Field.var(0))
        });
        guard.bits += Bits::whole(4) * usize::from(!has_field && guard.term.children().len() > 1);
    }
    guards.order_by_key(|guard| guard.bits);
    guards.truncate(if cx.effort == 1 { 16 } else { 5 });
    guards
}
