//! The search's own terms: those without a match, in a flat arena.

use super::operations::keeps_elements;
use super::scope::Origin;
use crate::flat::{Flat, mix};
use crate::op::Law;
use crate::{ComponentId, FunctionId, Op, TypeId, ValueId, Variant};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ExprId(pub u32);

/// A list of terms that tables share.
pub type ExprList = Rc<[ExprId]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The variable at this position of the scope.
    Slot(usize),
    Literal(ValueId),
    Component(ComponentId, ValueId),
    Proj(usize),
    Tuple,
    Ctor(Variant),
    Seq,
    /// The first operand, called with the others.
    Apply,
    /// A recursive call.
    Call(FunctionId),
    Op(Op),
    /// A function whose parameters are the slots from this one on.
    Lambda(usize),
    /// Whether the operand is this variant.
    Is(Variant),
    /// This field of the operand, if the operand is this variant.
    Payload(Variant, usize),
    /// What a closure says of the operand's fields if the operand is this variant, and else this truth.
    Guard(Variant, bool),
}

impl Form {
    #[inline(always)]
    pub fn law(self) -> Law {
        match self {
            Self::Op(op) => op.entry().law,
            _ => Law::Free,
        }
    }

    /// The first operand that makes the second needless, or else a value that no operand is.
    #[inline(always)]
    pub fn decisive(self) -> ValueId {
        match self {
            Self::Op(op) => match op.short_circuit() {
                Some(value) => value,
                None => ValueId::ANY,
            },
            _ => ValueId::ANY,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Expr {
    pub form: Form,
    pub ty: TypeId,
    pub cost: u32,
    pub origin: Origin,
    /// A bit for each slot that the term reads.
    pub slots: u64,
    /// Equal for terms that are written alike, even in two scopes.
    pub shape: u64,
    /// A variable or a projection of one.
    pub is_atom: bool,
    /// Holds a recursive call.
    pub recurses: bool,
    /// Holds a recursive call on the rest of a sequence, which must be printable as a loop.
    pub walks: bool,
    /// The position in its scope's bank, or [`NO_PLACE`].
    pub place: usize,
    pub start: usize,
    pub arity: usize,
}

pub const NO_PLACE: usize = usize::MAX;

/// The bit of a slot. Slots past the width of the mask share the last one.
pub fn slot_bit(slot: usize) -> u64 {
    1 << slot.min(63)
}

#[derive(Default)]
pub struct Exprs {
    exprs: Flat<Expr>,
    operands: Flat<ExprId>,
}

impl Exprs {
    #[inline(always)]
    pub fn get(&self, id: ExprId) -> &Expr {
        self.exprs.at(id.0 as usize)
    }

    #[inline(always)]
    pub fn operand(&self, id: ExprId, index: usize) -> ExprId {
        self.operands.get(self.get(id).start + index)
    }

    pub fn operands(&self, id: ExprId) -> &[ExprId] {
        self.operands.slice(self.get(id).start, self.get(id).arity)
    }

    /// The closure that an operation takes, if it takes one.
    #[inline(always)]
    pub fn closure_operand(&self, id: ExprId) -> Option<ExprId> {
        let expr = self.get(id);
        let (Form::Op(_) | Form::Guard(..)) = expr.form else {
            return None;
        };
        let last = self.operand(id, expr.arity - 1);
        if let Form::Lambda(_) = self.get(last).form {
            Some(last)
        } else {
            None
        }
    }

    /// A term that costs `own_cost` more than its operands.
    pub fn add(&mut self, form: Form, ty: TypeId, own_cost: u32, operands: &[ExprId]) -> ExprId {
        let (kind, detail) = match form {
            Form::Slot(slot) => (1, slot),
            Form::Literal(value) => (2, value.0 as usize),
            Form::Component(id, _) => (3, id.0),
            Form::Proj(index) => (4, index),
            Form::Ctor(variant) => (5, variant.0),
            Form::Call(function) => (6, function.0),
            Form::Op(op) => (7, op as usize),
            Form::Lambda(first) => (8, first),
            Form::Is(variant) => (9, variant.0),
            Form::Payload(variant, field) => (10, variant.0 << 12 | field),
            Form::Guard(variant, otherwise) => (12, variant.0 << 1 | otherwise as usize),
            Form::Tuple | Form::Seq | Form::Apply => (11, matches!(form, Form::Apply) as usize),
        };
        let mut expr = Expr {
            form,
            ty,
            cost: own_cost,
            origin: Origin::Other,
            slots: 0,
            shape: mix(mix(kind << 32, detail as u32), ty.0),
            is_atom: false,
            recurses: matches!(form, Form::Call(_)),
            walks: false,
            place: NO_PLACE,
            start: self.operands.len(),
            arity: operands.len(),
        };
        let mut at = 0;
        while at < operands.len() {
            let operand = self.get(operands[at]);
            expr.cost += operand.cost;
            expr.slots |= operand.slots;
            expr.recurses |= operand.recurses;
            expr.walks |=
                operand.walks || matches!((form, operand.origin), (Form::Call(_), Origin::Rest(_)));
            expr.shape = mix(expr.shape ^ operand.shape, at as u32);
            self.operands.push(operands[at]);
            at += 1;
        }
        match form {
            Form::Slot(slot) => (expr.slots, expr.is_atom) = (slot_bit(slot), true),
            Form::Lambda(first) => expr.slots &= slot_bit(first) - 1,
            Form::Op(op) if !keeps_elements(op) => {}
            Form::Proj(_) | Form::Op(_) => {
                let whole = self.get(operands[0]);
                expr.origin = whole.origin.part();
                expr.is_atom = whole.is_atom && matches!(form, Form::Proj(_));
            }
            _ => {}
        }
        self.exprs.push(expr);
        ExprId(self.exprs.len() as u32 - 1)
    }

    pub fn edit(&mut self, id: ExprId, change: impl FnOnce(&mut Expr)) {
        let mut expr = *self.get(id);
        change(&mut expr);
        self.exprs.set(id.0 as usize, expr);
    }

    /// Takes back the newest term, which nothing may refer to.
    pub fn discard(&mut self, id: ExprId) {
        self.operands.truncate(self.get(id).start);
        self.exprs.truncate(id.0 as usize);
    }

    /// Whether the body of a loop over `source` uses that whole sequence again, which takes quadratic time.
    pub fn rereads(&self, mut source: ExprId, body: ExprId) -> bool {
        while matches!(self.get(source).form, Form::Op(_)) {
            source = self.operand(source, 0);
        }
        let (source, mut rereads) = (self.get(source), false);
        if source.slots & self.get(body).slots != 0 {
            self.walk(body, &mut |part| {
                rereads |= self.get(part).shape == source.shape
            });
        }
        rereads
    }

    /// Visits a term and every term inside it.
    pub fn walk(&self, id: ExprId, visit: &mut dyn FnMut(ExprId)) {
        visit(id);
        self.operands(id)
            .iter()
            .for_each(|&operand| self.walk(operand, visit));
    }
}
