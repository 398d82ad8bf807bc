//! The built-in operations, by the spelling in their table.

use super::chain::{is_chain, payload};
use super::rearrange::is_slice;
use super::types::{self, is_scalar, option};
use super::{Goal, Live, Val, Writer, all_loans, exprs, idioms};
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::negate;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form};
use crate::rust::toll::Unprintable;
use unstub_core::op::Spelling;
use unstub_core::{IntType, Op};

impl Writer<'_> {
    pub fn operation(
        &mut self,
        node: &Node,
        op: Op,
        ty: &RustType,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        let operands = &node.args[..];
        match (op, op.entry().spelling) {
            (Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge, _) => {
                self.compare(op, operands, live)
            }
            (Op::Cmp, _) => self.ordering(operands, ty, live),
            (Op::Max | Op::Min, Spelling::Method(name)) => self.extreme(node, name, ty, goal, live),
            (Op::Not, _) => self.not(&operands[0], live),
            (Op::Cast, _) => self.cast(&operands[0], ty, live),
            (Op::Show, _) => self.format(node, live),
            (Op::Concat, _) if *ty == RustType::String => self.format(node, live),
            (Op::Concat, _) => self.concatenate(node, goal, live),
            (Op::Join, _) => self.join(operands, goal, live),
            (Op::Len | Op::IsEmpty, Spelling::Method(name)) => {
                self.measure(op, name, &operands[0], ty, live)
            }
            (Op::Contains, _) => self.contains(&operands[0], &operands[1], live),
            (Op::First | Op::Last, _) => self.end(&operands[0], op, live),
            (Op::UnwrapOr, _) => self.unwrap_or(operands, ty, goal, live),
            (Op::Element, _) => self.element(operands, live),
            (Op::Index, _) => self.index(operands, live),
            (Op::Distinct, _) => self.distinct(node, goal, live),
            (Op::Gcd | Op::DivideOut | Op::Places, _) => self.descend_number(node, op, ty, live),
            (Op::Copies, _) => self.copies(node, goal, live),
            (Op::AllPresent, _) => self.all_present(node, goal, live),
            (Op::Square, _) => {
                let name = if matches!(ty, RustType::Int(_)) {
                    "pow"
                } else {
                    "powi"
                };
                let mut val = self.on_values(Form::Method(name.into()), operands, ty, live);
                val.expr.args.push(Expr::literal("2"));
                val
            }
            (Op::Take | Op::Skip, _)
                if matches!(goal.ty, Some(RustType::Ref(..))) && is_slice(node)
                    || goal.ty.is_none() && operands[0].place().is_some() =>
            {
                let code = ["&$0[$0.len().min($1)..]", "&$0[..$0.len().min($1)]"];
                self.template(node, code[usize::from(op == Op::Take)], true, goal, live)
            }
            (_, Spelling::Code(code)) => self.template(node, code, false, goal, live),
            (_, Spelling::Part(code)) => self.template(node, code, true, goal, live),
            (_, Spelling::Format(_)) => self.format(node, live),
            (_, Spelling::InPlace(name)) => self.in_place(node, name, goal, live),
            (_, Spelling::Adaptor(_) | Spelling::Items(_)) => self.collect(node, goal, live),
            (_, Spelling::Consumer(name)) => self.consume(node, name, ty, goal, live),
            (_, Spelling::Infix(operator)) => {
                self.on_values(Form::Infix(operator), operands, ty, live)
            }
            (_, Spelling::Prefix(operator)) => {
                self.on_values(Form::Prefix(operator), operands, ty, live)
            }
            (_, Spelling::Method(name)) => {
                self.on_values(Form::Method(name.into()), operands, ty, live)
            }
            (_, Spelling::Special) => {
                self.fault(Unprintable::Unsupported(
                    "an operation that only a helper may have",
                ));
                self.hole(Goal::exactly(ty))
            }
        }
    }

    /// An operation that takes scalars by value and all else by reference.
    fn on_values(&mut self, form: Form, operands: &[Node], ty: &RustType, live: Live<'_>) -> Val {
        let is_lazy = matches!(form, Form::Infix("&&" | "||"));
        let vals = self.in_order(operands, live, &mut |this, index, live| {
            let own = this.shapes.of(&operands[index]);
            let want = if is_scalar(&own) {
                own
            } else {
                reference(types::referent(&own))
            };
            if is_lazy {
                this.block(&operands[index], Goal::exactly(&want), live)
            } else {
                this.value(&operands[index], Goal::exactly(&want), live)
            }
        });
        let first = vals[0].ty.clone();
        let mut operands_written = exprs(vals);
        if matches!(form, Form::Method(_) | Form::Infix("<<" | ">>")) {
            operands_written[0].give_type(&self.typing.spell_type(&first, &[]));
        }
        if let Form::Method(name) = &form {
            if !matches!(first, RustType::Int(_)) && !name.contains("ascii") {
                self.not_const("call this method");
            }
            if operands_written[0].form == Form::Prefix("*") {
                operands_written[0] = operands_written[0].clone().receiver();
            }
        }
        // Any integer can say how far to shift.
        if let (Form::Infix("<<" | ">>"), [_, by]) = (&form, &mut operands_written[..])
            && by.form == Form::Infix("as")
            && self.shapes.of(&operands[1].args[0]) == RustType::Int(IntType::U32)
        {
            *by = by.args.remove(0);
        }
        // Arithmetic takes a reference as well, and `a * b` reads better than `*a * *b`.
        if matches!(form, Form::Infix("+" | "-" | "*" | "/" | "%")) && !self.model.stub.is_const {
            for operand in &mut operands_written {
                if let (
                    Form::Prefix("*"),
                    [
                        Expr {
                            form: Form::Var(var),
                            ..
                        },
                    ],
                ) = (&operand.form, &operand.args[..])
                    && matches!(&self.vars[var].0, RustType::Ref(..))
                {
                    *operand = Expr::var(*var);
                }
            }
        }
        let expr = associate(form.of(operands_written));
        let short = idioms::range_test(&expr).filter(|_| !self.model.stub.is_const);
        self.made(short.unwrap_or(expr), ty.clone(), Vec::new())
    }

    /// A number at another type: by `From` where that exists, and else by `as`.
    fn cast(&mut self, operand: &Node, to: &RustType, live: Live<'_>) -> Val {
        let from = self.shapes.of(operand);
        let mut value = self.value(operand, Goal::exactly(&from), live).expr;
        value.give_type(&self.typing.spell_type(&from, &[]));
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
        let name = self.typing.spell_type(to, &[]);
        let expr = if is_lossless && !self.model.stub.is_const {
            Expr::path(format!("{name}::from")).call([value])
        } else {
            value.infix("as", Expr::path(name))
        };
        self.made(expr, to.clone(), Vec::new())
    }

    fn not(&mut self, operand: &Node, live: Live<'_>) -> Val {
        let opposite = match operand.op() {
            Some(Op::Lt) => Some(Op::Ge),
            Some(Op::Le) => Some(Op::Gt),
            Some(Op::Gt) => Some(Op::Le),
            Some(Op::Ge) => Some(Op::Lt),
            _ => None,
        };
        let is_total = |this: &mut Self| match this.shapes.of(&operand.args[0]) {
            RustType::Param(index) => this.model.stub.generics[index].bounds.ord,
            ty => !matches!(ty, RustType::Float(_)),
        };
        if let Some(opposite) = opposite.filter(|_| is_total(self)) {
            return self.compare(opposite, &operand.args, live);
        }
        let test = self.value(operand, Goal::exactly(&RustType::Bool), live);
        self.made(
            super::compare::negated(test.expr),
            RustType::Bool,
            Vec::new(),
        )
    }

    fn extreme(
        &mut self,
        node: &Node,
        name: &str,
        ty: &RustType,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        let operands = &node.args[..];
        if self.model.stub.is_const && is_scalar(ty) {
            return self.value(&self.plan_choice(node), Goal::exactly(ty), live);
        }
        self.not_const("compare values other than numbers");
        let at = |this: &mut Self, ty: &RustType| {
            let vals = this.in_order(operands, live, &mut |this, index, live| {
                this.value(&operands[index], Goal::exactly(ty), live)
            });
            let loans = all_loans(&vals);
            // A type of the user's may have a method of this name, and the stub may be it.
            if matches!(ty.peeled(), RustType::Adt(id, _) if types::is_users(*id)) {
                let function = Expr::path(format!("{}::{name}", this.dialect.std(Std::Ord)));
                let chosen = this.made(function.call(exprs(vals)), ty.clone(), loans);
                return this.convert(chosen, goal, live);
            }
            let mut expr = Form::Method(name.into()).of(exprs(vals));
            expr.args[0].give_type(&this.typing.spell_type(ty, &[]));
            let chosen = this.made(idioms::clamp(&expr).unwrap_or(expr), ty.clone(), loans);
            this.convert(chosen, goal, live)
        };
        let borrowed = reference(types::referent(ty));
        match goal.ty {
            _ if self.typing.is_copy(ty) => at(self, ty),
            Some(RustType::Ref(..)) => at(self, &borrowed),
            _ => self.either(&|this| at(this, &borrowed), &|this| at(this, ty)),
        }
    }

    /// `min` or `max` as an `if`, which a `const fn` allows.
    fn plan_choice(&self, node: &Node) -> Node {
        let (a, b) = (node.args[0].clone(), node.args[1].clone());
        let keeps_first = if node.op() == Some(Op::Max) {
            Op::Gt
        } else {
            Op::Lt
        };
        Kind::If.of([Node::test(keeps_first, [a.clone(), b.clone()]), a, b])
    }

    fn measure(
        &mut self,
        op: Op,
        name: &str,
        sequence: &Node,
        ty: &RustType,
        live: Live<'_>,
    ) -> Val {
        let expr = match (op, sequence.op()) {
            (_, Some(Op::Map | Op::Reverse)) => {
                return self.measure(op, name, &sequence.args[0], ty, live);
            }
            (Op::IsEmpty, Some(Op::Filter)) => {
                let any = Node::test(Op::Any, sequence.args.clone());
                return self.value(&negate(any), Goal::exactly(ty), live);
            }
            (Op::Len, _) if is_chain(sequence) => {
                self.chain(sequence, None, live).expr.method("count", [])
            }
            _ if is_chain(sequence) => self
                .chain(sequence, None, live)
                .expr
                .method("next", [])
                .method("is_none", []),
            _ => self.look(sequence, live).expr.receiver().method(name, []),
        };
        self.made(expr, ty.clone(), Vec::new())
    }

    fn unwrap_or(
        &mut self,
        operands: &[Node],
        ty: &RustType,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        self.not_const("call `unwrap_or`");
        self.check_inferable(&operands[0]);
        let before = self.vars.before(&operands[1..], live);
        let is_at_hand =
            operands[1].place().is_some() || matches!(operands[1].kind, Kind::Literal(_));
        // A part of a text is copied once it is out of its `Option`, if at all.
        let is_part = is_at_hand
            && operands[0].op().is_some()
            && *ty == RustType::String
            && {
                let natural = self.attempt(&|this| this.value(&operands[0], Goal::ANY, &before));
                matches!(payload(&natural.0.ty), Some(RustType::Ref(_, to)) if matches!(**to, RustType::Str | RustType::Ref(..)))
            };
        let wanted = match goal.ty {
            _ if is_scalar(ty) => ty.clone(),
            _ if is_part => reference(RustType::Str),
            Some(want @ RustType::Ref(..)) if is_at_hand => want.clone(),
            Some(want) => shapes::owned(want),
            None => ty.clone(),
        };
        let optional = self.value(&operands[0], Goal::exactly(&option(wanted)), &before);
        let item = payload(&optional.ty).cloned().unwrap_or_default();
        let mut val = self.or_else(optional, item, &operands[1], live);
        // A `Result` has the method too.
        if val.expr.form == Form::Method("unwrap_or".into())
            && val.expr.args[0].form == Form::Method("ok".into())
        {
            val.expr.args[0] = val.expr.args[0].args.remove(0);
        }
        val
    }

    /// The `item` in an `Option`, or else `fallback`.
    pub fn or_else(
        &mut self,
        optional: Val,
        item: RustType,
        fallback: &Node,
        live: Live<'_>,
    ) -> Val {
        let held = [self.vars.with_lenders(fallback, live), optional.held()].concat();
        let other = self.value(fallback, Goal::exactly(&item), &held);
        let receiver = match optional.expr {
            expr if self.typing.is_copy(&optional.ty) && expr.form == Form::Prefix("*") => {
                expr.receiver()
            }
            expr => expr,
        };
        let expr =
            if fallback.is_empty_literal() && matches!(item, RustType::String | RustType::Vec(_)) {
                receiver.method("unwrap_or_default", [])
            } else {
                eager_or_lazy(receiver, "unwrap_or", other.expr)
            };
        self.made(expr, item, [optional.loans, other.loans].concat())
    }
}

/// `receiver.name(value)`, or `receiver.name_else(|| value)` if the value takes work.
pub fn eager_or_lazy(receiver: Expr, name: &str, value: Expr) -> Expr {
    fn is_free(expr: &Expr) -> bool {
        let is_variant = |callee: &Expr| matches!(&callee.form, Form::Path(path) if path.rsplit("::").next().is_some_and(|last| last.starts_with(char::is_uppercase)));
        match expr.form {
            Form::Method(ref name) => {
                (name.starts_with("as_") || name == "len" || name == "is_empty")
                    && is_free(&expr.args[0])
            }
            Form::Infix(operator) => {
                !["+", "-", "*"].contains(&operator) && expr.args.iter().all(is_free)
            }
            Form::Call => is_variant(&expr.args[0]) && expr.args[1..].iter().all(is_free),
            Form::Var(_)
            | Form::Path(_)
            | Form::Literal(_)
            | Form::Field(_)
            | Form::Prefix(_)
            | Form::Tuple
            | Form::Struct(..) => expr.args.iter().all(is_free),
            _ => false,
        }
    }
    let lazy = format!("{name}_else");
    match &value.args[..] {
        _ if is_free(&value) => receiver.method(name, [value]),
        [function] if value.form == Form::Call => receiver.method(&lazy, [function.clone()]),
        _ => receiver.method(&lazy, [Form::Closure(Vec::new()).of([value])]),
    }
}

/// `a && (b && c)` without its parentheses. Sums keep theirs, since they may overflow.
fn associate(mut expr: Expr) -> Expr {
    let Form::Infix(operator @ ("&&" | "||")) = expr.form else {
        return expr;
    };
    if expr.args[1].form != expr.form {
        return expr;
    }
    let mut right = expr.args.remove(1);
    let left = associate(expr.args.remove(0).infix(operator, right.args.remove(0)));
    left.infix(operator, right.args.remove(0))
}
