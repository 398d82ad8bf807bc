//! Comparisons, which borrow both sides.

use crate::model::RustType;
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::Form;
use crate::rust::write::base::types::{self, compatible, is_scalar, is_text, same};
use crate::rust::write::base::{Goal, Live, Val, is_vague, loans};
use crate::rust::write::idiom::unbraced;
use crate::rust::write::ownership::lend;
use crate::rust::write::reshape::{as_pattern, by_parts};
use crate::rust::write::walk::Writer;
use unstub_core::Op;
use unstub_core::op::Spelling;

pub fn compare(walk: &mut Writer<'_>, op: Op, operands: &[Node], live: Live<'_>) -> Val {
    let Spelling::Infix(operator) = op.entry().spelling else {
        unreachable!("a comparison is an operator")
    };
    let is_equality = matches!(op, Op::Eq | Op::Ne);
    if let Some(pattern) = as_pattern(walk.model(), &operands[1]).filter(|_| is_equality) {
        let truth = |when| Kind::Bool(op == when).leaf();
        let rows = [(pattern, truth(Op::Eq)), (Pattern::Wild, truth(Op::Ne))];
        let test = operands[0].clone().matching(rows);
        return walk.value(&test, Goal::exactly(&RustType::Bool), live);
    }
    // rustc cannot tell what an empty sequence on the right would hold.
    let is_empty = matches!(operands[1].kind, Kind::Seq(_)) && operands[1].args.is_empty();
    let plainer = match is_equality {
        true if is_empty => Some(Node::test(Op::IsEmpty, &operands[..1])),
        true => by_parts(walk.vars_mut(), operands).inspect(|_| walk.bill().charge_equality()),
        false => None,
    };
    if let Some(equal) = plainer {
        let test = match op {
            Op::Eq => equal,
            _ => Node::test(Op::Not, [equal]),
        };
        return walk.value(&test, Goal::exactly(&RustType::Bool), live);
    }
    let (mut left, mut right) = sides(walk, operands, live);
    if !is_scalar(&left.ty) {
        walk.bill().not_const("compare values other than numbers");
    }
    let is_users = is_equality && walk.bill().charge_comparison(&left.ty);
    // `String == str` exists, but neither `String < str` nor `[T; N] == Vec<T>`.
    let is_direct = same(&left.ty, &right.ty) || is_equality && is_text(&left.ty);
    if !is_direct {
        let common = types::referent(&left.ty);
        let model = walk.model();
        [left, right] =
            [left, right].map(|side| lend(walk.bill(), side, &common, false, live).core(model));
    }
    let expr = if is_users && walk.typing().is_hygienic() {
        let both = [left, right].map(|side| side.borrow(walk.model()).expr);
        let equal = walk.typing().std(Std::EqualOf).call(both);
        if op == Op::Eq {
            equal
        } else {
            equal.prefix("!")
        }
    } else {
        let is_lent = |side: &Val, other: &Val| {
            let both = other.behind_ref && !(is_scalar(&side.ty) && walk.typing().is_const());
            side.behind_ref && (both || side.ty == RustType::Str && other.ty == RustType::String)
        };
        let (lends_left, lends_right) = (is_lent(&left, &right), is_lent(&right, &left));
        let side = |val: Val, is_lent| {
            if is_lent {
                val.borrow(walk.model()).expr
            } else if is_scalar(&val.ty) {
                unbraced(val.expr)
            } else {
                val.expr
            }
        };
        side(left, lends_left).infix(operator, side(right, lends_right))
    };
    Val::new(expr, RustType::Bool)
}

/// `a.cmp(&b)`.
pub fn ordering(walk: &mut Writer<'_>, operands: &[Node], ty: &RustType, live: Live<'_>) -> Val {
    walk.bill().not_const("call `cmp`");
    let (left, right) = sides(walk, operands, live);
    let is_partial = matches!(left.ty, RustType::Float(_));
    let common = if same(&left.ty, &right.ty) {
        left.ty.clone()
    } else {
        types::referent(&left.ty)
    };
    let mut receiver = lend(walk.bill(), left, &common, false, live).expr;
    // An inherent `cmp` would come before that of `Ord`, and call itself.
    let other = lend(walk.bill(), right, &common, false, live).expr;
    if walk.model().stub.name == "cmp"
        && matches!(common, RustType::Adt(id, _) if types::is_users(id))
    {
        let function = walk.typing().member(Std::Ord, "cmp");
        return Val::new(function.call([receiver, other]), ty.clone());
    }
    if receiver.form == Form::Prefix("&") {
        receiver = receiver.args.remove(0);
    }
    let name = if is_partial { "total_cmp" } else { "cmp" };
    Val::new(receiver.method(name, [other]), ty.clone())
}

/// The cores of both operands, unread, at types that can be compared.
fn sides(walk: &mut Writer<'_>, operands: &[Node], live: Live<'_>) -> (Val, Val) {
    let left = walk.look(&operands[0], &walk.vars().before(&operands[1..], live));
    let live = &left.live(live);
    let natural = walk.attempt(&|walk| walk.look(&operands[1], live));
    if compatible(&left.ty, &natural.0.ty) && !is_vague(walk.model(), &operands[1]) {
        return (left, walk.commit(natural));
    }
    let want = loans::erase(&shapes::owned(&left.ty));
    (left, walk.value(&operands[1], Goal::exactly(&want), live))
}
