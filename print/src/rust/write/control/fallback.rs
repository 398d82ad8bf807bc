//! `unwrap_or` and its kind.

use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::syntax::Form;
use crate::rust::write::base::types::{is_scalar, option, payload};
use crate::rust::write::base::{Goal, Live, Val};
use crate::rust::write::idiom::eager_or_lazy;
use crate::rust::write::walk::Writer;

pub fn unwrap_or(
    walk: &mut Writer<'_>,
    operands: &[Node],
    ty: &RustType,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    walk.bill().not_const("call `unwrap_or`");
    walk.bill().check_inferable(&operands[0]);
    let before = walk.vars().before(&operands[1..], live);
    let is_at_hand = operands[1].place().is_some() || matches!(operands[1].kind, Kind::Literal(_));
    // A part of a text is copied once it is out of its `Option`, if at all.
    let is_part = is_at_hand
        && operands[0].op().is_some()
        && *ty == RustType::String
        && {
            let natural = walk.attempt(&|walk| walk.value(&operands[0], Goal::ANY, &before));
            matches!(payload(&natural.0.ty), Some(RustType::Ref(_, to)) if matches!(**to, RustType::Str | RustType::Ref(..)))
        };
    let wanted = match goal.ty {
        _ if is_scalar(ty) => ty.clone(),
        _ if is_part => reference(RustType::Str),
        Some(want @ RustType::Ref(..)) if is_at_hand => want.clone(),
        Some(want) => shapes::owned(want),
        None => ty.clone(),
    };
    let optional = walk.value(&operands[0], Goal::exactly(&option(wanted)), &before);

    let mut val = or_else(walk, optional, &operands[1], live);
    // A `Result` has the method too.
    if val.expr.form == Form::Method("unwrap_or".into())
        && val.expr.args[0].form == Form::Method("ok".into())
    {
        val.expr.args[0] = val.expr.args[0].args.remove(0);
    }
    val
}

/// The item in an `Option`, or else `fallback`.
pub fn or_else(walk: &mut Writer<'_>, optional: Val, fallback: &Node, live: Live<'_>) -> Val {
    let item = payload(&optional.ty).cloned().unwrap_or_default();
    let held = optional.live(&walk.vars().with_lenders(fallback, live));
    let other = walk.value(fallback, Goal::exactly(&item), &held);
    let receiver = match optional.expr {
        expr if walk.typing().is_copy(&optional.ty) && expr.form == Form::Prefix("*") => {
            expr.receiver()
        }
        expr => expr,
    };
    let expr = if fallback.is_empty_literal() && matches!(item, RustType::String | RustType::Vec(_))
    {
        receiver.method("unwrap_or_default", [])
    } else {
        eager_or_lazy(receiver, "unwrap_or", other.expr)
    };
    walk.made(expr, item, [optional.loans, other.loans].concat())
}
