//! Unary and binary operators.

use quote::ToTokens;
use syn::{BinOp, Expr, ExprBinary, ExprUnary, Lit, UnOp};
use unstub_core::{Op, Term};
use unstub_print::model::RustType;

use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{
    Argument, RESULT, Site, compound_assignment, integer, last_segment, not, operate, unit,
};
use crate::lower::body::call::call_marked;
use crate::lower::body::data::{lower_receiver, pass};
use crate::lower::body::infer::Typer;
use crate::lower::body::leaf::{check_order, literal_term, marked_method};
use crate::lower::body::mutation::store;
use crate::lower::body::walk::Body;
use crate::lower::unify::Kind;
use crate::lower::{Lowering, bare};
use crate::source::text;

fn operation(op: BinOp) -> Option<Op> {
    Some(match op {
        BinOp::Add(_) => Op::Add,
        BinOp::Sub(_) => Op::Sub,
        BinOp::Mul(_) => Op::Mul,
        BinOp::Div(_) => Op::Div,
        BinOp::Rem(_) => Op::Rem,
        BinOp::BitAnd(_) => Op::BitAnd,
        BinOp::BitOr(_) => Op::BitOr,
        BinOp::BitXor(_) => Op::BitXor,
        BinOp::Shl(_) => Op::Shl,
        BinOp::Shr(_) => Op::Shr,
        BinOp::And(_) => Op::And,
        BinOp::Or(_) => Op::Or,
        BinOp::Eq(_) => Op::Eq,
        BinOp::Ne(_) => Op::Ne,
        BinOp::Lt(_) => Op::Lt,
        BinOp::Le(_) => Op::Le,
        BinOp::Gt(_) => Op::Gt,
        BinOp::Ge(_) => Op::Ge,
        _ => return compound_assignment(op),
    })
}

/// How much an expression says about its own type. The side of a comparison that says more goes
/// first, so that shorthand and bare variants on the other have a type to go by.
fn self_evidence(expr: &Expr) -> u8 {
    match bare(expr) {
        Expr::Reference(inner) => self_evidence(&inner.expr),
        Expr::Unary(inner) => self_evidence(&inner.expr),
        Expr::Lit(_) | Expr::Array(_) | Expr::Tuple(_) | Expr::Macro(_) | Expr::Struct(_) => 0,
        Expr::Call(call) => self_evidence(&call.func),
        Expr::Path(path) => {
            let name = last_segment(&path.path).ident.to_string();
            u8::from(!name.starts_with(char::is_uppercase))
        }
        Expr::MethodCall(call) => u8::from(call.method != "into" && call.method != "collect"),
        _ => 1,
    }
}

pub fn binary_of(
    walk: &mut Body<'_, '_>,
    binary: &ExprBinary,
    expected: &RustType,
) -> Lowering<Term> {
    let Some(op) = operation(binary.op) else {
        let message = "unstub does not support this operator";
        return Err(Diagnostic::at(&binary.op, message));
    };
    match op {
        Op::And | Op::Or => {
            walk.demand(expected, &RustType::Bool, binary)?;
            walk.after(&binary.left, &RustType::Bool, &mut |walk, left| {
                let right = walk.expr(&binary.right, &RustType::Bool)?;
                Ok(operate(op, vec![left, right]))
            })
        }
        Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge => {
            walk.demand(expected, &RustType::Bool, binary)?;
            comparison(walk, op, binary)
        }
        _ if compound_assignment(binary.op).is_some() => {
            walk.demand(expected, &RustType::default(), binary)?;
            let ty = walk.fresh();
            let value = arithmetic(walk, op, binary, &ty)?;
            store(walk, &binary.left, value, unit())
        }
        _ => arithmetic(walk, op, binary, expected),
    }
}

fn comparison(walk: &mut Body<'_, '_>, op: Op, binary: &ExprBinary) -> Lowering<Term> {
    let mut sides = [&*binary.left, &*binary.right];
    let rank = |expr| 2 * u8::from(is_stub_call(walk.typer(), expr)) + self_evidence(expr);
    let is_swapped = rank(sides[0]) < rank(sides[1]);
    if is_swapped {
        sides.reverse();
    }
    let ty = walk.fresh();
    let mut rest = |walk: &mut Body<'_, '_>, first| {
        let lapses = walk.typer().lapses();
        let second = walk.expr(sides[1], &ty)?;
        let (typer, is_equality) = (walk.typer_mut(), matches!(op, Op::Eq | Op::Ne));
        let is_exact = typer.lapses() == lapses;
        if let Some(example) = typer.example() {
            if first == Term::Var(RESULT) && is_equality {
                example.expect(sides[1], &ty, is_exact);
            }
        } else if let RustType::Foreign(id) = typer.types().peel(&ty) {
            return Err(typer.looked_into(*id, &binary.op));
        }
        if !is_equality {
            check_order(typer, &ty, &binary.op)?;
        }
        let mut operands = vec![first, second];
        operands.rotate_left(is_swapped.into());
        Ok(operate(op, operands))
    };
    // Rust evaluates the left side first, which matters unless that is a constant.
    if is_swapped && self_evidence(sides[1]) > 0 {
        return walk.sealed(&mut |walk| walk.after(sides[0], &ty, &mut rest));
    }
    walk.after(sides[0], &ty, &mut rest)
}

fn is_stub_call(typer: &Typer<'_, '_>, expr: &Expr) -> bool {
    let name = match bare(expr) {
        _ if !typer.is_example() => return false,
        Expr::MethodCall(call) => &call.method,
        Expr::Call(call) => match bare(&call.func) {
            Expr::Path(path) => &last_segment(&path.path).ident,
            _ => return false,
        },
        _ => return false,
    };
    *name == typer.model().stub.name
}

fn arithmetic(
    walk: &mut Body<'_, '_>,
    op: Op,
    binary: &ExprBinary,
    expected: &RustType,
) -> Lowering<Term> {
    let mut site = Site::written(&[&binary.left, &binary.right], expected, binary);
    site.callee = &binary.op;
    let ty = lower_receiver(walk, &mut site, None)?;
    let ty = walk.types().peel(&ty).clone();
    if let Some(id) = marked_method(
        walk.typer_mut(),
        &op.entry().name.to_lowercase(),
        &ty,
        &site,
    )? {
        return call_marked(walk, id, None, site);
    }
    let right = match op {
        Op::Shl | Op::Shr => walk.typer_mut().types_mut().fresh(Kind::Integer),
        _ => ty.clone(),
    };
    let result = if ty == RustType::Str {
        RustType::String
    } else {
        ty.clone()
    };
    check_operand(walk.typer_mut(), op, &ty, &binary.op)?;
    pass(walk, &mut site, &[ty.clone(), right], &result)?;
    let op = match (check_operand(walk.typer_mut(), op, &ty, &binary.op)?, op) {
        (Some(RustType::Str | RustType::String), _) => Op::Concat,
        (Some(RustType::Bool), Op::BitAnd) => Op::Min,
        (Some(RustType::Bool), Op::BitOr) => Op::Max,
        (Some(RustType::Bool), _) => Op::Ne,
        _ => op,
    };
    Ok(operate(op, site.terms()))
}

/// The type that an operator works on, if it is settled and the operator has a meaning for it.
fn check_operand(
    typer: &mut Typer<'_, '_>,
    op: Op,
    ty: &RustType,
    symbol: &dyn ToTokens,
) -> Lowering<Option<RustType>> {
    let settled = typer.settled(ty);
    let is_bitwise = matches!(op, Op::BitAnd | Op::BitOr | Op::BitXor | Op::Not);
    let applies = match &settled {
        None | Some(RustType::Param(_)) => true,
        Some(RustType::Int(ty)) => op != Op::Neg || ty.is_signed(),
        Some(RustType::Float(_)) => !is_bitwise && !matches!(op, Op::Shl | Op::Shr),
        Some(RustType::Bool) => is_bitwise,
        Some(RustType::Str | RustType::String) => op == Op::Add,
        Some(RustType::Foreign(id)) => return Err(typer.looked_into(*id, symbol)),
        Some(_) => false,
    };
    let Some(ty) = settled.as_ref().filter(|_| !applies) else {
        return Ok(settled);
    };
    let message = format!(
        "cannot apply `{}` to `{}`",
        text(symbol),
        typer.describe(ty)
    );
    let error = Diagnostic::at(symbol, message);
    Err(match ty {
        RustType::Adt(..) => {
            error.help("unstub cannot see operator traits: call a `#[helper]` function")
        }
        _ => error.help("convert the operand to a type that has this operator"),
    })
}

pub fn unary_of(walk: &mut Body<'_, '_>, unary: &ExprUnary, expected: &RustType) -> Lowering<Term> {
    let op = match (unary.op, bare(&unary.expr)) {
        (UnOp::Neg(_), Expr::Lit(number)) if matches!(number.lit, Lit::Int(_) | Lit::Float(_)) => {
            return literal_term(walk.typer_mut(), &number.lit, true, expected, unary);
        }
        (UnOp::Neg(_), _) => Op::Neg,
        (UnOp::Not(_), _) => Op::Not,
        _ => {
            let ty = walk.fresh();
            let term = walk.after(&unary.expr, &ty, &mut |_, term| Ok(term))?;
            let target = match walk.types().head(&ty) {
                RustType::Ref(_, to) | RustType::Pointer(_, to) => (**to).clone(),
                ty => ty.clone(),
            };
            return walk.demand(expected, &target, unary).map(|()| term);
        }
    };
    let (ty, lapses) = (walk.fresh(), walk.typer().lapses());
    walk.after(&unary.expr, &ty, &mut |walk, term| {
        let mut operand = Argument::new(Some(&unary.expr), Some((term, ty.clone())));
        operand.exact = walk.typer().lapses() == lapses;
        negated(walk, op, unary, Site::new(vec![operand], expected, unary))
    })
}

/// `-` or `!` on the site's argument.
fn negated(
    walk: &mut Body<'_, '_>,
    op: Op,
    unary: &ExprUnary,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let (ty, expected) = (lower_receiver(walk, &mut site, None)?, site.expected);
    let ty = walk.types().peel(&ty).clone();
    if let Some(id) = marked_method(
        walk.typer_mut(),
        &op.entry().name.to_lowercase(),
        &ty,
        &site,
    )? {
        return call_marked(walk, id, None, site);
    }
    walk.demand(expected, &ty, unary)?;
    let term = site.terms().remove(0);
    Ok(
        match (op, check_operand(walk.typer_mut(), op, &ty, &unary.op)?) {
            (Op::Not, Some(RustType::Int(ty))) => {
                operate(Op::BitXor, vec![term, Term::Literal(integer(ty, -1))])
            }
            (Op::Not, _) => not(term),
            _ => operate(op, vec![term]),
        },
    )
}
