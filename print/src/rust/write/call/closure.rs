//! Closures, and functions that are passed on.

use crate::model::{FnKind, FnTrait, RustType};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::as_lambda;
use crate::rust::spelling::Std;
use crate::rust::syntax::Form;
use crate::rust::write::base::types::{is_exclusive, same};
use crate::rust::write::base::{Argument, Goal, Live, Val, loans};
use crate::rust::write::data::hole;
use crate::rust::write::idiom::{as_option, shortened};
use crate::rust::write::ownership::{Scope, convert, read, settle};
use crate::rust::write::walk::Writer;
use unstub_core::Collect;

/// A closure that may run many times, and so moves nothing from outside. The type and loans
/// are those of its result.
pub fn repeated_closure(
    walk: &mut Writer<'_>,
    lambda: &Node,
    arguments: Vec<Argument>,
    result: Option<&RustType>,
    live: Live<'_>,
) -> Val {
    let captured = walk.vars().captures(lambda, live);
    closure_once(walk, lambda, arguments, result, &captured)
}

/// A closure that may move what is not `live`.
pub fn closure_once(
    walk: &mut Writer<'_>,
    lambda: &Node,
    arguments: Vec<Argument>,
    result: Option<&RustType>,
    live: Live<'_>,
) -> Val {
    walk.bill().not_const("call a closure");
    let Kind::Lambda(params) = &lambda.kind else {
        unreachable!("function operands are imported as lambdas")
    };
    let live = &walk.vars().with_lenders(lambda, live);
    let mut scope = Scope::new(&lambda.args[0]);
    let mut patterns = walk.patterns(&mut scope);
    let pats = params.iter().zip(arguments);
    let pats = pats.map_vec(|(&var, argument)| patterns.parameter(var, argument));
    let coercions = walk.bill().coercions();
    let mut val = walk.block(&scope.body, Goal::maybe(result), live);
    if result.is_none() {
        val = settle(walk.bill(), val, live);
    }
    walk.bill().check_escape(&val, &scope.bound);
    // A function takes exactly its own types, where a closure coerces.
    let expr = match coercions == walk.bill().coercions() {
        true => shortened(walk.vars(), walk.typing(), pats, val.expr),
        false => Form::Closure(pats).of([val.expr]),
    };
    walk.made(expr, val.ty, val.loans)
}

/// A closure that gives a key to order by.
pub fn key_closure(walk: &mut Writer<'_>, lambda: &Node, item: Argument, live: Live<'_>) -> Val {
    if let Kind::Lambda(params) = &lambda.kind {
        walk.vars_mut()
            .shapes_mut()
            .declare(params[0], item.ty.clone());
    }
    let key = walk.shape(&lambda.args[0]);
    if matches!(key, RustType::Float(_)) {
        walk.bill().lacks(&key, "Ord");
    }
    repeated_closure(walk, lambda, vec![item], Some(&key), live)
}

/// A closure that gives an `Option`, of a `wanted` type or else of its own.
pub fn optional_closure(
    walk: &mut Writer<'_>,
    lambda: &Node,
    item: Argument,
    wanted: Option<&RustType>,
    live: Live<'_>,
) -> Val {
    walk.bill().check_inferable(&lambda.args[0]);
    as_option(repeated_closure(walk, lambda, vec![item], wanted, live))
}

/// A function for a recursive call. It keeps its type, or rustc would instantiate without end.
pub fn same_function(walk: &mut Writer<'_>, node: &Node, want: &RustType, live: Live<'_>) -> Val {
    let is_generic =
        matches!(want.peeled(), RustType::Function(function) if function.kind == FnKind::Generic);
    let Some(place) = node.place() else {
        if is_generic {
            walk.bill()
                .unsupported("a new closure at each level of a recursion");
        }
        return function_value(walk, node, Goal::known(want), live);
    };
    let val = walk.value(node, Goal::ANY, live);
    if is_exclusive(want) && !is_exclusive(&val.ty) {
        walk.vars_mut().need_mut(place.var);
        let loans = val.holder();
        return walk.made(val.expr.prefix("&mut "), want.clone(), loans);
    }
    if is_generic {
        convert(walk.bill(), val, Goal::known(want), live)
    } else {
        function_value(walk, node, Goal::known(want), live)
    }
}

/// A function as an argument or a field.
pub fn function_value(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let want = goal.ty.expect("only a goal can ask for a function");
    let RustType::Function(function) = want.peeled() else {
        unreachable!("the goal is a function")
    };
    if node.place().is_some() {
        let val = walk.value(node, Goal::ANY, live);
        if same(&val.ty, want) && (walk.typing().is_copy(want) || val.is_movable(live)) {
            return read(walk.bill(), val, live);
        }
    } else if !matches!(
        node.kind,
        Kind::Lambda(_) | Kind::Component(_) | Kind::Function(_)
    ) {
        walk.bill().unsupported("a computed function");
        return hole(walk.typing(), goal);
    }
    let lambda = as_lambda(
        node.clone(),
        function.params.len(),
        walk.vars_mut().supply(),
    );
    let captured = walk.vars().captures(&lambda, &[]);
    let must_own = function.kind == FnKind::Pointer || matches!(want, RustType::Pointer(..));
    if must_own && !captured.is_empty() {
        walk.bill().inconvertible(want);
    }
    let argument = |ty: &RustType| Argument::typed(walk.model(), loans::erase(ty), Vec::new());
    let arguments = function.params.iter().map_vec(argument);
    let result = loans::erase(&function.result);
    let closure = repeated_closure(walk, &lambda, arguments, Some(&result), live).expr;
    let expr = match want {
        RustType::Ref(..) if matches!(closure.form, Form::Prefix(_)) => closure,
        RustType::Ref(..) if function.calls == FnTrait::FnMut => closure.prefix("&mut "),
        RustType::Ref(..) => closure.prefix("&"),
        RustType::Pointer(kind, _) => walk
            .typing()
            .member(Std::of_pointer(*kind), "new")
            .call([closure]),
        _ => closure,
    };
    let loans = captured.into_iter().map_vec(loans::Loan::Local);
    Val::with(expr, want.clone(), loans)
}
