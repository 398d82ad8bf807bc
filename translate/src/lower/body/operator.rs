//! Unary and binary operators.

use quote::ToTokens;
use syn::{BinOp, Expr, ExprBinary, ExprUnary, Lit, UnOp};
use unstub_core::{Op, Term};
use unstub_print::model::RustType;

use super::call::{Argument, Site};
use super::literal::integer;
use super::{Body, RESULT, not, operate, unit};
use crate::diagnostic::Diagnostic;
use crate::lower::unify::Kind;
use crate::lower::{Lowering, bare};
use crate::source::text;

/// The operation of `+=` and its kind.
pub(super) fn compound_assignment(op: BinOp) -> Option<Op> {
    Some(match op {
        BinOp::AddAssign(_) => Op::Add,
        BinOp::SubAssign(_) => Op::Sub,
        BinOp::MulAssign(_) => Op::Mul,
        BinOp::DivAssign(_) => Op::Div,
        BinOp::RemAssign(_) => Op::Rem,
        BinOp::BitAndAssign(_) => Op::BitAnd,
        BinOp::BitOrAssign(_) => Op::BitOr,
        BinOp::BitXorAssign(_) => Op::BitXor,
        BinOp::ShlAssign(_) => Op::Shl,
        BinOp::ShrAssign(_) => Op::Shr,
        _ => return None,
    })
}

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
            let name = super::path::last_segment(&path.path).ident.to_string();
            u8::from(!name.starts_with(char::is_uppercase))
        }
        Expr::MethodCall(call) => u8::from(call.method != "into" && call.method != "collect"),
        _ => 1,
    }
}

impl Body<'_, '_> {
    pub(super) fn binary(&mut self, binary: &ExprBinary, expected: &RustType) -> Lowering<Term> {
        let Some(op) = operation(binary.op) else {
            return Err(Diagnostic::at(
                &binary.op,
                "unstub does not support this operator",
            ));
        };
        match op {
            Op::And | Op::Or => {
                self.demand(expected, &RustType::Bool, binary)?;
                self.after(&binary.left, &RustType::Bool, &mut |body, left| {
                    Ok(operate(
                        op,
                        vec![left, body.expr(&binary.right, &RustType::Bool)?],
                    ))
                })
            }
            Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge => {
                self.demand(expected, &RustType::Bool, binary)?;
                self.comparison(op, binary)
            }
            _ if compound_assignment(binary.op).is_some() => {
                self.demand(expected, &RustType::default(), binary)?;
                let ty = self.fresh();
                let value = self.arithmetic(op, binary, &ty)?;
                self.store(&binary.left, value, unit())
            }
            _ => self.arithmetic(op, binary, expected),
        }
    }

    fn comparison(&mut self, op: Op, binary: &ExprBinary) -> Lowering<Term> {
        let mut sides = [&*binary.left, &*binary.right];
        let rank = |expr| 2 * u8::from(self.is_stub_call(expr)) + self_evidence(expr);
        let is_swapped = rank(sides[0]) < rank(sides[1]);
        if is_swapped {
            sides.reverse();
        }
        let ty = self.fresh();
        let mut rest = |body: &mut Self, first| {
            body.compared(op, first, &ty, sides[1], is_swapped, &binary.op)
        };
        // Rust evaluates the left side first, which matters unless that is a constant.
        if is_swapped && self_evidence(sides[1]) > 0 {
            return self.sealed(&mut |body| body.after(sides[0], &ty, &mut rest));
        }
        self.after(sides[0], &ty, &mut rest)
    }

    /// A comparison of which one side is lowered.
    fn compared(
        &mut self,
        op: Op,
        first: Term,
        ty: &RustType,
        other: &Expr,
        is_swapped: bool,
        symbol: &BinOp,
    ) -> Lowering<Term> {
        let lapses = self.types.lapses;
        let second = self.expr(other, ty)?;
        if first == Term::Var(RESULT) && matches!(op, Op::Eq | Op::Ne) {
            self.note_expected(other, ty, self.types.lapses == lapses);
        } else if let RustType::Foreign(id) = self.types.peel(ty)
            && self.reading.is_none()
        {
            return Err(self.looked_into(*id, symbol));
        }
        if !matches!(op, Op::Eq | Op::Ne) {
            self.check_order(ty, symbol)?;
        }
        Ok(operate(
            op,
            if is_swapped {
                vec![second, first]
            } else {
                vec![first, second]
            },
        ))
    }

    fn is_stub_call(&self, expr: &Expr) -> bool {
        let name = match bare(expr) {
            _ if self.reading.is_none() => return false,
            Expr::MethodCall(call) => &call.method,
            Expr::Call(call) => match bare(&call.func) {
                Expr::Path(path) => &super::path::last_segment(&path.path).ident,
                _ => return false,
            },
            _ => return false,
        };
        *name == self.model().stub.name
    }

    fn arithmetic(&mut self, op: Op, binary: &ExprBinary, expected: &RustType) -> Lowering<Term> {
        let arguments = vec![
            Argument::written(&binary.left),
            Argument::written(&binary.right),
        ];
        let mut site = Site {
            callee: &binary.op,
            ..Site::new(arguments, expected, binary)
        };
        let ty = self.lower_receiver(&mut site, None)?;
        let ty = self.types.peel(&ty).clone();
        if let Some(id) = self.marked_method(&op.entry().name.to_lowercase(), &ty, &site)? {
            return self.call_marked(id, None, site);
        }
        let right = match op {
            Op::Shl | Op::Shr => self.types.fresh(Kind::Integer),
            _ => ty.clone(),
        };
        let result = if ty == RustType::Str {
            RustType::String
        } else {
            ty.clone()
        };
        self.check_operand(op, &ty, &binary.op)?;
        self.pass(&mut site, &[ty.clone(), right], &result)?;
        let op = match (self.check_operand(op, &ty, &binary.op)?, op) {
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
        &mut self,
        op: Op,
        ty: &RustType,
        symbol: &dyn ToTokens,
    ) -> Lowering<Option<RustType>> {
        let settled = self.settled(ty);
        let is_bitwise = matches!(op, Op::BitAnd | Op::BitOr | Op::BitXor | Op::Not);
        let applies = match &settled {
            None | Some(RustType::Param(_)) => true,
            Some(RustType::Int(ty)) => op != Op::Neg || ty.is_signed(),
            Some(RustType::Float(_)) => !is_bitwise && !matches!(op, Op::Shl | Op::Shr),
            Some(RustType::Bool) => is_bitwise,
            Some(RustType::Str | RustType::String) => op == Op::Add,
            Some(RustType::Foreign(id)) => return Err(self.looked_into(*id, symbol)),
            Some(_) => false,
        };
        let Some(ty) = settled.as_ref().filter(|_| !applies) else {
            return Ok(settled);
        };
        let message = format!("cannot apply `{}` to `{}`", text(symbol), self.describe(ty));
        let error = Diagnostic::at(symbol, message);
        Err(match ty {
            RustType::Adt(..) => {
                error.help("unstub cannot see operator traits: call a `#[helper]` function")
            }
            _ => error.help("convert the operand to a type that has this operator"),
        })
    }

    pub(super) fn unary(&mut self, unary: &ExprUnary, expected: &RustType) -> Lowering<Term> {
        let op = match (unary.op, bare(&unary.expr)) {
            (UnOp::Neg(_), Expr::Lit(number))
                if matches!(number.lit, Lit::Int(_) | Lit::Float(_)) =>
            {
                return self.literal(&number.lit, true, expected, unary);
            }
            (UnOp::Neg(_), _) => Op::Neg,
            (UnOp::Not(_), _) => Op::Not,
            _ => {
                let ty = self.fresh();
                let term = self.after(&unary.expr, &ty, &mut |_, term| Ok(term))?;
                let target = match self.types.head(&ty) {
                    RustType::Ref(_, to) | RustType::Pointer(_, to) => (**to).clone(),
                    ty => ty.clone(),
                };
                return self.demand(expected, &target, unary).map(|()| term);
            }
        };
        let (ty, lapses) = (self.fresh(), self.types.lapses);
        self.after(&unary.expr, &ty, &mut |body, term| {
            let operand = Argument {
                lowered: Some((term, ty.clone())),
                exact: body.types.lapses == lapses,
                ..Argument::written(&unary.expr)
            };
            body.negated(op, unary, Site::new(vec![operand], expected, unary))
        })
    }

    /// `-` or `!` on the site's argument.
    fn negated(&mut self, op: Op, unary: &ExprUnary, mut site: Site<'_>) -> Lowering<Term> {
        let (ty, expected) = (self.lower_receiver(&mut site, None)?, site.expected);
        let ty = self.types.peel(&ty).clone();
        if let Some(id) = self.marked_method(&op.entry().name.to_lowercase(), &ty, &site)? {
            return self.call_marked(id, None, site);
        }
        self.demand(expected, &ty, unary)?;
        let term = site.terms().remove(0);
        Ok(match (op, self.check_operand(op, &ty, &unary.op)?) {
            (Op::Not, Some(RustType::Int(ty))) => {
                operate(Op::BitXor, vec![term, Term::Literal(integer(ty, -1))])
            }
            (Op::Not, _) => not(term),
            _ => operate(op, vec![term]),
        })
    }
}
