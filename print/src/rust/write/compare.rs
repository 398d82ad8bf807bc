//! Comparisons, which borrow both sides.

use super::types::{self, compatible, is_scalar, is_text, same};
use super::{Goal, Live, Val, Writer};
use crate::model::RustType;
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form};
use unstub_core::op::Spelling;
use unstub_core::{Collect, Op};

impl Writer<'_> {
    pub fn compare(&mut self, op: Op, operands: &[Node], live: Live<'_>) -> Val {
        let Spelling::Infix(operator) = op.entry().spelling else {
            unreachable!("a comparison is an operator")
        };
        let is_equality = matches!(op, Op::Eq | Op::Ne);
        if let Some(pattern) = self.as_pattern(&operands[1]).filter(|_| is_equality) {
            let (fits, differs) = (
                Kind::Bool(op == Op::Eq).leaf(),
                Kind::Bool(op == Op::Ne).leaf(),
            );
            let test = operands[0]
                .clone()
                .matching([(pattern, fits), (Pattern::Wild, differs)]);
            return self.value(&test, Goal::exactly(&RustType::Bool), live);
        }
        if is_equality && let Some(equal) = self.equality().by_parts(operands) {
            self.toll.compares = true;
            let test = match op {
                Op::Eq => equal,
                _ => Node::test(Op::Not, [equal]),
            };
            return self.value(&test, Goal::exactly(&RustType::Bool), live);
        }
        let (mut left, mut right) = self.sides(operands, live);
        if !is_scalar(&left.ty) {
            self.not_const("compare values other than numbers");
        }
        let is_users = is_equality && self.charge_comparison(&left.ty);
        // `String == str` exists, but neither `String < str` nor `[T; N] == Vec<T>`.
        let is_direct = same(&left.ty, &right.ty) || is_equality && is_text(&left.ty);
        if !is_direct {
            let common = types::referent(&left.ty);
            (left, right) = (
                self.lend(left, &common, false, live),
                self.lend(right, &common, false, live),
            );
            (left, right) = (self.core(left), self.core(right));
        }
        let expr = if is_users && self.dialect.is_hygienic() {
            let equal = self
                .std(Std::EqualOf)
                .call([self.borrow(left).expr, self.borrow(right).expr]);
            if op == Op::Eq {
                equal
            } else {
                equal.prefix("!")
            }
        } else {
            let is_lent = |side: &Val, other: &Val| {
                let both = other.behind_ref && !(is_scalar(&side.ty) && self.model.stub.is_const);
                side.behind_ref
                    && (both || side.ty == RustType::Str && other.ty == RustType::String)
            };
            let (lends_left, lends_right) = (is_lent(&left, &right), is_lent(&right, &left));
            let side = |val: Val, is_lent| {
                if is_lent {
                    self.borrow(val).expr
                } else if is_scalar(&val.ty) {
                    super::convert::unbraced(val.expr)
                } else {
                    val.expr
                }
            };
            side(left, lends_left).infix(operator, side(right, lends_right))
        };
        self.made(expr, RustType::Bool, Vec::new())
    }

    /// `a.cmp(&b)`.
    pub fn ordering(&mut self, operands: &[Node], ty: &RustType, live: Live<'_>) -> Val {
        self.not_const("call `cmp`");
        let (left, right) = self.sides(operands, live);
        let is_partial = matches!(left.ty, RustType::Float(_));
        let common = if same(&left.ty, &right.ty) {
            left.ty.clone()
        } else {
            types::referent(&left.ty)
        };
        let mut receiver = self.lend(left, &common, false, live).expr;
        // An inherent `cmp` would come before that of `Ord`, and call itself.
        if self.model.stub.name == "cmp"
            && matches!(common, RustType::Adt(id, _) if types::is_users(id))
        {
            let other = self.lend(right, &common, false, live).expr;
            let function = Expr::path(self.dialect.std(Std::Ord) + "::cmp");
            return self.made(function.call([receiver, other]), ty.clone(), Vec::new());
        }
        if receiver.form == Form::Prefix("&") {
            receiver = receiver.args.remove(0);
        }
        let other = self.lend(right, &common, false, live).expr;
        self.made(
            receiver.method(if is_partial { "total_cmp" } else { "cmp" }, [other]),
            ty.clone(),
            Vec::new(),
        )
    }

    /// The cores of both operands, unread, at types that can be compared.
    fn sides(&mut self, operands: &[Node], live: Live<'_>) -> (Val, Val) {
        let left = self.look(&operands[0], &self.vars.before(&operands[1..], live));
        let live = &[live, &left.held()].concat();
        let natural = self.attempt(&|this| this.look(&operands[1], live));
        if compatible(&left.ty, &natural.0.ty) && !self.is_vague(&operands[1]) {
            return (left, self.commit(natural));
        }
        let want = super::loans::erase(&shapes::owned(&left.ty));
        (left, self.value(&operands[1], Goal::exactly(&want), live))
    }

    /// Pays for `==` on a `ty`. Tells whether that needs a trait of a user's type.
    pub fn charge_comparison(&mut self, ty: &RustType) -> bool {
        fn is_users(ty: &RustType) -> bool {
            matches!(ty, RustType::Adt(id, _) if types::is_users(*id))
                || matches!(ty, RustType::Foreign(_))
                || ty.children().into_iter().any(is_users)
        }
        self.toll.compares |= is_users(ty);
        is_users(ty)
    }

    /// The pattern for a variant without fields, which tests for it without `PartialEq`.
    pub fn as_pattern(&self, node: &Node) -> Option<Pattern> {
        let Kind::Build(RustType::Adt(id, _), variant) = node.kind else {
            return None;
        };
        let inner = node.args.iter().try_map_vec(|field| self.as_pattern(field));
        let is_unboxed = || {
            let fields = &self.model.adt(id).variants[variant].fields;
            fields
                .iter()
                .all(|field| matches!(field.ty, RustType::Adt(..) | RustType::Param(_)))
        };
        inner
            .filter(|_| self.model.adt(id).variants.len() > 1 && is_unboxed())
            .map(|inner| Pattern::Parts(variant, inner))
    }
}

/// The opposite of a condition.
pub fn negated(mut test: Expr) -> Expr {
    const OPPOSITES: [(&str, &str); 4] = [
        ("is_some", "is_none"),
        ("is_none", "is_some"),
        ("is_ok", "is_err"),
        ("is_err", "is_ok"),
    ];
    match &mut test.form {
        Form::Prefix("!") => return test.args.remove(0),
        Form::Method(name) if test.args.len() == 1 => {
            match OPPOSITES.iter().find(|pair| pair.0 == name) {
                Some(pair) => *name = pair.1.into(),
                None => return test.prefix("!"),
            }
        }
        _ => return test.prefix("!"),
    }
    test
}
