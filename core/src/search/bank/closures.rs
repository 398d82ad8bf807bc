//! Closures, as operands of operations and helpers, and the scopes of their bodies.

use super::Bank;
use crate::ordered::Sort;
use crate::search::base::{Base, ExprId, Form, Origin, ScopeId, Setting, Slot, cost, slot_bit};
use crate::{Collect, Type, TypeId};

const DEEPEST_CLOSURE: u8 = 2;

impl Bank {
    /// The scope of a closure over a sequence of type `seq`, for each origin that its elements can have.
    pub(super) fn closure_scopes(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        seq: TypeId,
        closure: TypeId,
    ) -> Vec<(Origin, ScopeId)> {
        let atoms = self.atoms(cx, scope);
        let sequences = atoms
            .iter()
            .map(|&atom| cx.exprs.get(atom))
            .filter(|atom| atom.ty == seq);
        let mut origins = sequences
            .map(|atom| atom.origin.part())
            .chain([Origin::Other])
            .collect_vec();
        origins.order();
        origins.dedup();
        origins
            .into_iter()
            .filter_map(|origin| Some((origin, closure_scope(cx, scope, closure, origin)?)))
            .collect_vec()
    }

    /// The closures of type `ty` over the scope `inner`, whose bodies cost `cost`.
    pub(super) fn closures(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        inner: ScopeId,
        ty: TypeId,
        cost: u32,
    ) -> Vec<ExprId> {
        let Type::Fun(_, result) = *cx.library.types.get(ty) else {
            return Vec::new();
        };
        let (first, last) = (
            cx.scopes.get(scope).slots.len(),
            cx.scopes.get(inner).slots.len() - 1,
        );
        let mut bodies = self.guess_any(cx, inner, result, cost);
        bodies.retain(|&body| {
            cx.exprs.get(body).slots & slot_bit(last) != 0 && !cx.exprs.get(body).walks
        });
        cx.meter.spend(2 * bodies.len() as u64);
        bodies
            .into_iter()
            .map_vec(|body| cx.exprs.add(Form::Lambda(first), ty, 0, &[body]))
    }

    /// What a helper may be given for a function: a name, or a closure.
    pub(super) fn function_arguments(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
        cost: u32,
    ) -> Vec<ExprId> {
        let mut options = self.guess_any(cx, scope, ty, cost);
        if let Some(inner) = helper_closure_scope(cx, scope, ty) {
            for closure in self.closures(cx, scope, inner, ty, cost - cost::CLOSURE) {
                cx.exprs.edit(closure, |expr| expr.cost = cost);
                options.push(closure);
            }
        }
        options
    }
}

/// The scope of an operation's closure, whose last parameter is an element of this origin.
pub fn closure_scope(
    cx: &mut Base,
    scope: ScopeId,
    closure: TypeId,
    origin: Origin,
) -> Option<ScopeId> {
    let (outer, mut slots) = (cx.scopes.get(scope), closure_slots(cx, closure)?);
    let setting = match outer.setting {
        Setting::Body => Setting::Closures(1),
        // A loop inside a loop over the same kind of element is seldom meant.
        Setting::Closures(depth)
            if depth < DEEPEST_CLOSURE && slots.last()?.ty != outer.slots.last()?.ty =>
        {
            Setting::Closures(depth + 1)
        }
        _ => return None,
    };
    slots.last_mut()?.origin = origin;
    Some(cx.scopes.extend(scope, setting, &slots))
}

fn helper_closure_scope(cx: &mut Base, scope: ScopeId, closure: TypeId) -> Option<ScopeId> {
    let slots = closure_slots(cx, closure).filter(|slots| !slots.is_empty())?;
    let is_nested = cx.scopes.get(scope).setting == Setting::HelperClosure;
    (!is_nested).then(|| cx.scopes.extend(scope, Setting::HelperClosure, &slots))
}

fn closure_slots(cx: &Base, closure: TypeId) -> Option<Vec<Slot>> {
    let Type::Fun(params, _) = cx.library.types.get(closure) else {
        return None;
    };
    Some(params.iter().map_vec(|&ty| Slot {
        ty,
        origin: Origin::Other,
    }))
}
