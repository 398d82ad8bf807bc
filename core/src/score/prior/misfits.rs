//! Operands that have the right types, and that a programmer would still not put together.

use super::names::{Names, root};
use crate::op::{Class, Family, Fit};
use crate::score::Bits;
use crate::{Lambda, Literal, Op, Term, TypeId, Types, Variant};

/// Dividing by what may be zero.
const FREE_DIVISOR: Bits = Bits::whole(7);
/// Comparing a field with one of another name, where the other struct has one of its own name.
const CROSSED_FIELDS: Bits = Bits::whole(2);
/// Comparing two fields of one struct, which mostly measure different things.
const OWN_FIELDS: Bits = Bits::whole(1);
/// Pairing the elements of a sequence, and then looking at one half.
const IDLE_HALF: Bits = Bits::whole(8);

/// Comparing with a difference that may fall below zero, where a sum on the other side would not.
const RISKY_DIFFERENCE: Bits = Bits::whole(3);
/// Adding a name to itself.
const DOUBLED: Bits = Bits::whole(4);

/// Looking for one letter or one number, which sets any example apart that has it.
const PICKED: Bits = Bits::whole(3);
/// Choosing by a key that is a text, or comparing with a mark, and so by the order of the codes.
const ALPHABETICAL: Bits = Bits::whole(4);
/// Cutting the text of a number, where people divide.
const CUT_NUMERAL: Bits = Bits::whole(14);
/// Taking the result of an operation with which it seldom goes.
const ODD: Bits = Bits::whole(5);
/// A fold that goes on after its state is `None`. Those that were counted carry numbers.
const OPTIONAL_STATE: Bits = Bits::whole(3);
/// Filling a field from another field of the same struct.
const MOVED_FIELD: Bits = Bits::whole(5);

/// The charge for a struct of type `ty` with these fields.
pub fn of_struct(types: &Types, names: &Names, ty: TypeId, fields: &[Term]) -> Bits {
    let reads = |field: &Term, is_wanted: &dyn Fn(usize) -> bool| {
        field.contains(&|term| matches!(term, Term::Proj(whole, at) if is_wanted(*at) && type_of(types, names, whole) == Some(ty)))
    };
    // Fields that change places are all still there.
    let is_lost = |own: usize| !fields.iter().any(|field| reads(field, &|at| at == own));
    let is_moved = |&at: &usize| reads(&fields[at], &|_| true) && is_lost(at);
    MOVED_FIELD * (0..fields.len()).filter(is_moved).count()
}

/// Whether a term is a literal that no separator or bound would be.
fn is_arbitrary(term: &Term) -> bool {
    match term {
        Term::Literal(Literal::Int(int)) => int.bits() > 1,
        Term::Literal(Literal::Str(text)) => text.parse().is_ok_and(char::is_alphanumeric),
        _ => false,
    }
}

pub fn of(types: &Types, names: &Names, op: Op, operands: &[Term]) -> Bits {
    let is_odd = |&(at, operand): &(usize, &Term)| {
        head(operand).is_some_and(|inner| op.fit(at, inner) == Fit::Odd)
    };
    // Any value may be written out.
    let odd = operands
        .iter()
        .enumerate()
        .filter(|_| op.family() != Family::Numeral && op != Op::Cast)
        .filter(is_odd);
    ODD * odd.count() + of_operands(types, names, op, operands)
}

/// The operation whose result a term is, or takes out of an `Option`.
fn head(term: &Term) -> Option<Op> {
    match term {
        Term::Op(Op::UnwrapOr, _, operands) => head(&operands[0]),
        Term::Op(op, ..) => Some(*op),
        _ => None,
    }
}

fn of_operands(types: &Types, names: &Names, op: Op, operands: &[Term]) -> Bits {
    use Op::*;
    let is_struct =
        |whole: &Term| type_of(types, names, whole).is_some_and(|ty| types.as_data(ty).is_some());
    let is_mark =
        |term: &Term| matches!(term, Term::Literal(Literal::Char(c)) if !c.is_alphanumeric());
    let is_risky =
        |term: &Term| matches!(term, Term::Op(Sub, ty, _) if Class::Unsigned.admits(types, *ty));
    match (op, operands) {
        (Rem | RemEuclid, [_, Term::Op(Len, ..)]) => Bits(0),
        (Div | Rem | DivCeil | RemEuclid, [_, by])
            if !matches!(by, Term::Literal(_) | Term::Component(_)) =>
        {
            FREE_DIVISOR
        }
        (Eq | Ne | Lt | Le, [Term::Proj(a, _), Term::Proj(b, _)]) if a == b && is_struct(a) => {
            OWN_FIELDS
        }
        (Fold, [_, Term::Ctor(ty, ..), _]) if types.option_item(*ty).is_some() => OPTIONAL_STATE,
        (Take | Skip | TakeLast | SkipLast, [Term::Op(Chars, _, text), _])
            if matches!(text[0], Term::Op(Show, ..)) =>
        {
            CUT_NUMERAL
        }
        (Eq | Ne | Lt | Le | Cmp, [a, b]) if are_crossed(types, names, a, b) == Some(true) => {
            CROSSED_FIELDS
        }
        (Len | IsEmpty | Map | FlatMap | FilterMap | Any | All | Position, _)
            if has_idle_half(operands) =>
        {
            IDLE_HALF
        }
        (
            Eq | Ne | Contains | Includes | Without | CountOf | IndexOf | SkipLast | TakeLast,
            [_, sought],
        ) if is_arbitrary(sought) => PICKED,
        (IsAmong, [_, Term::Literal(_)]) => PICKED,
        (GreatestBy | LeastBy, [_, Term::Lambda(key)]) if type_of_key(key) == Some(TypeId::STR) => {
            ALPHABETICAL
        }
        (Lt | Le, _) if operands.iter().any(is_mark) => ALPHABETICAL,
        (Lt | Le, _) if operands.iter().any(is_risky) => RISKY_DIFFERENCE,
        (Add, [a, b]) if a == b && root(a).is_some() => DOUBLED,
        _ => Bits(0),
    }
}

/// The type of a variable, or of a field of one.
fn type_of(types: &Types, names: &Names, term: &Term) -> Option<TypeId> {
    match term {
        Term::Proj(whole, at) => types
            .projections(type_of(types, names, whole)?)?
            .get(*at)
            .copied(),
        _ => Some(names.of(term)?.ty),
    }
}

/// The type of a closure's result, if that is an operation or its parameter.
fn type_of_key(key: &Lambda) -> Option<TypeId> {
    match key.body {
        Term::Op(_, ty, _) => Some(ty),
        Term::Var(_) => Some(key.params[0].ty),
        _ => None,
    }
}

fn are_crossed(types: &Types, names: &Names, a: &Term, b: &Term) -> Option<bool> {
    let (Term::Proj(left, first), Term::Proj(right, second)) = (a, b) else {
        return None;
    };
    let (own, other) = (type_of(types, names, left)?, type_of(types, names, right)?);
    let name = types.field_name(own, Variant(0), *first)?;
    let mut fields = 0..types.projections(other)?.len();
    let namesake = fields.find(|&at| types.field_name(other, Variant(0), at) == Some(name))?;
    Some(root(a) != root(b) && namesake != *second)
}

/// Whether an operation consumes pairs that were made for it, and no closure reads one of the halves.
fn has_idle_half(mut operands: &[Term]) -> bool {
    let (mut wholes, mut halves) = (0, [0, 0]);
    loop {
        let source = match &operands[0] {
            Term::Op(Op::Filter | Op::TakeWhile | Op::SkipWhile, _, inner) => Some(inner),
            Term::Op(Op::Zip | Op::Neighbours | Op::Pairs, ..) => None,
            _ => return false,
        };
        if let Some(Term::Lambda(lambda)) = operands.get(1) {
            let pair = Term::Var(lambda.params[0].var);
            lambda.body.walk(&mut |term| match term {
                Term::Proj(whole, at) if **whole == pair => halves[usize::from(*at > 0)] += 1,
                _ => wholes += usize::from(*term == pair),
            });
        }
        match source {
            Some(inner) => operands = inner,
            None => return halves.contains(&0) && wholes == halves[0] + halves[1],
        }
    }
}
