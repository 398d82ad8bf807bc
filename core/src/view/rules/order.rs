//! The order in which variants are declared: two compared by it, one moved along it, or all listed in it.

use super::monoid::Monoid;
use crate::score::Bits;
use crate::view::context::{Context, binding, param};
use crate::view::shape::{Case, cases, content, element, include, is_enum};
use crate::view::terms::{blank, branch, number, op, succeeding};
use crate::{Arm, Collect, Function, FunctionId, Op, Pattern, Term, Type, TypeId};

/// A comparison gives a bit or so, and it takes this many to believe in an order.
const CONVINCING: usize = 5;

pub fn propose(cx: &mut Context) {
    let (types, result) = (&cx.library.types, cx.problem.result);
    match *cx.problem.params {
        [ty, other] if ty == other && is_enum(types, ty) => compared(cx, ty),
        [ty, by] if is_enum(types, ty) && content(types, result) == ty => moved(cx, ty, by),
        [ty] if matches!(types.get(ty), Type::Int(_)) => {
            flagged(cx, ty);
        }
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

/// The variants whose bits a number has.
fn flagged(cx: &mut Context, ty: TypeId) -> Option<()> {
    let (types, result) = (&cx.library.types, cx.problem.result);
    let item =
        element(types, result).filter(|&it| is_enum(types, it) && types.parts(it).is_empty())?;
    let monoid = Monoid::all(types, result).pop()?;
    let listed = cases(types, item).into_iter().try_map_vec(|(_, variant)| {
        let bit = op(
            Op::BitAnd,
            ty,
            &[
                &param(0),
                &number(types, ty, 2i128.checked_pow(variant.0 as u32)?)?,
            ],
        );
        let own = Term::Seq(item, vec![Term::ctor(item, variant, Vec::new())]);
        Some(branch(
            op(Op::Ne, TypeId::BOOL, &[&bit, &number(types, ty, 0)?]),
            own,
            monoid.identity.clone(),
        ))
    })?;
    cx.offer(
        cx.program(monoid.total(listed)),
        super::RULE + Bits::whole(5),
        Vec::new(),
    );
    Some(())
}

/// The position of a parameter's variant.
fn of(at: usize) -> Term {
    Term::Function(FunctionId(1)).apply(vec![param(at)])
}

/// The variant so many places on or back.
fn moved(cx: &mut Context, ty: TypeId, by: TypeId) {
    let (types, result) = (&cx.library.types, cx.problem.result);
    let all = cases(types, ty);
    let is_plain = all.iter().all(|case| types.fields(ty, case.1).is_empty());
    let Some(count) = number(types, by, all.len() as i128)
        .filter(|_| is_plain && matches!(types.get(by), Type::Int(_)))
    else {
        return;
    };
    let step = |how, left: &Term, right: &Term| op(how, by, &[left, right]);
    let (ahead, rest) = (
        step(Op::Add, &of(0), &param(1)),
        step(Op::Rem, &param(1), &count),
    );
    let behind = step(Op::Sub, &step(Op::Add, &of(0), &count), &rest);
    let is_signed = matches!(types.get(by), Type::Int(int) if int.is_signed());
    let wrapped = |place| {
        step(
            if is_signed { Op::RemEuclid } else { Op::Rem },
            place,
            &count,
        )
    };
    let mut places = vec![wrapped(&ahead), wrapped(&behind)];
    if !is_signed {
        places.extend([
            step(Op::SaturatingAdd, &of(0), &param(1)),
            step(Op::SaturatingSub, &of(0), &param(1)),
        ]);
    }
    let mut arms = all.iter().map_vec(|&(_, variant)| {
        let body = succeeding(types, result, Term::ctor(ty, variant, Vec::new()));
        match number(types, by, variant.0 as i128) {
            Some(Term::Literal(key)) => Arm::new(Pattern::Literal(key), body),
            _ => Arm::new(Pattern::Wild, body),
        }
    });
    match blank(types, result) {
        Some(none) => arms.push(Arm::new(Pattern::Wild, none)),
        None => arms[all.len() - 1].pattern = Pattern::Wild,
    }
    offer(
        cx,
        (ty, by),
        places
            .into_iter()
            .map_vec(|place| place.matching(arms.clone())),
    );
}

fn compared(cx: &mut Context, ty: TypeId) {
    let result = cx.problem.result;
    let is_count = matches!(cx.library.types.get(result), Type::Int(_));
    let types = &cx.library.types;
    // A derived order is that of the positions.
    let is_ordered = !is_count
        && types.parts(ty).is_empty()
        && Op::Cmp
            .entry()
            .scheme
            .accepts(types, &[ty; 2], TypeId::ORDERING);
    let of = if is_ordered { param } else { of };
    let mut bodies = Vec::new();
    for (first, second) in [(0, 1), (1, 0)] {
        let test = |how, ty| op(how, ty, &[&of(first), &of(second)]);
        match result {
            TypeId::BOOL => bodies.extend([test(Op::Lt, result), test(Op::Le, result)]),
            TypeId::ORDERING => bodies.push(test(Op::Cmp, result)),
            _ if is_count => bodies
                .extend([Op::Sub, Op::SaturatingSub, Op::AbsDiff].map(|how| test(how, result))),
            _ if result == ty => {
                bodies.push(branch(test(Op::Lt, TypeId::BOOL), param(1), param(0)))
            }
            _ => {}
        }
    }
    if result == TypeId::BOOL {
        bodies.insert(0, op(Op::Eq, result, &[&of(0), &of(1)]));
    }
    offer(
        cx,
        (ty, if is_count { result } else { TypeId::USIZE }),
        bodies,
    );
}

/// Offers each body along with the function that gives a variant of `ty` its position, as a `place`.
fn offer(cx: &mut Context, (ty, place): (TypeId, TypeId), bodies: Vec<Term>) {
    let (types, result) = (&cx.library.types, cx.problem.result);
    let all = cases(types, ty);
    let arm = |&(_, variant): &Case| {
        Some(Arm::new(
            Pattern::Ctor(variant, Box::new(Pattern::Wild)),
            number(types, place, variant.0 as i128)?,
        ))
    };
    let Some(arms) = all
        .iter()
        .try_map_vec(arm)
        .filter(|_| all.len() > super::NARROWEST)
    else {
        return;
    };
    let position = Function {
        params: vec![binding(0, ty)],
        result: place,
        body: param(0).matching(arms),
    };
    let mut seen = Vec::new();
    for &value in cx.inputs().into_iter().flatten() {
        include(&mut seen, cx.library.values.variant(value));
    }
    let is_shown =
        cx.problem.examples.len() + 2 * usize::from(result != TypeId::BOOL) >= CONVINCING;
    for body in bodies {
        let open = all
            .iter()
            .filter(|case| !is_shown && !seen.contains(&case.1));
        let mut program = cx.program(body);
        let mut has_positions = false;
        program
            .main()
            .body
            .walk(&mut |term| has_positions |= matches!(term, Term::Function(_)));
        program
            .functions
            .extend(has_positions.then(|| position.clone()));
        cx.offer(
            program,
            super::RULE + Bits::whole(7),
            open.copied().collect_vec(),
        );
    }
}
