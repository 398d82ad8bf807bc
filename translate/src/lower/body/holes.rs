//! The expressions of a body that the user has partly written.
//!
//! Such a body differs from a helper in three ways. A hole becomes a call of a function of the
//! program. Code that cannot be lowered becomes a panic, which matters only if an example gets
//! there. And each use that may move a variable is marked, for `sketch::ownership`.

use syn::{BinOp, Expr};
use unstub_core::{Collect, FunctionId, Pattern, Term, Var};
use unstub_print::model::RustType;

use super::locals::Access;
use super::{Body, bind, unit};
use crate::lower::bare;
use crate::lower::sketch::{Sighting, Sketching, Variable, hole_number, moving, unread};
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

impl Body<'_, '_> {
    fn sketching(&mut self) -> &mut Sketching {
        let state = self.context.sketching.as_mut();
        state.expect("a written body is being lowered")
    }

    /// Lowers `expr` if it is a part of a written body that has not been through here.
    pub(super) fn sketched(&mut self, expr: &Expr, expected: &RustType) -> Option<Term> {
        let state = self.context.sketching.as_mut()?;
        if self.scope.is_prelude || std::mem::take(&mut state.is_entered) {
            return None;
        }
        if let Some(number) = hole_number(expr) {
            return Some(self.hole(number, expected));
        }
        let is_lent = state.is_in_macro || state.lent.contains(&address(expr));
        let outer = (state.lent.len(), state.busy.len(), state.is_in_macro);
        self.note_operands(expr, is_lent);
        let before = (self.locals.len(), self.depth, self.frame.clone());
        let scope = self.scope.clone();
        self.sketching().is_entered = true;
        let result = self.expr(expr, expected);
        let state = self.sketching();
        state.lent.truncate(outer.0);
        state.busy.truncate(outer.1);
        state.is_in_macro = outer.2;
        Some(match result {
            Ok(term) if !is_lent && self.root_of(expr).is_some() => {
                let moved = &mut self.sketching().moved;
                moved.push(expected.clone());
                moving(term, moved.len() - 1)
            }
            Ok(term) => term,
            Err(error) => {
                let state = self.sketching();
                state.unread.push(error);
                let term = unread(state.unread.len() - 1);
                self.locals.truncate(before.0);
                (self.depth, self.frame, self.scope) = (before.1, before.2, scope);
                term
            }
        })
    }

    /// Notes which operands `expr` only looks at.
    fn note_operands(&mut self, expr: &Expr, is_lent: bool) {
        let mut busy = None;
        let lent: Vec<&Expr> = match expr {
            Expr::Paren(inner) if is_lent => vec![&inner.expr],
            Expr::Reference(inner) => vec![&inner.expr],
            Expr::Unary(inner) => vec![&inner.expr],
            Expr::Field(field) => vec![&field.base],
            Expr::Index(index) => vec![&index.expr],
            Expr::Assign(assign) => vec![&assign.left],
            Expr::Binary(binary) if !matches!(binary.op, BinOp::Add(_)) => {
                vec![&binary.left, &binary.right]
            }
            Expr::MethodCall(call) => {
                let name = plain(&call.method);
                if call.args.iter().any(|it| matches!(it, Expr::Closure(_))) {
                    busy = self.root_of(&call.receiver);
                }
                let takes = name.starts_with("into")
                    || name.starts_with("unwrap")
                    || CONSUMING.contains(&name.as_str())
                    || self.takes_self(&name);
                Vec::from_iter((!takes).then_some(&*call.receiver))
            }
            _ => Vec::new(),
        };
        // `xs.retain(|x| ..)` has `xs` to itself while the closure runs.
        let busy = busy.filter(|&index| self.locals[index].is_mutable());
        let state = self.sketching();
        state.lent.extend(lent.into_iter().map(address));
        state.busy.extend(busy);
        state.is_in_macro = matches!(expr, Expr::Macro(call) if !call.mac.path.is_ident("vec"));
    }

    fn takes_self(&mut self, method: &str) -> bool {
        self.marked_methods(method).into_iter().any(|id| {
            let declared = self.context.declared(id).ok();
            let receiver = declared.as_ref().and_then(|it| it.signature.params.first());
            receiver.is_some_and(|param| !matches!(param.ty, RustType::Ref(..)))
        })
    }

    /// The local of which `expr` is the whole or a field.
    fn root_of(&self, expr: &Expr) -> Option<usize> {
        match expr {
            Expr::Field(field) => self.root_of(bare(&field.base)),
            Expr::Path(path) => self.locals.find(&plain(path.path.get_ident()?)),
            _ => None,
        }
    }

    fn hole(&mut self, number: usize, expected: &RustType) -> Term {
        let busy = self.sketching().busy.clone();
        let visible = (0..self.locals.len()).filter(|&index| {
            let name = &self.locals[index].name;
            !name.is_empty() && self.locals.find(name) == Some(index) && !busy.contains(&index)
        });
        let scope = visible.map_vec(|index| Variable {
            var: Var(index as u32),
            name: self.locals[index].name.clone(),
            ty: self.locals[index].ty.clone(),
            is_exclusive: matches!(
                self.locals[index].access,
                Access::Exclusive | Access::Alias(_)
            ),
            is_mutable: self.locals[index].is_mutable(),
        });
        let is_statement = match self.sketching().holes[number].position {
            Position::Statement => true,
            _ => *self.types.peel(expected) == RustType::default(),
        };
        let mut assigned = self.assignable();
        assigned.retain(|var| is_statement && scope.iter().any(|it| it.var == *var));
        let type_of = |var: &Var| self.locals[var.0 as usize].ty.clone();
        let (result, pattern) = match &assigned[..] {
            [] => (expected.clone(), None),
            [only] => (type_of(only), Some(Pattern::Bind(*only))),
            _ => (
                RustType::Tuple(assigned.iter().map_vec(type_of)),
                Some(Pattern::Tuple(
                    assigned.iter().copied().map_vec(Pattern::Bind),
                )),
            ),
        };
        let arguments = scope.iter().map_vec(|variable| Term::Var(variable.var));
        let call = Term::Function(FunctionId(number + 1)).apply(arguments);
        self.sketching().seen[number] = Some(Sighting {
            scope,
            result: Some(result),
            assigned,
        });
        let Some(pattern) = pattern else { return call };
        self.locals.note_assignment();
        bind(pattern, call, unit())
    }

    /// Writes all that inference has found into what was noted of the holes.
    pub(super) fn settle_holes(&mut self) {
        let Some(state) = &mut self.context.sketching else {
            return;
        };
        let types = &mut self.types;
        for (hole, seen) in state.holes.iter().zip(&mut state.seen) {
            let Some(seen) = seen else { continue };
            if let (Position::Shown, Some(result)) = (&hole.position, &seen.result)
                && types.openness(result) == Some(Kind::Any)
            {
                types.unify(&self.context.catalog.model, result, &RustType::String);
            }
            let is_known = |ty: &RustType| {
                let mut is_open = |ty: &RustType| types.openness(ty) == Some(Kind::Any);
                types.resolve(ty).find(&mut is_open).is_none()
            };
            seen.scope.retain(|variable| is_known(&variable.ty));
            seen.result = seen.result.take().filter(is_known);
        }
        types.apply_defaults();
        for seen in state.seen.iter_mut().flatten() {
            let scope = seen.scope.iter_mut().map(|variable| &mut variable.ty);
            for ty in scope.chain(&mut seen.result) {
                *ty = types.resolve(ty);
            }
        }
        for ty in &mut state.moved {
            *ty = types.resolve(ty);
        }
    }
}

/// Tells an expression from every other that is being lowered.
fn address(expr: &Expr) -> usize {
    std::ptr::from_ref(expr).addr()
}
