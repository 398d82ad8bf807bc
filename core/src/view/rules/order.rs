//! The order in which variants are declared: two compared by it, or all listed in it.

use crate::score::Bits;
use crate::view::context::{Context, binding, param};
use crate::view::shape::{cases, element, include, is_enum};
use crate::view::terms::{branch, number, op};
use crate::{Arm, Collect, Function, FunctionId, Op, Pattern, Term, TypeId};

/// A comparison gives a bit or so, and it takes this many to believe in an order.
const CONVINCING: usize = 5;

pub fn propose(cx: &mut Context) {
    let (types, result) = (&cx.library.types, cx.problem.result);
    match *cx.problem.params {
        [ty, other] if ty == other && is_enum(types, ty) => compared(cx, ty),
        [] => {
            if let Some(ty) = element(types, result).filter(|&ty| is_enum(types, ty)) {
                let mut all = cases(types, ty);
                all.retain(|case| types.fields(ty, case.1).is_empty());
                let all = all
                    .into_iter()
                    .map_vec(|case| Term::ctor(ty, case.1, Vec::new()));
                cx.offer(cx.program(Term::Seq(ty, all)), super::RULE, Vec::new());
            }
        }
        _ => {}
    }
}

fn compared(cx: &mut Context, ty: TypeId) {
    let (types, result, all) = (
        &cx.library.types,
        cx.problem.result,
        cases(&cx.library.types, ty),
    );
    let mut seen = Vec::new();
    for &value in cx.inputs().into_iter().flatten() {
        include(&mut seen, cx.library.values.variant(value));
    }
    if all.len() <= super::NARROWEST {
        return;
    }
    let arms = all.iter().filter_map(|&(_, variant)| {
        let position = number(types, TypeId::USIZE, variant.0 as i128)?;
        Some(Arm::new(
            Pattern::Ctor(variant, Box::new(Pattern::Wild)),
            position,
        ))
    });
    let position = Function {
        params: vec![binding(0, ty)],
        result: TypeId::USIZE,
        body: param(0).matching(arms.collect_vec()),
    };
    let of = |at| Term::Function(FunctionId(1)).apply(vec![param(at)]);
    let mut bodies = Vec::new();
    for (first, second) in [(0, 1), (1, 0)] {
        let test = |how, ty| op(how, ty, &[&of(first), &of(second)]);
        match result {
            TypeId::BOOL => bodies.extend([test(Op::Lt, result), test(Op::Le, result)]),
            TypeId::ORDERING => bodies.push(test(Op::Cmp, result)),
            _ if result == ty => {
                bodies.push(branch(test(Op::Lt, TypeId::BOOL), param(1), param(0)))
            }
            _ => {}
        }
    }
    if result == TypeId::BOOL {
        bodies.push(op(Op::Eq, result, &[&of(0), &of(1)]));
    }
    let is_shown =
        cx.problem.examples.len() + 2 * usize::from(result != TypeId::BOOL) >= CONVINCING;
    for body in bodies {
        let open = all
            .iter()
            .filter(|case| !is_shown && !seen.contains(&case.1));
        let mut program = cx.program(body);
        program.functions.push(position.clone());
        cx.offer(
            program,
            super::RULE + Bits::whole(7),
            open.copied().collect_vec(),
        );
    }
}
