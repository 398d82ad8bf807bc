//! The operations of `std` on one or two numbers, characters or strings, as in `name.to_uppercase()`.
//!
//! They take no other operation as an operand, so they add few terms, and those act like variables.

use super::Bank;
use super::producer::{Operand, Producer, Source};
use crate::op::{Instance, Shape};
use crate::search::base::{Base, ExprList, Form, ScopeId, cost, is_scalar};
use crate::{Int, Type, TypeId};

/// What the operands may cost together.
const DEAREST_OPERANDS: u32 = 4;
/// The numbers that are divisors far more often than others.
const BASES: [i128; 3] = [2, 10, 100];

impl Bank {
    pub(super) fn scalar_operations(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
    ) -> Vec<Producer> {
        let mut producers = Vec::new();
        for &first in self.sources(cx, scope).iter() {
            if !is_scalar(cx.library.types.get(first)) {
                continue;
            }
            for &op in cx.ops.scalars.clone().iter() {
                let (scheme, mut instance) = (op.entry().scheme, Instance::default());
                let types = &mut cx.library.types;
                let is_integer = |ty| matches!(types.get(ty), Type::Int(_));
                if !instance.unify(types, scheme.params[0], first)
                    || !instance.unify(types, scheme.result, ty)
                    || !scheme.class.admits(types, first)
                    || scheme.result == Shape::B
                        && !(first != ty && is_integer(first) && is_integer(ty))
                {
                    continue;
                }
                let direct = |ty| Operand::Eliminated(ty, Source::Direct);
                let mut choices = vec![vec![direct(first)]];
                if let Some(second) = scheme
                    .params
                    .get(1)
                    .and_then(|&it| instance.resolve(types, it))
                {
                    choices[0].push(direct(second));
                    choices.push(vec![direct(first), Operand::Given(bases(cx, second))]);
                }
                for operands in choices {
                    producers.push(Producer {
                        form: Form::Op(op),
                        ty,
                        cost: cost::SCALAR_OPERATION,
                        dearest: cost::SCALAR_OPERATION + DEAREST_OPERANDS,
                        operands,
                    });
                }
            }
        }
        producers
    }
}

fn bases(cx: &mut Base, ty: TypeId) -> ExprList {
    let Type::Int(int) = *cx.library.types.get(ty) else {
        return ExprList::default();
    };
    let literal = |number| {
        let value = cx.library.values.int(Int::wrapping(int, number));
        cx.exprs.add(Form::Literal(value), ty, cost::NODE, &[])
    };
    BASES.map(literal).into()
}
