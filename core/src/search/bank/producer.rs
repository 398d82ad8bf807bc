//! The ways to make a term of a given type in a given scope.

use super::Bank;
use super::shelves::{DEAREST_GUESS, Kind};
use crate::op::{Law, Shape};
use crate::search::base::{Base, ExprId, ExprList, Exprs, Form, Origin, ScopeId, compares, cost};
use crate::{Collect, Float, Int, Op, Type, TypeId, Variant};

/// Costlier terms under a binary operator are found by running the operator backwards.
pub const DEAREST_OPERATOR: u32 = 7;

/// One way to make terms.
pub struct Producer {
    pub form: Form,
    pub ty: TypeId,
    /// Its own cost, without the operands.
    pub cost: u32,
    /// The greatest cost at which it is used.
    pub dearest: u32,
    pub operands: Vec<Operand>,
}

impl Producer {
    pub(super) fn new(form: Form, ty: TypeId, cost: u32, operands: Vec<Operand>) -> Self {
        let spare = match form {
            Form::Call(_) => 5,
            Form::Apply => 7,
            Form::Ctor(_) | Form::Tuple | Form::Seq => 4,
            _ => DEAREST_GUESS,
        };
        let dearest = cost + operands.iter().map(Operand::least_cost).sum::<u32>() + spare;
        Self {
            form,
            ty,
            cost,
            dearest,
            operands,
        }
    }

    pub fn commutes(&self) -> bool {
        self.form.law().commutes() && matches!(*self.operands, [Operand::Any(_), Operand::Any(_)])
    }

    /// Whether these operands make a term that is a constant, a mirror image, or endless.
    pub fn is_pointless(&self, exprs: &Exprs, operands: &[ExprId]) -> bool {
        let is_closed = |&id: &ExprId| {
            exprs.get(id).slots == 0 && !matches!(exprs.get(id).form, Form::Component(..))
        };
        match (self.form, operands) {
            (Form::Call(_), _) => {
                let is_kept = |(operand, id): (&Operand, &ExprId)| matches!(operand, Operand::Carried(param, _) if param == id);
                self.operands.iter().zip(operands).all(is_kept)
            }
            (Form::Apply, [callee, arguments @ ..]) => {
                !arguments.is_empty()
                    && !exprs.get(*callee).is_atom
                    && arguments.iter().all(|&id| exprs.get(id).slots == 0)
            }
            (Form::Op(_), [left, right])
                if self.commutes() && exprs.get(*left).cost == exprs.get(*right).cost =>
            {
                left.0 > right.0 && !is_closed(right) || is_closed(left)
            }
            (Form::Op(_), &[source, .., closure])
                if matches!(exprs.get(closure).form, Form::Lambda(_))
                    && exprs.rereads(source, closure) =>
            {
                true
            }
            // Each of these is a longer way to write another term.
            (Form::Op(op), &[test]) if matches!(op.entry().law, Law::Negates) => {
                is_closed(&test)
                    || matches!(exprs.get(test).form, Form::Op(inner) if inner == op || compares(inner))
            }
            (Form::Op(op), &[_, closure])
                if matches!(
                    op.entry().scheme.result,
                    Shape::Seq(Shape::B) | Shape::Option(Shape::B)
                ) =>
            {
                let maps = matches!(op.entry().law, Law::Maps);
                match (
                    exprs.get(exprs.operand(closure, 0)).form,
                    exprs.get(closure).form,
                ) {
                    (Form::Slot(slot), Form::Lambda(element)) => maps && slot == element,
                    (Form::Ctor(_) | Form::Seq, _) => !maps,
                    _ => false,
                }
            }
            (Form::Op(_), _) => operands.iter().all(is_closed),
            _ => false,
        }
    }
}

#[derive(Clone)]
pub enum Operand {
    /// Any term of the type.
    Any(TypeId),
    /// An elimination form of the type.
    Eliminated(TypeId, Source),
    /// One of these.
    Given(ExprList),
    /// This function, whose name the producer has paid for.
    Callee(ExprId),
    /// The argument of a recursive call for this parameter, and whether it may grow.
    Carried(ExprId, bool),
    /// A closure of this type, whose body has this scope.
    Closure(TypeId, ScopeId),
}

impl Operand {
    pub fn least_cost(&self) -> u32 {
        if matches!(self, Self::Callee(_) | Self::Carried(..)) {
            0
        } else {
            cost::NODE
        }
    }

    pub fn takes(&self, exprs: &Exprs, id: ExprId) -> bool {
        let Self::Eliminated(_, source) = *self else {
            return true;
        };
        let expr = exprs.get(id);
        let is_through = |ops: &[Op]| !matches!(expr.form, Form::Op(op) if !ops.contains(&op));
        match source {
            Source::Any => true,
            Source::Computed => !expr.is_atom,
            Source::Comparison => {
                matches!(expr.form, Form::Op(op) if compares(op))
                    && exprs
                        .operands(id)
                        .iter()
                        .all(|&side| exprs.get(side).is_atom)
            }
            Source::Direct => is_through(&[]),
            Source::Through(ops) => is_through(ops),
            Source::Elements(ops, origin) => is_through(ops) && expr.origin.part() == origin,
        }
    }
}

/// Which elimination forms an operand takes. Chains that only reorder the same work are left out.
#[derive(Clone, Copy)]
pub enum Source {
    Any,
    /// No variable: a variable's fields are atoms already.
    Computed,
    /// A comparison of two atoms.
    Comparison,
    /// No operation.
    Direct,
    /// No operation, or else one of these.
    Through(&'static [Op]),
    /// The same, with elements of this origin.
    Elements(&'static [Op], Origin),
}

impl Bank {
    pub(super) fn producers(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
        kind: Kind,
    ) -> Vec<Producer> {
        cx.meter.spend(100);
        if kind == Kind::Introduction {
            return introductions(cx, ty);
        }
        let mut producers = self.applications(cx, scope, ty);
        producers.extend(self.recursive_calls(cx, scope, ty));
        producers.extend(self.eliminations_of_data(cx, scope, ty));
        if !matches!(cx.library.types.get(ty), Type::Fun(..)) {
            cx.ops
                .all
                .clone()
                .iter()
                .for_each(|&op| self.operations(cx, scope, ty, op, &mut producers));
        }
        if !cx.ops.scalars.is_empty() {
            producers.extend(self.scalar_operations(cx, scope, ty));
        }
        producers
    }
}

fn introductions(cx: &mut Base, ty: TypeId) -> Vec<Producer> {
    let node = |form, fields: &[TypeId]| {
        Producer::new(
            form,
            ty,
            cost::NODE,
            fields.iter().map_vec(|&ty| Operand::Any(ty)),
        )
    };
    let (types, values) = (&cx.library.types, &mut cx.library.values);
    let literals = match types.get(ty) {
        Type::Tuple(fields) => return vec![node(Form::Tuple, fields)],
        Type::Seq(element) => return vec![node(Form::Seq, &[]), node(Form::Seq, &[*element])],
        Type::Data(_) => {
            let variants = (0..types.arguments(ty).len()).map(Variant);
            return variants
                .map_vec(|variant| node(Form::Ctor(variant), types.fields(ty, variant)));
        }
        Type::Int(int) => [0, 1]
            .map(|number| values.int(Int::wrapping(*int, number)))
            .to_vec(),
        Type::Float(float) => [0.0, 1.0]
            .map(|number| values.float(Float::new(*float, number)))
            .to_vec(),
        Type::Str => vec![values.str("")],
        _ => Vec::new(),
    };
    literals
        .into_iter()
        .map_vec(|literal| node(Form::Literal(literal), &[]))
}
