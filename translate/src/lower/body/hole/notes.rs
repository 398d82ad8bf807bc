//! What is noted of a written body: its borrows, and the variables and type of each hole.

use syn::{BinOp, Expr};
use unstub_core::ordered::Sort;
use unstub_core::{Collect, IntType, Var};
use unstub_print::model::RustType;

use crate::lower::body::base::{Access, Locals};
use crate::lower::body::infer::Typer;
use crate::lower::body::leaf::takes_self;
use crate::lower::sketch::{Sketching, Variable, hole_number};
use crate::lower::unify::Kind;
use crate::source::holes::Position;
use crate::source::tokens::plain;

/// The methods of `std` that take their receiver by value, besides those named `into..` and `unwrap..`.
const CONSUMING: [&str; 12] = [
    "and_then",
    "expect",
    "filter",
    "is_some_and",
    "map",
    "map_err",
    "map_or",
    "map_or_else",
    "ok",
    "ok_or",
    "or",
    "or_else",
];

pub fn sketching<'t>(typer: &'t mut Typer<'_, '_>) -> &'t mut Sketching {
    let state = typer.sketching().as_mut();
    state.expect("a written body is being lowered")
}

/// Notes which operands `expr` only looks at.
pub fn note_operands(typer: &mut Typer<'_, '_>, locals: &Locals, expr: &Expr, is_lent: bool) {
    let mut busy = None;
    let lent: Vec<&Expr> = match expr {
        Expr::Paren(inner) if is_lent => vec![&inner.expr],
        Expr::Reference(inner) => vec![&inner.expr],
        Expr::Unary(inner) => vec![&inner.expr],
        Expr::Field(field) => vec![&field.base],
        Expr::Index(index) => vec![&index.expr],
        Expr::Assign(assign) => vec![&assign.left],
        Expr::Struct(_) => Vec::from_iter(base_of(expr)),
        Expr::Binary(binary) if !matches!(binary.op, BinOp::Add(_)) => {
            vec![&binary.left, &binary.right]
        }
        Expr::MethodCall(call) => {
            let name = plain(&call.method);
            if call.args.iter().any(|it| matches!(it, Expr::Closure(_))) {
                busy = locals.root_of(&call.receiver);
            }
            if let (Some(Expr::Closure(key)), true) = (call.args.first(), name.ends_with("_key")) {
                sketching(typer).keys.extend(hole_number(&key.body));
            }
            let takes = name.starts_with("into")
                || name.starts_with("unwrap")
                || CONSUMING.contains(&name.as_str())
                || takes_self(typer, &name);
            Vec::from_iter((!takes).then_some(&*call.receiver))
        }
        _ => Vec::new(),
    };
    // `xs.retain(|x| ..)` has `xs` to itself while the closure runs.
    let busy = busy.filter(|&index| locals[index].is_mutable());
    let state = sketching(typer);
    state.lent.extend(lent.into_iter().map(address));
    state.busy.extend(busy);
    state.is_in_macro = matches!(expr, Expr::Macro(call) if !call.mac.path.is_ident("vec"));
}

/// The variables that a hole can use. It cannot use the `text` of a `fmt`, one that a method is
/// changing, or one of which a part is lent by `&mut`.
pub fn usable(state: &Sketching, locals: &Locals, text: Option<Var>) -> Vec<Variable> {
    let mut busy = state.busy.clone();
    busy.extend(text.map(|var| var.0 as usize));
    for local in locals.iter() {
        if let Access::Alias(Some(lender)) = &local.access {
            let root = locals.root_of(match &lender.place {
                Expr::Unary(unary) => &unary.expr,
                Expr::Index(index) => &index.expr,
                place => place,
            });
            busy.extend(root.filter(|&root| root < lender.first_local));
        }
    }
    let visible = locals.iter().enumerate().filter(|(index, local)| {
        let is_named = !local.name.is_empty() && !local.name.starts_with("__unstub");
        is_named && locals.find(&local.name) == Some(*index) && !busy.contains(index)
    });
    visible.map_vec(|(index, local)| Variable {
        var: Var(index as u32),
        name: local.name.clone(),
        ty: local.ty.clone(),
        is_exclusive: local.is_exclusive(),
        is_mutable: local.is_mutable(),
    })
}

/// Any type that has an order will do for a key, so rustc takes that of the code in the hole.
/// The choices are those of the item and its fields, and then that of a length.
pub fn choose_key(typer: &mut Typer<'_, '_>, locals: &Locals, expected: &RustType) -> Option<()> {
    let item = typer.types().resolve(&locals.iter().last()?.ty);
    let mut parts = match item.peeled() {
        RustType::Adt(adt, arguments) if typer.model().adt(*adt).is_struct => {
            typer.model().field_types(*adt, arguments, 0)
        }
        RustType::Tuple(items) => items.clone(),
        item => vec![item.clone()],
    };
    parts.push(RustType::Int(IntType::Usize));
    let mut choices = Vec::new();
    for part in parts {
        let ty = match part.peeled() {
            RustType::Str | RustType::String => RustType::String,
            ty @ (RustType::Int(_) | RustType::Char) => ty.clone(),
            _ => continue,
        };
        choices.extend((!choices.contains(&ty)).then_some(ty));
    }
    choices.order_by_key(|ty| *ty == RustType::String);
    let keys = typer.key_types()?;
    keys.count = keys.count.max(choices.len());
    let choice = choices.get(keys.chosen).or(choices.first())?;
    typer.unify(expected, choice);
    Some(())
}

/// Writes all that inference has found into what was noted of the holes.
pub fn settle_holes(typer: &mut Typer<'_, '_>) {
    let Some(mut state) = typer.sketching().take() else {
        return;
    };
    for (hole, seen) in state.holes.iter().zip(&mut state.seen) {
        let Some(seen) = seen else { continue };
        if let (Position::Shown, Some(result)) = (&hole.position, &seen.result)
            && typer.types().openness(result) == Some(Kind::Any)
        {
            typer.unify(result, &RustType::String);
        }
        let is_known = |ty: &RustType| {
            let mut is_open = |ty: &RustType| typer.types().openness(ty) == Some(Kind::Any);
            typer.types().resolve(ty).find(&mut is_open).is_none()
        };
        seen.scope.retain(|variable| is_known(&variable.ty));
        seen.result = seen.result.take().filter(is_known);
    }
    // Only the code in a hole could tell rustc the type of a counter that nothing else does.
    let result = typer.model().stub.result.clone();
    for seen in state.seen.iter().flatten() {
        let own = seen.result.iter().map(|ty| typer.types().resolve(ty));
        let own = own.chain([result.clone()]).collect_vec();
        let mut is_number = |ty: &RustType| matches!(ty, RustType::Int(_));
        let number = own.iter().find_map(|ty| ty.find(&mut is_number));
        for variable in seen.scope.iter().filter(|it| it.is_mutable) {
            if let (Some(number), Some(Kind::Integer)) =
                (number, typer.types().openness(&variable.ty))
            {
                typer.unify(&variable.ty, number);
            }
        }
    }
    typer.types_mut().apply_defaults();
    for seen in state.seen.iter_mut().flatten() {
        let scope = seen.scope.iter_mut().map(|variable| &mut variable.ty);
        for ty in scope.chain(&mut seen.result) {
            *ty = typer.types().resolve(ty);
        }
    }
    for ty in &mut state.moved {
        *ty = typer.types().resolve(ty);
    }
    *typer.sketching() = Some(state);
}

/// Tells an expression from every other that is being lowered.
pub fn address(expr: &Expr) -> usize {
    std::ptr::from_ref(expr).addr()
}

/// What follows the `..` of a struct. It is moved only once the other fields have their values.
pub fn base_of(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Struct(literal) => literal.rest.as_deref(),
        _ => None,
    }
}
