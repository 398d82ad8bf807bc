//! Matches on an `Option` or a `Result` that Rust has a shorter word for: `?`, `map`, `is_some`.

use super::chain::payload;
use super::closure::{Argument, is_identity};
use super::operation::eager_or_lazy;
use super::types::{option, same};
use super::{Goal, Live, Val, Writer};
use crate::model::{AdtId, RustType, reference};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::shapes;
use crate::rust::syntax::{Expr, Form};
use unstub_core::{Collect, Var, Variant};

/// The arm for one variant, as a function of its payload.
struct Case<'n> {
    var: Var,
    body: &'n Node,
}

impl Case<'_> {
    fn lambda(&self, body: &Node) -> Node {
        Kind::Lambda(vec![self.var]).of([body.clone()])
    }

    fn is_constant(&self) -> bool {
        !self.body.mentions(self.var)
    }

    fn is(&self, truth: bool) -> bool {
        self.body.kind == Kind::Bool(truth)
    }

    /// The fields, if the body builds this variant.
    fn builds(&self, adt: AdtId, variant: Variant) -> Option<&[Node]> {
        let is_variant = matches!(self.body.kind, Kind::Build(RustType::Adt(id, _), own) if id == adt && own == variant.0);
        is_variant.then_some(&self.body.args)
    }

    /// Whether the body wraps the payload as it is in this variant.
    fn wraps(&self, adt: AdtId, variant: Variant) -> bool {
        self.builds(adt, variant)
            .is_some_and(|fields| fields[0].is_var(self.var))
    }
}

/// A scrutinee that can be the receiver of a method that takes `self`.
struct Receiver {
    val: Val,
    names: Vec<String>,
}

impl Receiver {
    fn payload(&self, index: usize) -> Argument {
        let names = if index == 0 {
            self.names.clone()
        } else {
            vec!["error".into()]
        };
        Argument {
            ty: self.val.ty.children()[index].clone(),
            loans: self.val.loans.clone(),
            names,
        }
    }

    fn method(&self, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.expr().method(name, arguments)
    }

    fn expr(&self) -> Expr {
        let expr = self.val.expr.clone();
        if self.val.pointers == 0 {
            expr.receiver()
        } else {
            expr
        }
    }
}

impl Writer<'_> {
    pub fn combinator(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Option<Val> {
        let scrutinee = &node.args[0];
        let RustType::Adt(adt @ (AdtId::OPTION | AdtId::RESULT), _) = self.shapes.of(scrutinee)
        else {
            return None;
        };
        // A closure could not change what its receiver borrows.
        if node.any(&|node| matches!(node.kind, Kind::Effect(..))) {
            return None;
        }
        let is_option = adt == AdtId::OPTION;
        let (good, bad) = if is_option {
            (Variant::SOME, Variant::NONE)
        } else {
            (Variant::OK, Variant::ERR)
        };
        let (good, mut bad) = (self.case(node, good)?, self.case(node, bad)?);
        let none = Kind::Build(option(RustType::default()), Variant::NONE.0).leaf();
        if is_option && bad.body == scrutinee {
            bad.body = &none;
        }
        if is_option
            && (good.body == scrutinee || good.wraps(adt, Variant::SOME))
            && bad.builds(adt, Variant::NONE).is_none()
        {
            return self.first_present(scrutinee, bad.body, goal, live);
        }
        let is_reused = scrutinee
            .place()
            .is_some_and(|place| good.body.touches(&place) || bad.body.touches(&place));
        if is_reused {
            return None;
        }
        let want = goal.ty?;
        let core = self.look(scrutinee, &self.vars.before(&node.args[1..], live));
        if matches!((&good.body.kind, &bad.body.kind), (Kind::Bool(a), Kind::Bool(b)) if a != b) {
            let names = if is_option {
                ["is_none", "is_some"]
            } else {
                ["is_err", "is_ok"]
            };
            let test = core
                .expr
                .receiver()
                .method(names[usize::from(good.is(true))], []);
            let test = self.made(test, RustType::Bool, Vec::new());
            return Some(self.convert(test, goal, live));
        }
        if self.model.stub.is_const || want.peeled() != want && !good.body.is_var(good.var) {
            return None;
        }
        let receiver = self.receiver(scrutinee, core, &self.vars.with_lenders(node, live));
        let live = &[
            live,
            &super::borrowed_places(&receiver.val.loans).collect_vec(),
        ]
        .concat();
        match shapes::owned(want) {
            _ if good.body.is_var(good.var) && bad.is_constant() => {
                self.unwrapped(&receiver, &bad, goal, live)
            }
            RustType::Bool => self.tested(&receiver, &good, &bad, is_option, live),
            RustType::Int(_) | RustType::Float(_) if is_option && !goal.returns => {
                self.measured(&receiver, &good, &bad, want, live)
            }
            RustType::Adt(AdtId::OPTION, _) if is_option => {
                self.option_to_option(&receiver, &good, &bad, goal, live)
            }
            RustType::Adt(AdtId::OPTION, _) => {
                self.result_to_option(&receiver, &good, &bad, want, live)
            }
            RustType::Adt(AdtId::RESULT, _) => self.as_result(receiver, &good, &bad, goal, live),
            _ => None,
        }
    }

    /// `first.or(second)`.
    fn first_present(
        &mut self,
        first: &Node,
        second: &Node,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Option<Val> {
        let want = goal
            .ty
            .filter(|want| want.peeled() == *want && !self.model.stub.is_const)?;
        // A match that passes a `None` on is an `and_then`.
        let is_none = |arm: &Node| matches!(arm.kind, Kind::Build(..)) && arm.args.is_empty();
        let is_chain = matches!((&second.kind, &second.args[..]), (Kind::Match(_), [first, some, none]) if first.place().is_some() && (is_none(some) || is_none(none)));
        if matches!(second.kind, Kind::Match(_) | Kind::If | Kind::Let(_)) && !is_chain {
            return None;
        }
        let first = self.value(
            first,
            Goal::exactly(want),
            &self.vars.before(std::slice::from_ref(second), live),
        );
        let held = [self.vars.with_lenders(second, live), first.held()].concat();
        let second = self.value(second, Goal::exactly(want), &held);
        self.check_escape(&second, &[]);
        Some(self.made(
            eager_or_lazy(first.expr, "or", second.expr),
            want.clone(),
            [first.loans, second.loans].concat(),
        ))
    }

    fn case<'n>(&mut self, node: &'n Node, variant: Variant) -> Option<Case<'n>> {
        let (pattern, body) = node
            .rows()
            .find(|row| row.0.overlaps(&Pattern::Parts(variant.0, Vec::new())))?;
        let var = match pattern.children()[..] {
            _ if matches!(pattern, Pattern::Bind(_)) => return None,
            [Pattern::Bind(var)] => *var,
            [] | [Pattern::Wild] => self.plan.fresh.var(),
            _ => return None,
        };
        Some(Case { var, body })
    }

    fn receiver(&mut self, scrutinee: &Node, core: Val, live: Live<'_>) -> Receiver {
        let outer = self.hints().value_names(scrutinee, &core.ty);
        let good = if payload(&core.ty).is_some() {
            Variant::SOME
        } else {
            Variant::OK
        };
        let names = self.naming.part_names(&core.ty, good.0, &outer).remove(0);
        if self.typing.is_copy(&core.ty) || core.is_movable(live) {
            return Receiver { val: core, names };
        }
        let RustType::Adt(id, arguments) = &core.ty else {
            unreachable!("it is an `Option` or a `Result`")
        };
        let ty = RustType::Adt(*id, arguments.iter().cloned().map_vec(reference));
        let loans = [core.holder(), core.loans.clone()].concat();
        let place = if core.pointers == 0 {
            core.expr.receiver()
        } else {
            core.expr
        };
        Receiver {
            val: self.made(place.method("as_ref", []), ty, loans),
            names,
        }
    }

    fn unwrapped(
        &mut self,
        receiver: &Receiver,
        bad: &Case<'_>,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Option<Val> {
        let want = goal.ty?;
        let is_option = payload(&receiver.val.ty).is_some();
        let identity = self.identity();
        let item = self.closure(&identity, vec![receiver.payload(0)], Some(want), live);
        let optional = self.made(
            self.mapped(receiver.expr(), item.expr),
            option(want.clone()),
            item.loans,
        );
        let mut val = self.or_else(optional, want.clone(), bad.body, live);
        self.check_escape(&val, &[]);
        if !is_option && val.expr.form == Form::Method("unwrap_or_else".into()) {
            let fallback = &mut val.expr.args[1];
            let body = if matches!(fallback.form, Form::Closure(_)) {
                fallback.args.remove(0)
            } else {
                fallback.clone().call([])
            };
            *fallback = Form::Closure(vec![crate::rust::syntax::Pat::wild()]).of([body]);
        }
        Some(val)
    }

    /// `map_or`, where the number for `None` is a literal.
    fn measured(
        &mut self,
        receiver: &Receiver,
        good: &Case<'_>,
        bad: &Case<'_>,
        want: &RustType,
        live: Live<'_>,
    ) -> Option<Val> {
        if !matches!(bad.body.kind, Kind::Literal(_))
            || good.is_constant()
            || good.body.leaves().len() > 1
        {
            return None;
        }
        let none = self.value(bad.body, Goal::exactly(want), live);
        let some = self.closure_with(
            &good.lambda(good.body),
            vec![receiver.payload(0)],
            Some(want),
            live,
        );
        Some(self.made(
            receiver.method("map_or", [none.expr, some.expr]),
            want.clone(),
            Vec::new(),
        ))
    }

    fn tested(
        &mut self,
        receiver: &Receiver,
        good: &Case<'_>,
        bad: &Case<'_>,
        is_option: bool,
        live: Live<'_>,
    ) -> Option<Val> {
        let name = match (is_option, bad.is(false), bad.is(true)) {
            _ if matches!(good.body.kind, Kind::Match(_)) => return None,
            (true, true, _) => "is_some_and",
            (true, _, true) => "is_none_or",
            (false, true, _) => "is_ok_and",
            _ => return None,
        };
        let test = self.closure_with(
            &good.lambda(good.body),
            vec![receiver.payload(0)],
            Some(&RustType::Bool),
            live,
        );
        Some(self.made(
            receiver.method(name, [test.expr]),
            RustType::Bool,
            Vec::new(),
        ))
    }

    fn option_to_option(
        &mut self,
        receiver: &Receiver,
        good: &Case<'_>,
        bad: &Case<'_>,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Option<Val> {
        let want = goal.ty?;
        bad.builds(AdtId::OPTION, Variant::NONE)?;
        if let Some([item]) = good.builds(AdtId::OPTION, Variant::SOME) {
            let closure = self.closure_with(
                &good.lambda(item),
                vec![receiver.payload(0)],
                payload(want),
                live,
            );
            return Some(self.made(
                self.mapped(receiver.expr(), closure.expr),
                want.clone(),
                closure.loans,
            ));
        }
        if goal.returns {
            return Some(self.tried(receiver.val.expr.clone(), receiver, good, goal, live));
        }
        let closure = self.closure_with(
            &good.lambda(good.body),
            vec![receiver.payload(0)],
            Some(want),
            live,
        );
        let expr = if is_identity(&closure.expr) {
            receiver.method("flatten", [])
        } else {
            receiver.method("and_then", [closure.expr])
        };
        Some(self.made(expr, want.clone(), closure.loans))
    }

    fn result_to_option(
        &mut self,
        receiver: &Receiver,
        good: &Case<'_>,
        bad: &Case<'_>,
        want: &RustType,
        live: Live<'_>,
    ) -> Option<Val> {
        let is_none = |case: &Case<'_>| case.builds(AdtId::OPTION, Variant::NONE).is_some();
        let (name, index, case) = match (is_none(good), is_none(bad)) {
            (false, true) => ("ok", 0, good),
            (true, false) => ("err", 1, bad),
            _ => return None,
        };
        let item = &case.builds(AdtId::OPTION, Variant::SOME)?[0];
        let closure = self.closure_with(
            &case.lambda(item),
            vec![receiver.payload(index)],
            payload(want),
            live,
        );
        Some(self.made(
            self.mapped(receiver.method(name, []), closure.expr),
            want.clone(),
            closure.loans,
        ))
    }

    fn as_result(
        &mut self,
        receiver: Receiver,
        good: &Case<'_>,
        bad: &Case<'_>,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Option<Val> {
        let want = goal.ty?;
        let [item, error] = want.children()[..] else {
            return None;
        };
        let failure = &bad.builds(AdtId::RESULT, Variant::ERR)?[0];
        // Both closures exist at once, so the first may not move what the second needs.
        let before = self.vars.before(std::slice::from_ref(good.body), live);
        let (failing, mut loans) = if payload(&receiver.val.ty).is_some() {
            let error = self.value(
                failure,
                Goal::exactly(error),
                &self.vars.with_lenders(failure, &before),
            );
            (
                eager_or_lazy(receiver.expr(), "ok_or", error.expr),
                error.loans,
            )
        } else if bad.wraps(AdtId::RESULT, Variant::ERR) && same(&receiver.payload(1).ty, error) {
            (receiver.val.expr.clone(), receiver.val.loans.clone())
        } else {
            let closure = self.closure_with(
                &bad.lambda(failure),
                vec![receiver.payload(1)],
                Some(error),
                &before,
            );
            (receiver.method("map_err", [closure.expr]), closure.loans)
        };
        match good.builds(AdtId::RESULT, Variant::OK) {
            Some([value]) if !goal.returns || value.size() <= 2 => {
                let closure = self.closure_with(
                    &good.lambda(value),
                    vec![receiver.payload(0)],
                    Some(item),
                    live,
                );
                loans.extend(closure.loans);
                Some(self.made(self.mapped(failing, closure.expr), want.clone(), loans))
            }
            _ if goal.returns => Some(self.tried(failing, &receiver, good, goal, live)),
            _ => None,
        }
    }

    /// `let payload = fallible?;`, then the arm for success.
    fn tried(
        &mut self,
        fallible: Expr,
        receiver: &Receiver,
        good: &Case<'_>,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        let Argument { ty, loans, names } = receiver.payload(0);
        let val = self.made(Form::Try.of([fallible]), ty, loans);
        self.let_in(good.var, val, names, good.body, goal, live)
    }
}
