//! The ways to make a formula of a type from smaller ones.

use super::calculator::{Action, Form, MOST_OPERANDS};
use super::constants::zero;
use super::instances::operations;
use super::universe::{Universe, element};
use crate::ordered::Sort;
use crate::{Library, Op, Problem, Type, TypeId, Variant};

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
    pub(super) fn new(form: Form, ty: TypeId, bits: u32, types: &[TypeId]) -> Self {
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
    for at in (0..types.arguments(ty).len()).filter(|_| is_argument) {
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
    let is_returned = universe.is_declared(ty) && !is_argument;
    if let Some(item) = types.option_item(ty).filter(|_| is_returned) {
        let mut some = Producer::new(Form::Build(Variant::SOME), ty, 1, &[item]);
        some.dearest[0] = 1;
        all.push(some);
    }
    for &(whole, _) in &universe.types {
        let mut add = |form, bits| all.push(Producer::new(form, ty, bits, &[whole]));
        let fields = |ty| types.projections(ty).unwrap_or_default().iter().enumerate();
        for (at, _) in fields(whole).filter(|it| *it.1 == ty) {
            add(Form::Field(at), 1);
        }
        if let (Some(held), Some(wanted)) = (types.option_item(whole), types.option_item(ty)) {
            for (at, _) in fields(held).filter(|it| *it.1 == wanted) {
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
            let operands = [&[whole], &params[..]].concat();
            all.push(Producer::new(Form::Call, ty, 1, &operands));
        }
    }
    all.order_by_key(|producer| producer.bits as usize + producer.action.arity);
    all
}
