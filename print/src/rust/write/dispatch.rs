//! Which job writes each kind of node, and each built-in operation.

use crate::model::RustType;
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::syntax::{Expr, Form};
use crate::rust::write::base::{Goal, Live, Val, types};
use crate::rust::write::call::{call_of, constant, function_value};
use crate::rust::write::control::{compound, descend_number, statement_of, unwrap_or};
use crate::rust::write::data::{
    build, cast, compare, extreme, hole, negation, on_values, ordering, template,
};
use crate::rust::write::effect::{around_effect, effect_of, lending_call};
use crate::rust::write::ownership::{convert, field_of};
use crate::rust::write::reshape::{by_pieces, is_slice};
use crate::rust::write::sequence::{
    all_present, collect_vector, concatenate, consume, contains, copies, distinct, element_at,
    first_or_last, formatted, gather, in_place, indexed, join, map_array, measure, on_collection,
};
use crate::rust::write::walk::Writer;
use unstub_core::Op;
use unstub_core::op::Spelling;

/// `node`, as `goal` wants it.
pub fn dispatch(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    if let Some(RustType::Function(_)) = goal.ty.map(RustType::peeled) {
        return function_value(walk, node, goal, live);
    }
    if goal.ty.is_none() {
        walk.bill().check_inferable(node);
    }
    if let Some(val) = around_effect(walk, node, goal, live) {
        return val;
    }
    let natural = match &node.kind {
        Kind::If | Kind::Match(_) | Kind::Let(_) | Kind::Buffer(_) | Kind::Steps => {
            return compound(walk, node, goal, live);
        }
        Kind::Append | Kind::For(_) | Kind::Loop(_) | Kind::Again | Kind::Next | Kind::Return => {
            let expr = statement_of(walk, node, live);
            return Val::new(expr, goal.or_unit());
        }
        Kind::Hole => return hole(walk.typing(), goal),
        Kind::Lambda(_) | Kind::Function(_) | Kind::Lend => {
            walk.bill().unsupported("a function as a value");
            return hole(walk.typing(), goal);
        }
        _ => walk.attempt(&|walk| simple(walk, node, goal, live)),
    };
    if walk.typing().is_const()
        && types::is_counted(&natural.0.ty)
        && !goal.ty.is_some_and(types::is_counted)
    {
        walk.bill().not_const("look through an `Rc` or an `Arc`");
    }
    match goal.ty {
        Some(want) if !types::compatible(&natural.0.ty, want) => piecewise(walk, node, goal, live),
        _ => {
            let val = walk.commit(natural);
            convert(walk.bill(), val, goal, live)
        }
    }
}

/// A node without branches, in the type that comes nearest to the goal.
fn simple(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    if let Some(val) = on_collection(walk, node, goal, live) {
        return val;
    }
    match &node.kind {
        Kind::Var(var) => walk.vars().val(*var),
        Kind::Effect(..) => effect_of(walk, node, goal, live),
        Kind::Proj(index) => {
            let whole = walk.look(&node.args[0], live);
            field_of(walk.bill(), whole, *index, live)
        }
        Kind::Call => lending_call(walk, node, live).unwrap_or_else(|| call_of(walk, node, live)),
        Kind::Component(id) => constant(walk, *id),
        Kind::Op(op, ty) => operation(walk, node, *op, ty, goal, live),
        _ => build(walk, node, goal, live),
    }
}

/// Converts a value by converting each of its parts, as from `&Option<String>` to `Option<&str>`.
fn piecewise(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let want = shapes::owned(goal.ty.expect("only a goal can be missed"));
    if want.collection().is_some() {
        let val = gather(walk, node, &want, goal, live);
        return convert(walk.bill(), val, goal, live);
    }
    match by_pieces(walk.vars_mut(), node, &want) {
        Some(rebuilt) => walk.value(&rebuilt, goal, live),
        None => {
            walk.bill().inconvertible(&want);
            hole(walk.typing(), goal)
        }
    }
}

fn operation(
    walk: &mut Writer<'_>,
    node: &Node,
    op: Op,
    ty: &RustType,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let operands = &node.args[..];
    match (op, op.entry().spelling) {
        (Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge, _) => {
            compare(walk, op, operands, live)
        }
        (Op::Cmp, _) => ordering(walk, operands, ty, live),
        (Op::Max | Op::Min, Spelling::Method(name)) => extreme(walk, node, name, ty, goal, live),
        (Op::Not, _) => negation(walk, &operands[0], live),
        (Op::Cast, _) => cast(walk, &operands[0], ty, live),
        (Op::Show, _) => formatted(walk, node, live),
        (Op::Concat, _) if *ty == RustType::String => formatted(walk, node, live),
        (Op::Concat, _) => concatenate(walk, node, goal, live),
        (Op::Join, _) => join(walk, operands, goal, live),
        (Op::Len | Op::IsEmpty, Spelling::Method(name)) => {
            measure(walk, op, name, &operands[0], ty, live)
        }
        (Op::Contains, _) => contains(walk, &operands[0], &operands[1], live),
        (Op::First | Op::Last, _) => first_or_last(walk, &operands[0], op, live),
        (Op::UnwrapOr, _) => unwrap_or(walk, operands, ty, goal, live),
        (Op::Element, _) => element_at(walk, operands, live),
        (Op::Index, _) => indexed(walk, operands, live),
        (Op::Distinct, _) => distinct(walk, node, goal, live),
        (Op::Gcd | Op::DivideOut | Op::Places, _) => descend_number(walk, node, op, ty, live),
        (Op::Map, _) if matches!(goal.ty, Some(RustType::Array(..))) => {
            map_array(walk, node, goal, live)
        }
        (Op::Copies, _) => copies(walk, node, goal, live),
        (Op::AllPresent, _) => all_present(walk, node, goal, live),
        (Op::Square, _) => {
            let name = if matches!(ty, RustType::Int(_)) {
                "pow"
            } else {
                "powi"
            };
            let mut val = on_values(walk, Form::Method(name.into()), operands, ty, live);
            val.expr.args.push(Expr::literal("2"));
            val
        }
        (Op::Take | Op::Skip, _)
            if goal.is_lent() && is_slice(node)
                || goal.ty.is_none() && operands[0].place().is_some() =>
        {
            let code = ["&$0[$0.len().min($1)..]", "&$0[..$0.len().min($1)]"];
            template(
                walk,
                node,
                code[usize::from(op == Op::Take)],
                true,
                goal,
                live,
            )
        }
        (_, Spelling::Code(code)) => template(walk, node, code, false, goal, live),
        (_, Spelling::Part(code)) => template(walk, node, code, true, goal, live),
        (_, Spelling::Format(_)) => formatted(walk, node, live),
        (_, Spelling::InPlace(name)) => in_place(walk, node, name, goal, live),
        (_, Spelling::Adaptor(_) | Spelling::Items(_)) => collect_vector(walk, node, goal, live),
        (_, Spelling::Consumer(name)) => consume(walk, node, name, ty, goal, live),
        (_, Spelling::Infix(operator)) => {
            on_values(walk, Form::Infix(operator), operands, ty, live)
        }
        (_, Spelling::Prefix(operator)) => {
            on_values(walk, Form::Prefix(operator), operands, ty, live)
        }
        (_, Spelling::Method(name)) => {
            on_values(walk, Form::Method(name.into()), operands, ty, live)
        }
        (_, Spelling::Special) => {
            walk.bill()
                .unsupported("an operation that only a helper may have");
            hole(walk.typing(), Goal::exactly(ty))
        }
    }
}
