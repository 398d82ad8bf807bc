//! The expressions of a body that the user has partly written.
//!
//! Such a body differs from a helper in three ways. A hole becomes a call of a function of the
//! program. Code that cannot be lowered becomes a panic, which matters only if an example gets
//! there. And each use that may move a variable is marked, for `sketch::ownership`.

use syn::{BinOp, Expr};
use unstub_core::ordered::Sort;
use unstub_core::{Collect, FunctionId, IntType, Op, Pattern, Term, TypeId, Var, Variant};
use unstub_print::model::{AdtId, Returns, RustType};

use super::locals::Access;
use super::{Body, bind, ctor, unit};
use crate::lower::sketch::{Sighting, Sketching, Variable, hole_number, moving, unread};
use crate::lower::unify::Kind;
use crate::lower::{Lowering, bare};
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
            return self.hole(number, expected).ok();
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
            Ok(term)
                if !is_lent
                    && !matches!(expr, Expr::Paren(_) | Expr::Group(_))
                    && self.root_of(expr).is_some() =>
            {
                let moved = &mut self.sketching().moved;
                moved.push(expected.clone());
                moving(term, moved.len() - 1)
            }
            Ok(term) => match base_of(expr).and_then(|base| self.root_of(base)) {
                Some(base) => {
                    let moved = &mut self.sketching().moved;
                    moved.push(expected.clone());
                    Term::Tuple(vec![
                        term,
                        moving(Term::Var(Var(base as u32)), moved.len() - 1),
                    ])
                    .proj(0)
                }
                None => term,
            },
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
            Expr::Struct(_) => Vec::from_iter(base_of(expr)),
            Expr::Binary(binary) if !matches!(binary.op, BinOp::Add(_)) => {
                vec![&binary.left, &binary.right]
            }
            Expr::MethodCall(call) => {
                let name = plain(&call.method);
                if call.args.iter().any(|it| matches!(it, Expr::Closure(_))) {
                    busy = self.root_of(&call.receiver);
                }
                if let (Some(Expr::Closure(key)), true) =
                    (call.args.first(), name.ends_with("_key"))
                {
                    self.sketching().keys.extend(hole_number(&key.body));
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
        match bare(expr) {
            Expr::Field(field) => self.root_of(&field.base),
            Expr::Path(path) => self.locals.find(&plain(path.path.get_ident()?)),
            _ => None,
        }
    }

    /// The locals that a hole cannot use: a method is changing them, or a part is lent by `&mut`.
    fn busy(&mut self) -> Vec<usize> {
        let mut busy = self.sketching().busy.clone();
        for local in self.locals.iter() {
            if let Access::Alias(Some(lender)) = &local.access {
                busy.extend(
                    self.root_of(match &lender.place {
                        Expr::Unary(unary) => &unary.expr,
                        Expr::Index(index) => &index.expr,
                        place => place,
                    })
                    .filter(|&root| root < lender.first_local),
                );
            }
        }
        busy
    }

    /// Any type that has an order will do for a key, so rustc takes that of the code in the hole.
    /// The choices are those of the item and its fields, and then that of a length.
    fn choose_key(&mut self, expected: &RustType) -> Option<()> {
        let item = self.types.resolve(&self.locals.iter().last()?.ty);
        let mut parts = match item.peeled() {
            RustType::Adt(adt, arguments) if self.model().adt(*adt).is_struct => {
                self.model().field_types(*adt, arguments, 0)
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
        let keys = self.context.keys.as_mut()?;
        keys.count = keys.count.max(choices.len());
        let choice = choices.get(keys.chosen).or(choices.first())?;
        self.types
            .unify(&self.context.catalog.model, expected, choice);
        Some(())
    }

    fn hole(&mut self, number: usize, expected: &RustType) -> Lowering<Term> {
        if self.sketching().keys.contains(&number)
            && self.types.openness(expected) == Some(Kind::Any)
        {
            self.choose_key(expected);
        }
        let mut busy = self.busy();
        let text = self.frame.notation.and_then(|_| self.frame.outputs[0]);
        busy.extend(text.map(|var| var.0 as usize));
        let visible = (0..self.locals.len()).filter(|&index| {
            let name = &self.locals[index].name;
            !name.is_empty()
                && !name.starts_with("__unstub")
                && self.locals.find(name) == Some(index)
                && !busy.contains(&index)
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
        let stub = &self.context.catalog.model.stub;
        let (pure, lends_receiver) = (stub.result.clone(), stub.returns == Returns::Receiver);
        // The remaining arms have the whole function's effects.
        let is_rest = self.sketching().last_arm == Some(number)
            && !self.frame.outputs.is_empty()
            && !lends_receiver;
        let writes = text.filter(|_| {
            is_statement || matches!(self.types.peel(expected), RustType::Adt(AdtId::RESULT, _))
        });
        let is_statement = is_statement && !is_rest && writes.is_none();
        let mut assigned = self.assignable();
        assigned.retain(|var| is_statement && scope.iter().any(|it| it.var == *var));
        // Where the written code has changed nothing, the changes are left to its last hole.
        let changed = self.frame.outputs.iter().flatten().copied().collect_vec();
        let is_end = self.sketching().tail == Some(number)
            && self.frame.outputs.len() > changed.len()
            && !changed.is_empty()
            && self.locals.assignments() == 0
            && changed
                .iter()
                .all(|var| scope.iter().any(|it| it.var == *var));
        let type_of = |var: &Var| self.locals[var.0 as usize].ty.clone();
        let (result, pattern) = match &assigned[..] {
            [] if is_rest || is_end || writes.is_some() => (pure, None),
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
            assigned: if is_end { changed } else { assigned.clone() },
            writes: writes.is_some(),
        });
        if is_rest || is_end {
            return Ok(self.leave(call));
        }
        if let Some(text) = writes {
            self.locals.note_assignment();
            let longer = Term::Op(Op::Concat, TypeId::STR, vec![Term::Var(text), call]);
            return Ok(bind(
                Pattern::Bind(text),
                longer,
                ctor(Variant::OK, vec![unit()]),
            ));
        }
        let Some(pattern) = pattern else {
            return Ok(call);
        };
        self.locals.note_assignment();
        let mut then = unit();
        for var in assigned {
            if let Access::Alias(Some(lender)) = self.locals[var.0 as usize].access.clone() {
                then = self
                    .return_loan(var, &lender, then.clone())?
                    .unwrap_or(then);
            }
        }
        Ok(bind(pattern, call, then))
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
        // Only the code in a hole could tell rustc the type of a counter that nothing else does.
        let result = &self.context.catalog.model.stub.result;
        for seen in state.seen.iter().flatten() {
            let own = seen
                .result
                .iter()
                .map(|ty| types.resolve(ty))
                .chain([result.clone()])
                .collect_vec();
            let number = own
                .iter()
                .find_map(|ty| ty.find(&mut |it| matches!(it, RustType::Int(_))));
            for variable in seen.scope.iter().filter(|it| it.is_mutable) {
                if let (Some(number), Some(Kind::Integer)) = (number, types.openness(&variable.ty))
                {
                    types.unify(&self.context.catalog.model, &variable.ty, number);
                }
            }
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

/// What follows the `..` of a struct. It is moved only once the other fields have their values.
fn base_of(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Struct(literal) => literal.rest.as_deref(),
        _ => None,
    }
}
