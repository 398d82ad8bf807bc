//! Turns the pure function back into the one that was written: one that changes its `&mut`
//! parameters, writes to a `Formatter`, or lends a part of its argument.
//!
//! | Part | Job |
//! | --- | --- |
//! | `update` | The statements that give places their new values, in a safe order |
//! | `change` | The methods that change one place without rebuilding it |
//! | `borrow` | A result that is `&mut` |
//! | `fresh_part` | One that is `&mut` what the function has just put there |
//! | `text` | The `write!`s of a `fmt` |

mod borrow;
mod change;
mod fresh_part;
mod text;
mod update;

use super::{Plan, looping};
use crate::model::{CollectionKind, Model, Notation, Passing, Returns, RustType, Signature};
use crate::rust::node::{Effect, Kind, Node, Place};
use crate::rust::price::Unprintable;
use crate::rust::shapes::Shapes;
use crate::rust::spelling::Std;
use unstub_core::{Collect, FunctionId, Op, Var};
use update::Updater;

/// What has to be done before a plan is simplified.
pub fn prepare(plan: &mut Plan, model: &Model) {
    let stub = &model.stub;
    if stub.returns != Returns::Value
        || model
            .components
            .iter()
            .any(|it| it.signature.notation().is_some())
    {
        for routine in &mut plan.routines {
            routine
                .body
                .rewrite(
                    &mut |node| match signature(model, node).and_then(Signature::notation) {
                        Some(Notation::Display) => {
                            *node = Kind::Op(Op::Show, RustType::String).of([node.args[1].take()])
                        }
                        Some(Notation::Debug) if node.callee().is_none() => {
                            plan.fault =
                                Some(Unprintable::Unsupported("the text that `Debug` gives"))
                        }
                        _ => {}
                    },
                );
        }
    }
    // A generic argument would have another type at each level of a recursion.
    let is_generic = |ty: &RustType| ty.collection().is_some_and(CollectionKind::is_iterator);
    let converts = stub.params.iter().any(|param| {
        matches!(param.passing, Passing::Into | Passing::AsRef) || is_generic(&param.ty)
    });
    let cannot_recurse = converts
        || is_generic(&stub.result)
        || stub.returns != Returns::Value
        || !stub.changed().is_empty()
            && looping::walks_sequence(&plan.routines[0].body, FunctionId::MAIN);
    if cannot_recurse && plan.calls_of(FunctionId::MAIN) > 0 {
        plan.delegate();
    }
    for routine in &mut plan.routines[1..] {
        routine.result = gathered(&routine.result);
    }
}

/// Makes each local function that gives a new version of a user's type change that in place, if
/// there is such a function.
pub fn choose_changed(plan: &mut Plan, shapes: &Shapes<'_>) -> Option<()> {
    for routine in &mut plan.routines[1..] {
        let ty = &routine.result;
        let is_state = |&var: &Var| shapes.of_var(var).is_same(ty);
        if matches!(ty, RustType::Adt(id, _) if Std::of_adt(*id).is_none()) {
            routine.changes = routine.params.iter().position(is_state);
        }
    }
    (plan.routines.iter()).find_map(|routine| routine.changes.map(drop))
}

/// Gives the stub its effects, and each call of a function that has some a variable to change.
pub fn introduce(plan: &mut Plan, shapes: &mut Shapes<'_>) {
    let (model, stub) = (shapes.model, &shapes.model.stub);
    let is_special = |signature: &Signature| {
        signature
            .params
            .iter()
            .any(|param| param.passing != Passing::Plain || param.ty.collection().is_some())
    };
    if stub.returns == Returns::Value
        && !is_special(stub)
        && stub.result.collection().is_none()
        && !model.components.iter().any(|it| is_special(&it.signature))
    {
        return;
    }
    shapes.results = plan
        .routines
        .iter()
        .map_vec(|routine| routine.result.clone());
    let (params, mut body) = (
        plan.routines[0].params.clone(),
        plan.routines[0].body.take(),
    );
    for (&var, param) in params.iter().zip(&stub.params) {
        let is_lent = param.passing == Passing::Mut;
        shapes.declare(
            var,
            if is_lent {
                param.ty.children()[0]
            } else {
                &param.ty
            }
            .clone(),
        );
    }
    if stub
        .result
        .collection()
        .is_some_and(|kind| kind.is_keyed() && !kind.is_map())
        && stub.changed().is_empty()
    {
        leave_order_to_set(&mut body, model, false);
    }
    let changes = plan.routines.iter().map_vec(|routine| routine.changes);
    let mut updater = Updater::new(shapes, &mut plan.fresh, &changes);
    let places = params.iter().copied().map_vec(Place::whole);
    body = match stub.returns {
        Returns::Text(..) => text::written(&body, true),
        Returns::Borrow | Returns::ChangedBorrow => {
            updater.borrowed(&body, &places).unwrap_or_else(|| {
                plan.fault = Some(Unprintable::NotLent);
                Kind::Hole.leaf()
            })
        }
        _ if stub.changed().is_empty() => body,
        _ => updater.stub(&body, &places),
    };
    // An iterator gives its items once, and has one type however it was made.
    for (&var, param) in params.iter().zip(&stub.params) {
        let repeats = |node: &Node| {
            (matches!(node.kind, Kind::Lambda(_))
                || node.callee().is_some()
                || matches!(node.kind, Kind::For(_)))
                && node.args[usize::from(matches!(node.kind, Kind::For(_)))..]
                    .iter()
                    .any(|arg| arg.mentions(var))
        };
        if gathered(&param.ty) != param.ty
            && (body.count(&|node| node.is_var(var)) > 1 || body.any(&repeats))
        {
            body = updater.keeping(
                Effect::Keep,
                gathered(&param.ty),
                Node::var(var),
                &mut |_, items| body.replacing(&Node::var(var), &Node::var(items)),
            );
        }
    }
    if gathered(&stub.result) != stub.result
        && (matches!(body.kind, Kind::If | Kind::Match(_) | Kind::Let(_))
            || body.callee().is_some())
    {
        body = updater.keeping(
            Effect::Keep,
            gathered(&stub.result),
            body,
            &mut |_, items| Node::var(items),
        );
    }
    plan.routines[0].body = body;
    if stub.returns != Returns::Value || !stub.changed().is_empty() {
        // It is no longer a function that could fill a buffer.
        plan.routines[0].result = RustType::default();
    }
    for routine in &mut plan.routines {
        if let Some(at) = routine.changes {
            routine.body = updater.update(&Place::whole(routine.params[at]), &routine.body);
            routine.result = RustType::default();
        }
        updater.localize(&mut routine.body);
    }
}

/// Whether a function that changes its argument is still called for a result.
pub fn misses_a_result(plan: &Plan) -> bool {
    let wants_result = |node: &Node| {
        let at = node.callee().and_then(|id| plan.routines[id.0].changes);
        at.is_some_and(|at| !matches!(node.args[at + 1].kind, Kind::Effect(Effect::Lend, ..)))
    };
    plan.routines.iter().any(|it| it.body.any(&wants_result))
}

/// Drops the sorting and the `dedup` from a sequence that is about to become a set. One that
/// `is_inner` goes through an adaptor first, and need not be a set before that.
fn leave_order_to_set(node: &mut Node, model: &Model, is_inner: bool) {
    let is_set = standard(model, node) == Some("sorted_set");
    match node.op() {
        Some(Op::Map | Op::Filter | Op::FilterMap) => {
            return leave_order_to_set(&mut node.args[0], model, true);
        }
        Some(Op::Sort | Op::Dedup | Op::Distinct) => *node = node.args[0].take(),
        None if is_set && is_inner => *node = node.args[1].take(),
        None if is_set || update::branches(node) => {
            return node.args[1..]
                .iter_mut()
                .for_each(|inner| leave_order_to_set(inner, model, is_inner || is_set));
        }
        _ => return,
    }
    leave_order_to_set(node, model, is_inner);
}

/// A `Vec` for an iterator.
fn gathered(ty: &RustType) -> RustType {
    match ty {
        RustType::Collection(kind, item) if kind.is_iterator() => RustType::Vec(item.clone()),
        _ => ty.clone(),
    }
}

/// The signature of what `node` calls, if that is the stub or a component.
pub fn signature<'m>(model: &'m Model, node: &Node) -> Option<&'m Signature> {
    match (&node.kind, &node.args.first()?.kind) {
        (Kind::Call, Kind::Function(FunctionId::MAIN)) => Some(&model.stub),
        (Kind::Call, Kind::Component(id)) => Some(&model.components[id.0].signature),
        _ => None,
    }
}

/// The name of the method of a collection that `node` calls.
pub fn standard<'m>(model: &'m Model, node: &Node) -> Option<&'m str> {
    match (&node.kind, &node.args.first()?.kind) {
        (Kind::Call, Kind::Component(id)) if model.components[id.0].is_standard => {
            Some(&model.components[id.0].signature.name)
        }
        _ => None,
    }
}
