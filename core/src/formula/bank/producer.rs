//! The ways to make a formula of a type from smaller ones, and which of them are needless.

use super::Expr;
use super::calculator::{Action, Form, MOST_OPERANDS};
use super::constants::zero;
use super::universe::{Standing, Universe, element, is_scalar};
use crate::op::{Class, Family, Fit, Instance, Shape, Spelling};
use crate::ordered::Sort;
use crate::{IntType, Library, Op, Problem, Type, TypeId, Types, Variant};

/// What an operand may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Any,
    /// Anything but a constant.
    Subject,
    /// A name, a constant, a name at another type, or a call without arguments.
    Simple,
    Constant,
    /// The body of a closure on the elements of the first operand.
    Closure,
}

#[derive(Clone, Copy, Debug)]
pub struct Producer {
    pub action: Action,
    pub bits: u32,
    pub operands: [(TypeId, Role); MOST_OPERANDS],
    /// The most that each operand may cost.
    pub dearest: [u32; MOST_OPERANDS],
    pub commutes: bool,
    /// Whether it computes at a type that the signature lacks.
    pub is_foreign_arithmetic: bool,
    /// A last operand that is a smaller constant than this would change nothing, or everything.
    pub least: u8,
}

impl Producer {
    fn new(form: Form, ty: TypeId, bits: u32, types: &[TypeId]) -> Self {
        let mut operands = [(TypeId::UNIT, Role::Any); MOST_OPERANDS];
        for (operand, &ty) in operands.iter_mut().zip(types) {
            operand.0 = ty;
        }
        let action = Action::new(form, ty, types.len());
        Self {
            action,
            bits,
            operands,
            dearest: [u32::MAX / 4; MOST_OPERANDS],
            commutes: false,
            is_foreign_arithmetic: false,
            least: 0,
        }
    }

    pub fn takes_closure(&self) -> bool {
        matches!(self.operands[1].1, Role::Closure)
    }

    /// How it takes a formula as the operand at a position.
    pub fn fit(&self, at: usize, operand: &Expr) -> Fit {
        match (self.action.form, operand.action.form, operand.head) {
            (Form::OrElse(_) | Form::Is(_) | Form::Op(Op::UnwrapOr), Form::Build(_), _)
                if at == 0 =>
            {
                Fit::Needless
            }
            (Form::Op(Op::Cast), Form::Op(Op::Cast), _) if self.action.ty.0 != TypeId::CHAR.0 => {
                Fit::Needless
            }
            // The code of a character that is computed, and the text of a test.
            (Form::Op(Op::Cast), _, Some(_)) if operand.action.ty.0 == TypeId::CHAR.0 => Fit::Odd,
            (Form::Op(Op::Show), _, Some(_)) if operand.action.ty.0 == TypeId::BOOL.0 => Fit::Odd,
            (Form::Op(op), _, Some(inner)) => op.fit(at, inner),
            _ => Fit::Natural,
        }
    }
}

/// The producers of `ty`, cheapest first.
pub fn of_type(
    library: &mut Library,
    problem: &Problem,
    universe: &Universe,
    ty: TypeId,
) -> Vec<Producer> {
    let mut all = Vec::new();
    for &op in Op::ALL {
        operations(&mut library.types, universe, op, ty, &mut all);
    }
    if let Some(zero) = zero(library, ty) {
        let optional = library.types.option(ty);
        if universe.standing(optional).is_some() {
            all.push(Producer::new(Form::OrElse(zero), ty, 0, &[optional]));
        }
    }
    let types = &library.types;
    let mut is_argument = false;
    for (at, component) in problem.components.iter().enumerate() {
        if let Type::Fun(params, result) = types.get(component.ty) {
            is_argument |= params.contains(&ty);
            // With no operand to choose, a method such as `pop` would be had many times over.
            let bits = 1 + u32::from(!component.is_listed && params.len() == 1);
            if *result == ty && (1..=MOST_OPERANDS).contains(&params.len()) {
                all.push(Producer::new(Form::Helper(at), ty, bits, params));
            }
        }
    }
    for (at, _) in types
        .arguments(ty)
        .iter()
        .enumerate()
        .filter(|_| is_argument)
    {
        let fields = types.fields(ty, Variant(at));
        if (1..=MOST_OPERANDS).contains(&fields.len()) {
            all.push(Producer::new(Form::Build(Variant(at)), ty, 3, fields));
        }
    }
    if let Some(item) = element(types, ty).filter(|_| universe.is_declared(ty)) {
        for is_first in [false, true] {
            let mut push = Producer::new(Form::Push(is_first), ty, 4, &[ty, item]);
            push.dearest[1] = 3;
            all.push(push);
        }
    }
    if let Some(item) = types
        .option_item(ty)
        .filter(|_| universe.is_declared(ty) && !is_argument)
    {
        let mut some = Producer::new(Form::Build(Variant::SOME), ty, 1, &[item]);
        some.dearest[0] = 1;
        all.push(some);
    }
    for &(whole, _) in &universe.types {
        let mut add = |form, bits| all.push(Producer::new(form, ty, bits, &[whole]));
        for (at, &field) in types
            .projections(whole)
            .unwrap_or_default()
            .iter()
            .enumerate()
        {
            if field == ty {
                add(Form::Field(at), 1);
            }
        }
        let held = types
            .option_item(whole)
            .and_then(|item| types.projections(item));
        for (at, &field) in held.unwrap_or_default().iter().enumerate() {
            if Some(field) == types.option_item(ty) {
                add(Form::FieldIfAny(at), 1);
            }
        }
        let variants = types.arguments(whole).len();
        if ty == TypeId::BOOL && whole != ty && variants > 1 {
            (0..variants).for_each(|at| add(Form::Is(Variant(at)), 2 + variants.ilog2() / 2));
        }
        if let Type::Fun(params, result) = types.get(whole)
            && *result == ty
            && params.len() < MOST_OPERANDS
        {
            all.push(Producer::new(
                Form::Call,
                ty,
                1,
                &[&[whole], &params[..]].concat(),
            ));
        }
    }
    all.order_by_key(|producer| producer.bits as usize + producer.action.arity);
    all
}

/// Adds the instances of `op` that give a `ty`.
fn operations(types: &mut Types, universe: &Universe, op: Op, ty: TypeId, all: &mut Vec<Producer>) {
    let (entry, mut known) = (op.entry(), Instance::default());
    let scheme = entry.scheme;
    // A loop that carries state is found from its goal, and not by trying all.
    if entry.bits.is_none()
        || matches!(op, Op::Fold | Op::Scan)
        || !known.unify(types, scheme.result, ty)
    {
        return;
    }
    let is_open = known.a.is_none()
        && !matches!(
            scheme.params[0],
            Shape::Str
                | Shape::Char
                | Shape::Bool
                | Shape::U32
                | Shape::Seq(Shape::Str | Shape::Char)
        );
    let has_key =
        known.b.is_none() && matches!(scheme.params.last(), Some(Shape::Fun(_, Shape::B)));
    let mut instances = vec![known];
    if is_open {
        instances.clear();
        for &(first, _) in &universe.types {
            let mut instance = known;
            if instance.unify(types, scheme.params[0], first) {
                instances.push(instance);
            }
        }
    }
    for instance in instances {
        if !instance.a.is_none_or(|a| scheme.class.allows(types, a)) {
            continue;
        }
        if !has_key {
            let producer = instantiate(types, universe, op, instance, ty);
            all.extend(producer);
            // A name of a position is there to be used as one.
            if let (Some(mut named), Op::Index | Op::Element) = (producer, op) {
                (named.bits, named.operands[1].1, named.dearest) =
                    (1, Role::Subject, [1; MOST_OPERANDS]);
                all.push(named);
            }
            continue;
        }
        for &(key, standing) in &universe.types {
            let is_near = standing == Standing::Native || key == TypeId::USIZE;
            if is_near && is_scalar(types, key) && Class::Sortable.admits(types, key) {
                let instance = Instance {
                    b: Some(key),
                    ..instance
                };
                all.extend(instantiate(types, universe, op, instance, ty));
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
    use Op::*;
    let entry = op.entry();
    let mut operands = Vec::new();
    for &shape in entry.scheme.params {
        let shape = if let Shape::Fun(_, result) = shape {
            *result
        } else {
            shape
        };
        let operand = instance.resolve(types, shape)?;
        universe.standing(operand)?;
        operands.push(operand);
    }
    let loops = matches!(entry.scheme.params.last(), Some(Shape::Fun(..)));
    let (first, mut bits) = (operands[0], entry.bits?);
    let standing = |ty| universe.standing(ty).unwrap_or(Standing::Passing);
    let family = op.family();
    let makes = family == Family::Grouping || matches!(op, SplitOnce | SplitLast);
    let is_allowed = match standing(first) {
        Standing::Native if op == Zip => standing(operands[1]) == Standing::Native,
        Standing::Native => makes || standing(ty) != Standing::Passing,
        Standing::Foreign => {
            !makes
                && standing(ty) != Standing::Passing
                && (bits <= 3
                    || matches!(
                        op,
                        IsEven | IsOdd | SaturatingSub | CharOf | DigitOf | Narrow | ParseBinary
                    ))
        }
        Standing::Passing if op == Map => standing(ty) != Standing::Passing,
        Standing::Passing => loops || op == Len,
    };
    if !is_allowed || !suits(types, op, first, ty) {
        return None;
    }
    // Such an option is worth having where the signature asks for one.
    if family == Family::Checked && !universe.is_declared(ty) {
        return None;
    }
    if standing(first) == Standing::Foreign
        && !matches!(
            op,
            Cast | Len | Sum | Chars | Collect | Digits | Range | RangeInclusive | Map
        )
    {
        bits += 1 + u32::from(
            first != TypeId::USIZE
                && matches!(
                    entry.scheme.class,
                    Class::Number | Class::Ordered | Class::Comparable | Class::Integer
                )
                && operands.len() > 1,
        );
    }
    let is_number_theory = matches!(family, Family::Bits | Family::Span)
        || matches!(
            op,
            IsEven | IsOdd | Divides | Rem | RemEuclid | Square | Pow
        );
    bits += 2 * u32::from(is_number_theory && universe.has_own);
    bits -= u32::from(op == Chars || matches!(op, IsEven | IsOdd | CountOnes) && !universe.has_own);
    bits -= u32::from(matches!(op, Windows | Chunks));
    bits += 2 * u32::from(op == Cast && first == TypeId::BOOL);
    if matches!(op, Range | RangeInclusive | Places)
        && standing(first) == Standing::Foreign
        && (first != TypeId::USIZE || op == Places)
    {
        return None;
    }
    let mut producer = Producer::new(Form::Op(op), ty, bits, &operands);
    for (at, operand) in producer
        .operands
        .iter_mut()
        .enumerate()
        .take(operands.len())
    {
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
    producer.is_foreign_arithmetic = standing(first) == Standing::Foreign
        && Class::Integer.admits(types, first)
        && entry.scheme.params[0] == Shape::A
        && ![CharOf, DigitOf].contains(&op)
        && family != Family::Span
        && first != types.intern(Type::Int(IntType::U8));
    producer.commutes = matches!(
        op,
        Add | Mul
            | Max
            | Min
            | Eq
            | Ne
            | And
            | Or
            | BitAnd
            | BitOr
            | BitXor
            | AbsDiff
            | Gcd
            | SharedStart
            | SharedEnd
            | CheckedAdd
            | CheckedMul
            | SaturatingAdd
            | SaturatingMul
            | WrappingAdd
            | WrappingMul
            | EqIgnoreCase
    );
    producer.least = match (op, family) {
        (Divides | Pow | Windows, _) => 3,
        (
            CheckedAdd | CheckedSub | BitAnd | BitOr | BitXor | Shl | Shr | Element | Front | Back,
            _,
        ) => 1,
        (StepBy | Chunks | Copies | ZeroPadded | HexPadded, _) => 2,
        (_, Family::Scaling | Family::Checked | Family::Padding | Family::Bits) => 2,
        (_, Family::Adding | Family::Cutting) => 1,
        _ => 0,
    };
    Some(producer)
}

/// Whether a person would use `op` on such a first operand, where its type allows more.
fn suits(types: &Types, op: Op, first: TypeId, result: TypeId) -> bool {
    let is_number = |ty| Class::Number.admits(types, ty);
    match op {
        Op::Cast => {
            let is_int = |ty| Class::Integer.admits(types, ty);
            let is_byte = |ty| *types.get(ty) == Type::Int(IntType::U8);
            first != result
                && (is_number(first)
                    && is_number(result)
                    && (!is_byte(result) || !is_int(first) || first != TypeId::USIZE)
                    || (first == TypeId::CHAR || first == TypeId::BOOL) && is_int(result)
                    || is_byte(first) && result == TypeId::CHAR)
        }
        Op::Narrow => types
            .option_item(result)
            .is_some_and(|to| to != first && Class::Integer.admits(types, to)),
        Op::Show => first != TypeId::STR,
        Op::Eq | Op::Ne => {
            types
                .option_item(first)
                .is_none_or(|item| is_scalar(types, item))
                && (op == Op::Eq || is_scalar(types, types.option_item(first).unwrap_or(first)))
        }
        Op::Max | Op::Min => first != TypeId::STR,
        Op::Slice => first == TypeId::STR,
        Op::Copies => is_scalar(types, first),
        Op::Contains | Op::Concat | Op::IsEmpty => element(types, first) != Some(TypeId::CHAR),
        _ => true,
    }
}

fn role(op: Op, at: usize, ty: TypeId, loops: bool) -> Role {
    use Op::*;
    match (op, at) {
        (_, 1) if loops => Role::Closure,
        (
            Sub | Div | Pow | Shl | Range | RangeInclusive | RepeatText | Copies | Lt | Le | Concat
            | SaturatingSub | IsAmong,
            0,
        ) => Role::Any,
        (_, 0) => Role::Subject,
        (Gcd, _) => Role::Subject,
        (Places, _) => Role::Constant,
        (_, 1) if matches!(op.entry().spelling, Spelling::Format(_)) => Role::Constant,
        (Concat | Eq | Ne | Lt | Le | Cmp | EqIgnoreCase | Contains, _) => Role::Any,
        (
            Windows | Chunks | StepBy | UnwrapOr | Swap | InsertAt | SetAt | TrimChar
            | TrimStartChar | TrimEndChar,
            _,
        ) => Role::Simple,
        _ if ty == TypeId::STR => Role::Simple,
        _ => Role::Any,
    }
}
