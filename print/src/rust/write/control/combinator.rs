//! Matches on an `Option` or a `Result` that Rust has a shorter word for: `?`, `map`, `is_some`.

use super::binding::let_in;
use super::fallback::or_else;
use crate::model::{AdtId, RustType, reference};
use crate::rust::node::{Kind, Node, Pattern, Place};
use crate::rust::shapes;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::loans::borrowed_places;
use crate::rust::write::base::types::{option, payload, same};
use crate::rust::write::base::{Argument, Goal, Live, Typing, Val, part_names, words};
use crate::rust::write::call::{closure_once, repeated_closure};
use crate::rust::write::idiom::{eager_or_lazy, is_identity, mapped};
use crate::rust::write::ownership::convert;
use crate::rust::write::reshape::identity;
use crate::rust::write::state::Variables;
use crate::rust::write::walk::Writer;
use unstub_core::{Collect, Var, Variant};

/// The arm for one variant, as a function of its payload.
struct Case<'n> {
    var: Var,
    body: &'n Node,
}

impl<'n> Case<'n> {
    fn of(vars: &mut Variables<'_>, node: &'n Node, variant: Variant) -> Option<Self> {
        let (pattern, body) = node
            .rows()
            .find(|row| row.0.overlaps(&Pattern::Parts(variant.0, Vec::new())))?;
        let var = match pattern.children()[..] {
            _ if matches!(pattern, Pattern::Bind(_)) => return None,
            [Pattern::Bind(var)] => *var,
            [] | [Pattern::Wild] => vars.fresh(),
            _ => return None,
        };
        Some(Self { var, body })
    }

    fn is_constant(&self) -> bool {
        !self.body.mentions(self.var)
    }

    fn is(&self, truth: bool) -> bool {
        self.body.kind == Kind::Bool(truth)
    }

    fn is_none(&self) -> bool {
        self.builds(AdtId::OPTION, Variant::NONE).is_some()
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

pub fn combinator(
    walk: &mut Writer<'_>,
    node: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Option<Val> {
    let scrutinee = &node.args[0];
    let (is_option, good, bad) = match walk.shape(scrutinee) {
        // A closure could not change what its receiver borrows.
        _ if node.any(&|node| matches!(node.kind, Kind::Effect(..))) => return None,
        RustType::Adt(AdtId::OPTION, _) => (true, Variant::SOME, Variant::NONE),
        RustType::Adt(AdtId::RESULT, _) => (false, Variant::OK, Variant::ERR),
        _ => return None,
    };
    let (variant, vars) = (good, walk.vars_mut());
    let (good, mut bad) = (Case::of(vars, node, good)?, Case::of(vars, node, bad)?);
    let none = Kind::Build(option(RustType::default()), Variant::NONE.0).leaf();
    if is_option && bad.body == scrutinee {
        bad.body = &none;
    }
    let keeps = good.body == scrutinee || good.wraps(AdtId::OPTION, Variant::SOME);
    if is_option && keeps && !bad.is_none() {
        return first_present(walk, scrutinee, bad.body, goal, live);
    }
    let is_reused = |place: Place| good.body.touches(&place) || bad.body.touches(&place);
    if scrutinee.place().is_some_and(is_reused) {
        return None;
    }
    let want = goal.ty?;
    let core = walk.look(scrutinee, &walk.vars().before(&node.args[1..], live));
    if matches!((&good.body.kind, &bad.body.kind), (Kind::Bool(a), Kind::Bool(b)) if a != b) {
        let names = [["is_err", "is_ok"], ["is_none", "is_some"]][usize::from(is_option)];
        let name = names[usize::from(good.is(true))];
        let test = Val::new(core.expr.receiver().method(name, []), RustType::Bool);
        return Some(convert(walk.bill(), test, goal, live));
    }
    if walk.typing().is_const() || want.peeled() != want && !good.body.is_var(good.var) {
        return None;
    }
    let outer = walk.hints().value_names(scrutinee, &core.ty);
    let names = part_names(walk.model(), &core.ty, variant.0, &outer).remove(0);
    let receiver = by_value(walk.typing(), core, &walk.vars().with_lenders(node, live));
    let live = &[live, &borrowed_places(&receiver.loans)].concat();
    let this = Combinator {
        receiver,
        names,
        is_option,
        good,
        bad,
        want,
        returns: goal.returns,
        live,
    };
    match shapes::owned(want) {
        _ if this.good.body.is_var(this.good.var) && this.bad.is_constant() => {
            Some(this.unwrapped(walk))
        }
        RustType::Bool => this.tested(walk),
        RustType::Int(_) | RustType::Float(_) if is_option && !goal.returns => this.measured(walk),
        RustType::Adt(AdtId::OPTION, _) if is_option => this.option_to_option(walk),
        RustType::Adt(AdtId::OPTION, _) => this.result_to_option(walk),
        RustType::Adt(AdtId::RESULT, _) => this.as_result(walk),
        _ => None,
    }
}

/// `first.or(second)`.
fn first_present(
    walk: &mut Writer<'_>,
    first: &Node,
    second: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Option<Val> {
    let want = goal
        .ty
        .filter(|want| want.peeled() == *want && !walk.typing().is_const())?;
    // A match that passes a `None` on is an `and_then`.
    let is_none = |arm: &Node| matches!(arm.kind, Kind::Build(..)) && arm.args.is_empty();
    let is_chain = matches!((&second.kind, &second.args[..]), (Kind::Match(_), [first, some, none]) if first.place().is_some() && (is_none(some) || is_none(none)));
    if matches!(second.kind, Kind::Match(_) | Kind::If | Kind::Let(_)) && !is_chain {
        return None;
    }
    let before = walk.vars().before(std::slice::from_ref(second), live);
    let first = walk.value(first, Goal::exactly(want), &before);
    let held = first.live(&walk.vars().with_lenders(second, live));
    let second = walk.value(second, Goal::exactly(want), &held);
    walk.bill().check_escape(&second, &[]);
    let expr = eager_or_lazy(first.expr, "or", second.expr);
    Some(walk.made(expr, want.clone(), [first.loans, second.loans].concat()))
}

/// An `Option` or a `Result` that a method can take as `self`, if need be by way of `as_ref`.
fn by_value(typing: Typing<'_>, core: Val, live: Live<'_>) -> Val {
    match &core.ty {
        RustType::Adt(id, arguments) if !typing.is_copy(&core.ty) && !core.is_movable(live) => {
            let ty = RustType::Adt(*id, arguments.iter().cloned().map_vec(reference));
            let expr = before_dot(&core).method("as_ref", []);
            Val::made(typing.model, expr, ty, core.lending())
        }
        _ => core,
    }
}

/// A `Box` has methods of the same names, so what looks through one stays.
fn before_dot(val: &Val) -> Expr {
    match val.pointers {
        0 => val.expr.clone().receiver(),
        _ => val.expr.clone(),
    }
}

/// A match on an `Option` or a `Result` whose scrutinee has been written.
struct Combinator<'c> {
    receiver: Val,
    /// For the payload of `Some` or `Ok`.
    names: Vec<String>,
    is_option: bool,
    good: Case<'c>,
    bad: Case<'c>,
    want: &'c RustType,
    /// Whether `?` may be used.
    returns: bool,
    live: Live<'c>,
}

impl Combinator<'_> {
    fn payload(&self, is_good: bool) -> Argument {
        let ty = self.receiver.ty.children()[usize::from(!is_good)].clone();
        let names = if is_good {
            self.names.clone()
        } else {
            words(&["error"])
        };
        Argument::new(ty, self.receiver.loans.clone(), names)
    }

    fn method(&self, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        before_dot(&self.receiver).method(name, arguments)
    }

    /// A closure from the payload of one variant to `body`.
    fn closure(
        &self,
        walk: &mut Writer<'_>,
        is_good: bool,
        body: &Node,
        result: Option<&RustType>,
    ) -> Val {
        let case = if is_good { &self.good } else { &self.bad };
        let lambda = Kind::Lambda(vec![case.var]).of([body.clone()]);
        closure_once(
            walk,
            &lambda,
            vec![self.payload(is_good)],
            result,
            self.live,
        )
    }

    fn map(&self, walk: &Writer<'_>, receiver: Expr, closure: Val) -> Val {
        let expr = mapped(walk.vars(), walk.typing(), receiver, closure.expr);
        walk.made(expr, self.want.clone(), closure.loans)
    }

    fn unwrapped(&self, walk: &mut Writer<'_>) -> Val {
        let (lambda, given) = (identity(walk.vars_mut()), vec![self.payload(true)]);
        let item = repeated_closure(walk, &lambda, given, Some(self.want), self.live);
        let mut optional = self.map(walk, before_dot(&self.receiver), item);
        optional.ty = option(optional.ty);
        let mut val = or_else(walk, optional, self.bad.body, self.live);
        walk.bill().check_escape(&val, &[]);
        if !self.is_option && val.expr.form == Form::Method("unwrap_or_else".into()) {
            let fallback = &mut val.expr.args[1];
            let body = match fallback.form {
                Form::Closure(_) => fallback.args.remove(0),
                _ => fallback.clone().call([]),
            };
            *fallback = Form::Closure(vec![Pat::wild()]).of([body]);
        }
        val
    }

    /// `map_or`, where the number for `None` is a literal.
    fn measured(&self, walk: &mut Writer<'_>) -> Option<Val> {
        let (good, bad) = (self.good.body, self.bad.body);
        if !matches!(bad.kind, Kind::Literal(_))
            || self.good.is_constant()
            || good.leaves().len() > 1
        {
            return None;
        }
        let none = walk.value(bad, Goal::exactly(self.want), self.live);
        let some = self.closure(walk, true, good, Some(self.want));
        let expr = self.method("map_or", [none.expr, some.expr]);
        Some(Val::new(expr, self.want.clone()))
    }

    fn tested(&self, walk: &mut Writer<'_>) -> Option<Val> {
        let name = match (self.is_option, &self.bad.body.kind) {
            _ if matches!(self.good.body.kind, Kind::Match(_)) => return None,
            (true, Kind::Bool(false)) => "is_some_and",
            (true, Kind::Bool(true)) => "is_none_or",
            (false, Kind::Bool(false)) => "is_ok_and",
            _ => return None,
        };
        let test = self.closure(walk, true, self.good.body, Some(&RustType::Bool));
        Some(Val::new(self.method(name, [test.expr]), RustType::Bool))
    }

    fn option_to_option(&self, walk: &mut Writer<'_>) -> Option<Val> {
        self.bad.builds(AdtId::OPTION, Variant::NONE)?;
        if let Some([item]) = self.good.builds(AdtId::OPTION, Variant::SOME) {
            let closure = self.closure(walk, true, item, payload(self.want));
            let receiver = match is_identity(&closure.expr) {
                true => self.receiver.expr.clone(),
                false => before_dot(&self.receiver),
            };
            return Some(self.map(walk, receiver, closure));
        }
        if self.returns {
            return Some(self.tried(walk, self.receiver.expr.clone()));
        }
        let closure = self.closure(walk, true, self.good.body, Some(self.want));
        let expr = match is_identity(&closure.expr) {
            true => self.method("flatten", []),
            false => self.method("and_then", [closure.expr]),
        };
        Some(walk.made(expr, self.want.clone(), closure.loans))
    }

    fn result_to_option(&self, walk: &mut Writer<'_>) -> Option<Val> {
        let (name, case) = match (self.good.is_none(), self.bad.is_none()) {
            (false, true) => ("ok", &self.good),
            (true, false) => ("err", &self.bad),
            _ => return None,
        };
        let item = &case.builds(AdtId::OPTION, Variant::SOME)?[0];
        let closure = self.closure(walk, name == "ok", item, payload(self.want));
        Some(self.map(walk, self.method(name, []), closure))
    }

    fn as_result(&self, walk: &mut Writer<'_>) -> Option<Val> {
        let [item, error] = self.want.children()[..] else {
            return None;
        };
        let failure = &self.bad.builds(AdtId::RESULT, Variant::ERR)?[0];
        // Both closures exist at once, so the first may not move what the second needs.
        let before = (walk.vars()).before(std::slice::from_ref(self.good.body), self.live);
        let (failing, loans) = if self.is_option {
            let live = walk.vars().with_lenders(failure, &before);
            let error = walk.value(failure, Goal::exactly(error), &live);
            let receiver = before_dot(&self.receiver);
            (eager_or_lazy(receiver, "ok_or", error.expr), error.loans)
        } else if failure.is_var(self.bad.var) && same(&self.payload(false).ty, error) {
            (self.receiver.expr.clone(), self.receiver.loans.clone())
        } else {
            let lambda = Kind::Lambda(vec![self.bad.var]).of([failure.clone()]);
            let given = vec![self.payload(false)];
            let closure = closure_once(walk, &lambda, given, Some(error), &before);
            (self.method("map_err", [closure.expr]), closure.loans)
        };
        match self.good.builds(AdtId::RESULT, Variant::OK) {
            Some([value]) if !self.returns || value.size() <= 2 => {
                let mut closure = self.closure(walk, true, value, Some(item));
                closure.loans = [loans, closure.loans].concat();
                Some(self.map(walk, failing, closure))
            }
            _ => self.returns.then(|| self.tried(walk, failing)),
        }
    }

    /// `let payload = fallible?;`, then the arm for success.
    fn tried(&self, walk: &mut Writer<'_>, fallible: Expr) -> Val {
        let Argument { ty, loans, names } = self.payload(true);
        let val = walk.made(Form::Try.of([fallible]), ty, loans);
        let (good, goal) = (&self.good, Goal::result(self.want));
        let_in(walk, good.var, val, names, good.body, goal, self.live)
    }
}
