//! Small terms that many rules need, and the variables that they are written over.

use super::shape::{cases, fields, is_declared, success};
use crate::score::{Bits, spelled};
use crate::{
    Arm, Binding, Collect, Float, Int, Library, Literal, Op, Pattern, Term, Type, TypeId, Types,
    Value, ValueId, Var, Variant,
};

/// The variables after the parameters, in ranges that cannot meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// The one value that a rule has selected.
    It = 1,
    /// A field of the variant at hand.
    Field,
    /// What the traversal makes of that field.
    Visited,
    /// A field of a field, which a pattern binds.
    Inner,
    InnerVisited,
    /// The results of all children together.
    Children,
    /// What a closure or an inner match binds.
    Local,
}

const SLOT_SHIFT: u32 = 24;

impl Slot {
    pub fn var(self, at: usize) -> Var {
        Var((self as u32) << SLOT_SHIFT | at as u32)
    }

    pub fn term(self, at: usize) -> Term {
        Term::Var(self.var(at))
    }

    /// Which of this kind `var` is.
    pub fn place(self, var: Var) -> Option<usize> {
        (var.0 >> SLOT_SHIFT == self as u32).then_some(var.0 as usize % (1 << SLOT_SHIFT))
    }
}

/// `term` with what `meaning` gives for each variable that it knows.
pub fn substituted(term: &Term, meaning: &mut dyn FnMut(Var) -> Option<Term>) -> Term {
    let mut term = term.clone();
    term.rewrite(&mut |part| {
        if let Term::Var(var) = *part
            && let Some(new) = meaning(var)
        {
            *part = new;
        }
    });
    term
}

/// `term` with `value` for [`Slot::It`].
pub fn applied(term: &Term, value: &Term) -> Term {
    substituted(term, &mut |var| Slot::It.place(var).map(|_| value.clone()))
}

pub fn op(op: Op, ty: TypeId, operands: &[&Term]) -> Term {
    Term::Op(op, ty, operands.iter().map_vec(|&term| term.clone()))
}

pub fn not(test: Term) -> Term {
    Term::Op(Op::Not, TypeId::BOOL, vec![test])
}

pub fn text(text: &str) -> Term {
    Term::Literal(Literal::Str(text.into()))
}

pub fn lambda(var: Var, ty: TypeId, body: Term) -> Term {
    Term::lambda(vec![Binding { var, ty }], body)
}

pub fn branch(test: Term, yes: Term, no: Term) -> Term {
    let arm = |truth, body| Arm::new(Pattern::ctor(truth, Vec::new()), body);
    test.matching(vec![arm(Variant::TRUE, yes), arm(Variant::FALSE, no)])
}

/// A match on an `Option`, whose content is `var`.
pub fn unwrapping(option: Term, var: Var, some: Term, none: Term) -> Term {
    option.matching(vec![
        Arm::new(Pattern::ctor(Variant::SOME, vec![Pattern::Bind(var)]), some),
        Arm::new(Pattern::ctor(Variant::NONE, Vec::new()), none),
    ])
}

/// `Some` or `Ok` of `value`, if `ty` can fail.
pub fn succeeding(types: &Types, ty: TypeId, value: Term) -> Term {
    match success(types, ty) {
        Some((variant, _)) => Term::ctor(ty, variant, vec![value]),
        None => value,
    }
}

/// `let var = fallible?; then`, of type `ty`.
pub fn trying(types: &Types, ty: TypeId, (var, fallible): (Var, Term), then: Term) -> Term {
    if let Some(none) = blank(types, ty) {
        return unwrapping(fallible, var, then, none);
    }
    let arm = |variant, body| Arm::new(Pattern::ctor(variant, vec![Pattern::Bind(var)]), body);
    let failure = Term::ctor(ty, Variant::ERR, vec![Term::Var(var)]);
    fallible.matching(vec![arm(Variant::OK, then), arm(Variant::ERR, failure)])
}

/// `value` as text, if it has one.
pub fn shown(types: &Types, value: Term, ty: TypeId) -> Option<Term> {
    if ty == TypeId::STR {
        return Some(value);
    }
    let has_text = Op::Show.entry().scheme.accepts(types, &[ty], TypeId::STR);
    has_text.then(|| Term::Op(Op::Show, TypeId::STR, vec![value]))
}

/// The texts one after another.
pub fn joined(texts: Vec<Term>) -> Term {
    let texts = texts.into_iter().filter(|it| *it != text(""));
    let both = |front, back| Term::Op(Op::Concat, TypeId::STR, vec![front, back]);
    texts.reduce(both).unwrap_or(text(""))
}

/// `if test { yes } else { no }`, which is a cast where those are 1 and 0.
pub fn choice(types: &Types, ty: TypeId, test: Term, yes: Term, no: Term) -> Term {
    let is = |term: &Term, value| number(types, ty, value).as_ref() == Some(term);
    if matches!(types.get(ty), Type::Int(_)) && is(&yes, 1) && is(&no, 0) {
        return Term::Op(Op::Cast, ty, vec![test]);
    }
    branch(test, yes, no)
}

/// `first.or(second)`
pub fn or_else(ty: TypeId, first: Term, second: Term) -> Term {
    let var = Slot::Local.var(0);
    let some = Term::ctor(ty, Variant::SOME, vec![Term::Var(var)]);
    unwrapping(first, var, some, second)
}

/// The pattern that binds each of a variant's fields in a row of variables.
pub fn binder(variant: Variant, count: usize, slot: Slot, first: usize) -> Pattern {
    let fields = (first..first + count).map_vec(|at| Pattern::Bind(slot.var(at)));
    Pattern::ctor(variant, fields)
}

pub fn number(types: &Types, ty: TypeId, number: i128) -> Option<Term> {
    Some(Term::Literal(match *types.get(ty) {
        Type::Int(int) => Literal::Int(Int::new(int, number)?),
        Type::Float(float) => Literal::Float(Float::new(float, number as f64)),
        _ => return None,
    }))
}

/// Zero, `false`, `None`, or the empty string or sequence.
pub fn blank(types: &Types, ty: TypeId) -> Option<Term> {
    match types.get(ty) {
        Type::Str => Some(text("")),
        Type::Seq(element) => Some(Term::Seq(*element, Vec::new())),
        _ if ty == TypeId::BOOL || types.option_item(ty).is_some() => {
            Some(Term::ctor(ty, Variant(0), Vec::new()))
        }
        _ => number(types, ty, 0),
    }
}

/// Whether `value` is not [`blank`].
pub fn is_set(types: &Types, ty: TypeId, value: &Term) -> Option<Term> {
    let zero = blank(types, ty)?;
    Some(match types.get(ty) {
        _ if ty == TypeId::BOOL => value.clone(),
        Type::Str | Type::Seq(_) => not(op(Op::IsEmpty, TypeId::BOOL, &[value])),
        Type::Data(_) => {
            let (yes, no) = (Term::bool(true), Term::bool(false));
            unwrapping(value.clone(), Slot::Local.var(0), yes, no)
        }
        _ => op(Op::Ne, TypeId::BOOL, &[value, &zero]),
    })
}

/// Some closed term of the type, for an arm that nothing settles.
pub fn inhabitant(types: &Types, ty: TypeId, depth: u32) -> Option<Term> {
    let all = |parts: &[TypeId]| {
        let inner = |&part: &TypeId| inhabitant(types, part, depth.checked_sub(1)?);
        parts.iter().try_map_vec(inner)
    };
    blank(types, ty).or_else(|| match types.get(ty) {
        Type::Char => Some(Term::Literal(Literal::Char(' '))),
        Type::Tuple(parts) => all(parts).map(Term::Tuple),
        _ => {
            let cases = cases(types, ty).into_iter();
            let simplest = cases.min_by_key(|&case| fields(types, case).len())?;
            Some(Term::ctor(ty, simplest.1, all(&fields(types, simplest))?))
        }
    })
}

/// The term that writes `value` out, and what that takes.
pub fn constant(library: &Library, value: ValueId, ty: TypeId) -> Option<(Term, Bits)> {
    const LARGEST: u32 = 200;
    if let Some(literal) = library.values.as_literal(value) {
        let is_opaque = matches!(library.types.get(ty), Type::Opaque(_));
        let bits = spelled(&literal);
        return (!is_opaque).then_some((Term::Literal(literal), bits));
    }
    if library.values.size(value) > LARGEST {
        return None;
    }
    let mut bits = Bits::choice(library.types.arguments(ty).len() as u64);
    let inside = super::shape::inside(library, value, ty).into_iter();
    let parts = inside.try_map_vec(|(part, ty)| {
        let (term, more) = constant(library, part, ty)?;
        bits += more;
        Some(term)
    })?;
    let term = match (library.types.get(ty), library.values.get(value)) {
        (Type::Seq(element), _) => Term::Seq(*element, parts),
        (Type::Tuple(_), _) => Term::Tuple(parts),
        (Type::Data(_), Value::Ctor(variant, _)) => Term::ctor(ty, variant, parts),
        _ => return None,
    };
    Some((term, bits))
}

/// `value` as a `to`, where Rust would need no more than `From`, `Some` or a newtype.
pub fn coerced(types: &Types, value: Term, from: TypeId, to: TypeId) -> Option<Term> {
    let content = |ty| match types.projections(ty) {
        Some(&[content]) if is_declared(types, ty) => Some(content),
        _ => None,
    };
    match (types.get(from), types.get(to)) {
        _ if from == to => Some(value),
        (Type::Int(narrow), Type::Int(wide))
            if narrow.bits() < wide.bits() && narrow.is_signed() <= wide.is_signed() =>
        {
            Some(Term::Op(Op::Cast, to, vec![value]))
        }
        _ if types.option_item(to) == Some(from) => {
            Some(Term::ctor(to, Variant::SOME, vec![value]))
        }
        _ if content(to) == Some(from) => Some(Term::ctor(to, Variant(0), vec![value])),
        _ if content(from) == Some(to) => Some(value.proj(0)),
        _ => None,
    }
}
