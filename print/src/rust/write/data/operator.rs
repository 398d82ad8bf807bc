//! Operators, casts and the methods of numbers.

use super::compare::compare;
use super::{each_as, scalar};
use crate::model::{RustType, reference};
use crate::rust::node::Node;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form};
use crate::rust::write::base::types::{self, has_floats, is_scalar};
use crate::rust::write::base::{Goal, Live, Val, all_loans, exprs};
use crate::rust::write::idiom::{associate, clamp, negated, range_test};
use crate::rust::write::ownership::convert;
use crate::rust::write::reshape::as_choice;
use crate::rust::write::walk::Writer;
use unstub_core::{IntType, Op};

/// An operation that takes scalars by value and all else by reference.
pub fn on_values(
    walk: &mut Writer<'_>,
    form: Form,
    operands: &[Node],
    ty: &RustType,
    live: Live<'_>,
) -> Val {
    let is_lazy = matches!(form, Form::Infix("&&" | "||"));
    let vals = walk.in_order(operands, live, &mut |walk, index, live| {
        let own = walk.shape(&operands[index]);
        let want = if is_scalar(&own) {
            own
        } else {
            reference(types::referent(&own))
        };
        if is_lazy {
            walk.block(&operands[index], Goal::exactly(&want), live)
        } else {
            walk.value(&operands[index], Goal::exactly(&want), live)
        }
    });
    let first = vals[0].ty.clone();
    let mut written = exprs(vals);
    if matches!(form, Form::Method(_) | Form::Infix("<<" | ">>")) {
        written[0].give_type(&walk.typing().spell(&first));
    }
    if let Form::Method(name) = &form {
        if !matches!(first, RustType::Int(_)) && !name.contains("ascii") {
            walk.bill().not_const("call this method");
        }
        // A method of `str` is found through a `String` or a pointer.
        let is_view =
            matches!(&written[0].form, Form::Method(view) if view == "as_str" || view == "as_ref");
        if is_view && types::is_text(&first) && operands[0].place().is_some() {
            written[0] = written[0].args.remove(0);
        }
        if written[0].form == Form::Prefix("*") {
            written[0] = written[0].clone().receiver();
        }
    }
    // Any integer can say how far to shift.
    if let (Form::Infix("<<" | ">>"), [_, by]) = (&form, &mut written[..])
        && by.form == Form::Infix("as")
        && walk.shape(&operands[1].args[0]) == RustType::Int(IntType::U32)
    {
        *by = by.args.remove(0);
    }
    // Arithmetic takes a reference as well, and `a * b` reads better than `*a * *b`.
    if matches!(form, Form::Infix("+" | "-" | "*" | "/" | "%")) && !walk.typing().is_const() {
        for operand in &mut written {
            if operand.form == Form::Prefix("*")
                && let Form::Var(var) = operand.args[0].form
                && walk.vars().is_reference(var)
            {
                *operand = Expr::var(var);
            }
        }
    }
    let expr = associate(form.of(written));
    let short = range_test(&expr).filter(|_| !walk.typing().is_const());
    Val::new(short.unwrap_or(expr), ty.clone())
}

/// A number at another type: by `From` where that exists, and else by `as`.
pub fn cast(walk: &mut Writer<'_>, operand: &Node, to: &RustType, live: Live<'_>) -> Val {
    let from = walk.shape(operand);
    let mut value = walk.value(operand, Goal::exactly(&from), live).expr;
    value.give_type(&walk.typing().spell(&from));
    let is_sized = |int| !matches!(int, IntType::Usize | IntType::Isize);
    let is_lossless = match (&from, to) {
        (RustType::Bool, RustType::Int(_))
        | (RustType::Int(_), RustType::Char)
        | (RustType::Char, RustType::Int(IntType::U32 | IntType::U64)) => true,
        (&RustType::Int(from), &RustType::Int(to)) => {
            let most = if is_sized(to) { to.bits() } else { 16 };
            is_sized(from)
                && if from.is_signed() == to.is_signed() {
                    from.bits() <= most
                } else {
                    to.is_signed() && from.bits() < most
                }
        }
        _ => false,
    };
    let name = walk.typing().spell(to);
    let expr = if is_lossless && !walk.typing().is_const() {
        Expr::path(format!("{name}::from")).call([value])
    } else {
        value.infix("as", Expr::path(name))
    };
    Val::new(expr, to.clone())
}

pub fn negation(walk: &mut Writer<'_>, operand: &Node, live: Live<'_>) -> Val {
    let opposite = match operand.op() {
        Some(Op::Lt) => Some(Op::Ge),
        Some(Op::Le) => Some(Op::Gt),
        Some(Op::Gt) => Some(Op::Le),
        Some(Op::Ge) => Some(Op::Lt),
        _ => None,
    };
    let is_total = |walk: &mut Writer<'_>| match walk.shape(&operand.args[0]) {
        RustType::Param(index) => walk.model().stub.generics[index].bounds.ord,
        ty => !has_floats(&ty),
    };
    if let Some(opposite) = opposite.filter(|_| is_total(walk)) {
        return compare(walk, opposite, &operand.args, live);
    }
    Val::new(negated(scalar(walk, operand, live)), RustType::Bool)
}

pub fn extreme(
    walk: &mut Writer<'_>,
    node: &Node,
    name: &str,
    ty: &RustType,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let operands = &node.args[..];
    if walk.typing().is_const() && is_scalar(ty) {
        return walk.value(&as_choice(node), Goal::exactly(ty), live);
    }
    walk.bill().not_const("compare values other than numbers");
    let at = |walk: &mut Writer<'_>, ty: &RustType| {
        let vals = each_as(walk, operands, ty, live);
        let loans = all_loans(&vals);
        // A type of the user's may have a method of this name, and the stub may be it.
        if matches!(ty.peeled(), RustType::Adt(id, _) if types::is_users(*id)) {
            let function = walk.typing().member(Std::Ord, name);
            let chosen = walk.made(function.call(exprs(vals)), ty.clone(), loans);
            return convert(walk.bill(), chosen, goal, live);
        }
        let mut expr = Form::Method(name.into()).of(exprs(vals));
        expr.args[0].give_type(&walk.typing().spell(ty));
        let chosen = walk.made(clamp(&expr).unwrap_or(expr), ty.clone(), loans);
        convert(walk.bill(), chosen, goal, live)
    };
    let borrowed = reference(types::referent(ty));
    match goal.ty {
        _ if walk.typing().is_copy(ty) => at(walk, ty),
        Some(RustType::Ref(..)) => at(walk, &borrowed),
        _ => walk.either(&|walk| at(walk, &borrowed), &|walk| at(walk, ty)),
    }
}
