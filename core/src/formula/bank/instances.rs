//! The types at which an operation is worth having, what it costs there, and what it may take.

use super::calculator::{Form, MOST_OPERANDS};
use super::producer::{Producer, Role};
use super::universe::{Standing, Universe, element, is_scalar};
use crate::op::{Class, Family, Instance, Shape, Spelling};
use crate::{IntType, Op, Op::*, Type, TypeId, Types};

/// Those that are worth having at a type which the signature lacks, although they are not cheap.
const TRAVELLERS: [Op; 7] = [
    IsEven,
    IsOdd,
    SaturatingSub,
    CharOf,
    DigitOf,
    Narrow,
    ParseBinary,
];
/// Those that lead to such a type or back from it, and cost no more there.
const BRIDGES: [Op; 7] = [Cast, Len, Sum, Chars, Collect, Digits, Map];
const NUMBER_THEORY: [Op; 7] = [IsEven, IsOdd, Divides, Rem, RemEuclid, Square, Pow];

/// Adds the instances of `op` that give a `ty`.
pub fn operations(
    types: &mut Types,
    universe: &Universe,
    op: Op,
    ty: TypeId,
    all: &mut Vec<Producer>,
) {
    let (entry, mut known) = (op.entry(), Instance::default());
    let scheme = entry.scheme;
    // A loop that carries state is found from its goal, and not by trying all.
    if entry.bits.is_none() || matches!(op, Fold | Scan) || !known.unify(types, scheme.result, ty) {
        return;
    }
    let has_key =
        known.b.is_none() && matches!(scheme.params.last(), Some(Shape::Fun(_, Shape::B)));
    let is_closed = matches!(
        scheme.params[0],
        Shape::Str | Shape::Char | Shape::Bool | Shape::U32
    );
    let is_open = known.a.is_none()
        && !is_closed
        && !matches!(scheme.params[0], Shape::Seq(Shape::Str | Shape::Char));
    let firsts = &universe.types[..if is_open { universe.types.len() } else { 1 }];
    for &(first, _) in firsts {
        let mut instance = known;
        if is_open && !instance.unify(types, scheme.params[0], first)
            || !instance.a.is_none_or(|a| scheme.class.allows(types, a))
        {
            continue;
        }
        for &(key, standing) in if has_key { &universe.types[..] } else { &[] } {
            let is_near = standing == Standing::Native || key == TypeId::USIZE;
            if is_near && is_scalar(types, key) && Class::Sortable.admits(types, key) {
                instance.b = Some(key);
                all.extend(instantiate(types, universe, op, instance, ty));
            }
        }
        if !has_key && let Some(mut producer) = instantiate(types, universe, op, instance, ty) {
            all.push(producer);
            // A name of a position is there to be used as one.
            if let Index | Element = op {
                (producer.bits, producer.dearest) = (1, [1; MOST_OPERANDS]);
                producer.operands[1].1 = Role::Subject;
                all.push(producer);
            }
        }
    }
}

fn instantiate(
    types: &mut Types,
    universe: &Universe,
    op: Op,
    instance: Instance,
    ty: TypeId,
) -> Option<Producer> {
    let entry = op.entry();
    let mut operands = Vec::new();
    for &shape in entry.scheme.params {
        let operand = match shape {
            Shape::Fun(_, result) => instance.resolve(types, *result)?,
            _ => instance.resolve(types, shape)?,
        };
        universe.standing(operand)?;
        operands.push(operand);
    }
    let loops = matches!(entry.scheme.params.last(), Some(Shape::Fun(..)));
    let (first, mut bits) = (operands[0], entry.bits?);
    let standing = |ty| universe.standing(ty).unwrap_or(Standing::Passing);
    let family = op.family();
    let makes = family == Family::Grouping || matches!(op, SplitOnce | SplitLast);
    let (is_foreign, is_kept) = (
        standing(first) == Standing::Foreign,
        standing(ty) != Standing::Passing,
    );
    let is_allowed = match standing(first) {
        Standing::Native if op == Zip => standing(operands[1]) == Standing::Native,
        Standing::Native => makes || is_kept,
        Standing::Foreign if family == Family::Span => is_kept && first == TypeId::USIZE,
        Standing::Foreign => {
            is_kept && !makes && op != Places && (bits <= 3 || TRAVELLERS.contains(&op))
        }
        Standing::Passing if op == Map => is_kept,
        Standing::Passing => loops || op == Len,
    };
    // An option that only tells of an overflow is worth having where the signature asks for one.
    let is_asked = family != Family::Checked || universe.is_declared(ty);
    if !is_allowed || !is_asked || !suits(types, op, first, ty) {
        return None;
    }
    if is_foreign && family != Family::Span && !BRIDGES.contains(&op) {
        let computes = matches!(
            entry.scheme.class,
            Class::Number | Class::Ordered | Class::Comparable | Class::Integer
        );
        bits += 1 + u32::from(computes && first != TypeId::USIZE && operands.len() > 1);
    }
    bits = match op {
        _ if universe.has_own
            && (matches!(family, Family::Bits | Family::Span) || NUMBER_THEORY.contains(&op)) =>
        {
            bits + 2
        }
        Cast if first == TypeId::BOOL => bits + 2,
        Chars | IsEven | IsOdd | CountOnes | Windows | Chunks => bits - 1,
        _ => bits,
    };
    let mut producer = Producer::new(Form::Op(op), ty, bits, &operands);
    for (at, operand) in producer.operands[..operands.len()].iter_mut().enumerate() {
        operand.1 = role(op, at, operand.0, loops);
        // What these build is large, and so is the work of all that is built on it.
        producer.dearest[at] = match (op, at) {
            (Pairs, _) | (Places | DivideOut, 0) | (Gcd, _) => 2,
            (Range | RangeInclusive, 0) | (Places | DivideOut, _) => 3,
            (Range | RangeInclusive | RepeatText | Copies, _) => 5,
            (Cast, _) if standing(ty) == Standing::Foreign => 4,
            (Chars | Bytes, _) => 8,
            _ if matches!(operand.1, Role::Simple | Role::Constant) => 6,
            _ => continue,
        };
    }
    // A number is converted to be a position or an exponent, and not to be computed with.
    producer.is_foreign_arithmetic = is_foreign
        && family != Family::Span
        && entry.scheme.params[0] == Shape::A
        && matches!(*types.get(first), Type::Int(int) if int != IntType::U8);
    producer.commutes = op.commutes();
    producer.least = match (op, family) {
        (Divides | Pow | Windows, _) => 3,
        (BitAnd | BitOr | BitXor | Shl | Shr, _) => 1,
        (CheckedAdd | CheckedSub | Element | Front | Back, _) => 1,
        (StepBy | Chunks | Copies | ZeroPadded | HexPadded, _) => 2,
        (_, Family::Scaling | Family::Checked | Family::Padding | Family::Bits) => 2,
        (_, Family::Adding | Family::Cutting) => 1,
        _ => 0,
    };
    Some(producer)
}

/// Whether a person would use `op` on such a first operand, where its type allows more.
fn suits(types: &Types, op: Op, first: TypeId, result: TypeId) -> bool {
    let is = |class: Class, ty| class.admits(types, ty);
    let is_byte = |ty| *types.get(ty) == Type::Int(IntType::U8);
    match op {
        Cast if first == TypeId::CHAR || first == TypeId::BOOL => is(Class::Integer, result),
        Cast if result == TypeId::CHAR => is_byte(first),
        Cast if first == result || first == TypeId::USIZE && is_byte(result) => false,
        Cast => is(Class::Number, first) && is(Class::Number, result),
        Narrow => {
            matches!(types.option_item(result), Some(to) if to != first && is(Class::Integer, to))
        }
        Show => first != TypeId::STR,
        Eq | Ne => match types.option_item(first) {
            Some(item) => is_scalar(types, item),
            None => op == Eq || is_scalar(types, first),
        },
        Max | Min => first != TypeId::STR,
        Slice => first == TypeId::STR,
        Copies => is_scalar(types, first),
        Contains | Concat | IsEmpty => element(types, first) != Some(TypeId::CHAR),
        _ => true,
    }
}

fn role(op: Op, at: usize, ty: TypeId, loops: bool) -> Role {
    match (op, at) {
        (_, 1) if loops => Role::Closure,
        (Sub | SaturatingSub | Div | Pow | Shl | Lt | Le, 0) => Role::Any,
        (Range | RangeInclusive | RepeatText | Copies | Concat | IsAmong, 0) => Role::Any,
        (_, 0) => Role::Subject,
        (Gcd, _) => Role::Subject,
        (Places, _) => Role::Constant,
        (_, 1) if matches!(op.entry().spelling, Spelling::Format(_)) => Role::Constant,
        (Concat | Eq | Ne | Lt | Le | Cmp | EqIgnoreCase | Contains, _) => Role::Any,
        (Windows | Chunks | StepBy | UnwrapOr | Swap | InsertAt | SetAt, _) => Role::Simple,
        (TrimChar | TrimStartChar | TrimEndChar, _) => Role::Simple,
        _ if ty == TypeId::STR => Role::Simple,
        _ => Role::Any,
    }
}
