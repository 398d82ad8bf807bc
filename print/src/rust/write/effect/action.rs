//! One effect: a loan, an assignment, or text for the `Formatter`.

use super::change::{Change, hold};
use crate::model::{Returns, RustType, reference};
use crate::rust::node::{Effect, Kind, Node, Place};
use crate::rust::plan::signature;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::types::{self, UNIT, same};
use crate::rust::write::base::{Goal, Live, Val, exprs, loans};
use crate::rust::write::call::call_of;
use crate::rust::write::idiom::{assignments, exclusively, holds_sorted_items};
use crate::rust::write::walk::Writer;
use unstub_core::Collect;

pub fn effect_of(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let Kind::Effect(effect, places, ty) = &node.kind else {
        unreachable!("only effects are passed")
    };
    let (ty, mut loans) = (loans::erase(ty), Vec::new());
    let expr = match effect {
        Effect::Keep | Effect::Own | Effect::Give => {
            return walk.block(&node.args[0], Goal::exactly(&ty), live);
        }
        Effect::Read => return walk.value(&places[0].node(), Goal::ANY, live),
        Effect::Lend => {
            let place = walk.value(&places[0].node(), Goal::ANY, live);
            let want = goal.ty.unwrap_or(&ty);
            // A coercion passes through boxes, but an array is a slice only directly behind `&mut`.
            let core = place.clone().core(walk.model());
            if !same(&core.ty, want.peeled()) && !same(&types::referent(&core.ty), want.peeled()) {
                walk.bill().inconvertible(want);
            }
            let expr = exclusively(if matches!(core.ty, RustType::Array(..)) {
                core.expr
            } else {
                place.expr
            });
            return Val::new(expr, want.clone());
        }
        Effect::Discard => {
            let call = walk.value(&node.args[0], Goal::ANY, live);
            match call.ty {
                _ if call.ty == UNIT => call.expr,
                RustType::Ref(..) => call.expr.statement(),
                _ => Form::Let(Pat::wild()).of([call.expr]),
            }
        }
        Effect::Assign => assign(walk, places, &node.args, live),
        Effect::Change(method) => {
            let subject = walk.look_at(&places[0].node(), &[]);
            loans.clone_from(&subject.loans);
            Change::new(&places[0], subject, &node.args, &ty, live).write(walk, method)
        }
        Effect::Write => write_text(walk, &node.args[0], ty != UNIT, live),
    };
    walk.made(expr, ty, loans)
}

/// The place that `node` lends, if it does.
fn lent(node: &Node) -> Option<&Place> {
    match &node.kind {
        Kind::Effect(Effect::Lend, places, _) => places.first(),
        _ => None,
    }
}

/// A call whose `&mut` arguments are lent, with the result that Rust sees.
pub fn lending_call(walk: &mut Writer<'_>, node: &Node, live: Live<'_>) -> Option<Val> {
    let signature = signature(walk.model(), node)?;
    let is_lent = |index: &usize| lent(&node.args[index + 1]).is_some();
    if signature.lends() || !signature.changed().iter().all(is_lent) {
        walk.bill().unsupported("a variable to pass as `&mut`");
    }
    node.args.iter().find_map(lent)?;
    let mut val = call_of(walk, node, live);
    if matches!(val.expr.form, Form::Method(_)) && val.expr.args[0].form == Form::Prefix("&mut ") {
        val.expr.args[0] = val.expr.args[0].args.remove(0).receiver();
    }
    let ty = match signature.returns {
        Returns::Receiver => reference(val.ty),
        _ => signature.own_result().map(loans::erase).unwrap_or_default(),
    };
    Some(walk.made(val.expr, ty, val.loans))
}

fn assign(walk: &mut Writer<'_>, places: &[Place], values: &[Node], live: Live<'_>) -> Expr {
    let targets = places
        .iter()
        .map_vec(|place| walk.value(&place.node(), Goal::ANY, live));
    if let ([a, b], [first, second]) = (&targets[..], values)
        && [second.place(), first.place()] == [Some(places[0].clone()), Some(places[1].clone())]
        && same(&a.ty, &b.ty)
        && a.ty.to_owning() == a.ty
    {
        return walk
            .typing()
            .std(Std::Swap)
            .call([a, b].map(|side| exclusively(side.expr.clone())));
    }
    let vals = walk.in_order(values, live, &mut |walk, at, live| {
        let ty = loans::erase(&targets[at].ty);
        if ty.to_owning() != ty {
            walk.bill().inconvertible(&ty);
        }
        let val = walk.block(&values[at], Goal::known(&ty.to_owning()), live);
        hold(walk, &places[at], val.loans.clone());
        val
    });
    let (mut new, mut items) = (exprs(vals), Vec::new());
    for (expr, node) in new.iter_mut().zip(values) {
        if places.iter().any(|place| node.touches(place)) && holds_sorted_items(expr) {
            let var = walk.vars_mut().fresh_named("new");
            items.push(Form::Let(Pat::bind(var)).of([std::mem::replace(expr, Expr::var(var))]));
        }
    }
    let assignment = assignments(exprs(targets), new);
    if items.is_empty() {
        return assignment;
    }
    items.push(assignment.statement());
    Expr::block(items)
}

/// Writes `text` to the formatter. It leaves on an error, unless it `is_last`.
fn write_text(walk: &mut Writer<'_>, text: &Node, is_last: bool, live: Live<'_>) -> Expr {
    if text.is_empty_literal() {
        return walk.typing().std(Std::Ok).call([Form::Tuple.of([])]);
    }
    let formatter = Expr::var(walk.functions().formatter().expect("only a `fmt` writes"));
    let (made, price) = walk.attempt(&|walk| walk.value(text, Goal::ANY, live).expr);
    let texts = match made.form {
        Form::Format(_, texts) => Some(texts),
        Form::Method(name) if name == "to_string" => Some(vec![String::new(); 2]),
        _ => None,
    };
    let call = if let Some(texts) = texts {
        walk.bill().pay(price);
        let write = Form::Format(walk.typing().path(Std::WriteMacro), texts);
        write.of([vec![formatter], made.args].concat())
    } else {
        let text = walk.value(text, Goal::known(&reference(RustType::Str)), live);
        formatter.method("write_str", [text.expr])
    };
    if is_last { call } else { Form::Try.of([call]) }
}
