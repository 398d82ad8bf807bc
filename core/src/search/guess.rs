//! Guessing: the terms of a scope, bottom-up by type and cost, one for each behaviour.
//!
//! EGuess-Ctx and EGuess-Focus supply the atoms, and EGuess-App the rest.

use super::Engine;
use super::expr::{ExprId, ExprList, Form, slot_bit};
use super::producer::{Operand, Producer};
use super::rank;
use super::scope::ScopeId;
use crate::flat::{Flat, Index};
use crate::focus::Contexts;
use crate::ordered::Sort;
use crate::{Collect, Type, TypeId, ValueId};
use std::rc::Rc;

/// Costlier terms are only built top-down, from a goal.
pub const DEAREST_GUESS: u32 = 14;
const DEAREST_CLOSURE: u32 = 10;
/// A shelf stops growing once it holds one term for this many steps of the budget.
const STEPS_A_TERM: u64 = 4000;

/// The two kinds of normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Constants, constructors and tuples.
    Introduction,
    /// Variables, projections, calls and operations.
    Elimination,
}

/// The terms of one type and kind.
struct Shelf {
    ty: TypeId,
    kind: Kind,
    producers: Rc<[Producer]>,
    /// By cost.
    levels: Vec<ExprList>,
    count: usize,
}

/// The terms of one scope.
#[derive(Default)]
pub struct Bank {
    atoms: Option<ExprList>,
    shelves: Vec<Shelf>,
    /// By place.
    pub terms: Flat<ExprId>,
    /// Each term's values on the samples, by place.
    pub columns: Flat<ValueId>,
    pub by_column: Index,
    /// The types of everything that is not built from other terms of its own type.
    pub sources: Option<Rc<[TypeId]>>,
}

impl Engine<'_> {
    /// EGuess-Ctx: the variables, and what focusing finds inside them.
    pub(super) fn atoms(&mut self, scope: ScopeId) -> ExprList {
        if let Some(atoms) = &self.scopes.banks[scope.0].atoms {
            return atoms.clone();
        }
        let mut atoms = Vec::new();
        for (at, slot) in self.scopes.get(scope).slots.iter().enumerate() {
            let variable = self.exprs.add(Form::Slot(at), slot.ty, rank::NODE, &[]);
            self.exprs.edit(variable, |expr| expr.origin = slot.origin);
            let contexts = Contexts::new(vec![(Vec::new(), slot.ty)]).focus(&self.library.types);
            // A product stays usable whole, since Rust would rather move it than rebuild it.
            let mut paths = [contexts.auxiliary, contexts.focused].concat();
            paths.order();
            let mut wholes = vec![variable];
            for (path, ty) in paths {
                if let Some(&field) = path.last() {
                    wholes.truncate(path.len());
                    wholes.push(self.exprs.add(
                        Form::Proj(field),
                        ty,
                        0,
                        &[wholes[path.len() - 1]],
                    ));
                }
                self.admit_unlike_any(scope, wholes[path.len()]);
                atoms.push(wholes[path.len()]);
            }
        }
        self.steps += 30 * atoms.len() as u64;
        self.scopes.banks[scope.0]
            .atoms
            .insert(atoms.into())
            .clone()
    }

    /// The terms of this type and kind that cost exactly `cost`.
    pub(super) fn guess(&mut self, scope: ScopeId, ty: TypeId, kind: Kind, cost: u32) -> ExprList {
        let at = self.shelf(scope, ty, kind);
        // Level 0 is empty, and stands for every level that is never built.
        let cost = if cost > DEAREST_GUESS {
            0
        } else {
            cost as usize
        };
        loop {
            let shelf = &self.scopes.banks[scope.0].shelves[at];
            if let Some(level) = shelf.levels.get(cost) {
                return level.clone();
            }
            if self.is_spent() || shelf.count as u64 > 100 + self.options.budget.0 / STEPS_A_TERM {
                return shelf.levels[0].clone();
            }
            let (next, producers) = (shelf.levels.len() as u32, shelf.producers.clone());
            let mut level = Vec::new();
            if next == rank::NODE && kind == Kind::Elimination {
                level.extend(
                    self.atoms(scope)
                        .iter()
                        .filter(|&&atom| self.exprs.get(atom).ty == ty),
                );
            }
            for producer in producers
                .iter()
                .filter(|producer| (producer.cost..=producer.dearest).contains(&next))
            {
                self.distribute(
                    scope,
                    producer,
                    next - producer.cost,
                    &mut Vec::new(),
                    &mut level,
                );
            }
            self.steps += 10;
            let shelf = &mut self.scopes.banks[scope.0].shelves[at];
            shelf.count += level.len();
            shelf.levels.push(level.into());
        }
    }

    /// The terms of both kinds, eliminations first.
    pub(super) fn guess_any(&mut self, scope: ScopeId, ty: TypeId, cost: u32) -> Vec<ExprId> {
        let eliminations = self.guess(scope, ty, Kind::Elimination, cost);
        [
            eliminations,
            self.guess(scope, ty, Kind::Introduction, cost),
        ]
        .concat()
    }

    fn shelf(&mut self, scope: ScopeId, ty: TypeId, kind: Kind) -> usize {
        let (shelves, mut at): (&[Shelf], _) = (&self.scopes.banks[scope.0].shelves, 0);
        while at < shelves.len() {
            if shelves[at].ty.0 == ty.0 && shelves[at].kind as u8 == kind as u8 {
                return at;
            }
            at += 1;
        }
        self.atoms(scope);
        let producers = self.producers(scope, ty, kind).into();
        let shelves = &mut self.scopes.banks[scope.0].shelves;
        shelves.push(Shelf {
            ty,
            kind,
            producers,
            levels: vec![ExprList::default()],
            count: 0,
        });
        let at = shelves.len() - 1;
        if kind == Kind::Elimination {
            // A term that is always a constant must find that constant there already.
            self.guess(scope, ty, Kind::Introduction, rank::NODE);
        }
        at
    }

    /// Shares `left` among the operands after those `chosen`, in every way.
    fn distribute(
        &mut self,
        scope: ScopeId,
        producer: &Producer,
        left: u32,
        chosen: &mut Vec<(u32, Vec<ExprId>)>,
        level: &mut Vec<ExprId>,
    ) {
        self.steps += 3;
        let Some((operand, later)) = producer.operands[chosen.len()..].split_first() else {
            if left == 0 {
                let cost = producer.cost + chosen.iter().map(|(cost, _)| cost).sum::<u32>();
                self.apply_to_all(scope, producer, cost, chosen, &mut Vec::new(), level);
            }
            return;
        };
        let Some(most) = left.checked_sub(later.iter().map(Operand::least_cost).sum()) else {
            return;
        };
        let least = match (later.is_empty(), producer.commutes()) {
            (true, _) => most,
            (false, true) => left.div_ceil(2),
            (false, false) => 0,
        };
        for cost in least.max(operand.least_cost())..=most {
            let options = self.options_for(scope, operand, cost);
            self.steps += 4 + options.len() as u64;
            if !options.is_empty() && !self.is_spent() {
                chosen.push((cost, options));
                self.distribute(scope, producer, left - cost, chosen, level);
                chosen.pop();
            }
        }
    }

    fn options_for(&mut self, scope: ScopeId, operand: &Operand, cost: u32) -> Vec<ExprId> {
        let mut options = match *operand {
            Operand::Given(ref exprs) => {
                return exprs
                    .iter()
                    .copied()
                    .filter(|&expr| self.exprs.get(expr).cost == cost)
                    .collect_vec();
            }
            Operand::Callee(expr) => return if cost == 0 { vec![expr] } else { Vec::new() },
            Operand::Carried(param, _) if cost == 0 => return vec![param],
            Operand::Carried(param, may_grow) => {
                return self.changed_arguments(scope, param, may_grow, cost);
            }
            Operand::Closure(..) if cost > DEAREST_CLOSURE => return Vec::new(),
            Operand::Closure(ty, inner) => return self.closures(scope, inner, ty, cost),
            Operand::Any(ty) => match self.library.types.get(ty) {
                Type::Fun(..) => return self.function_arguments(scope, ty, cost),
                _ => self.guess_any(scope, ty, cost),
            },
            Operand::Eliminated(ty, _) => self.guess(scope, ty, Kind::Elimination, cost).to_vec(),
        };
        options.retain(|&expr| !self.exprs.get(expr).walks && operand.takes(&self.exprs, expr));
        options
    }

    /// What a recursive call may pass in place of the parameter `param`.
    fn changed_arguments(
        &mut self,
        scope: ScopeId,
        param: ExprId,
        may_grow: bool,
        cost: u32,
    ) -> Vec<ExprId> {
        let (ty, Form::Slot(position)) = (self.exprs.get(param).ty, self.exprs.get(param).form)
        else {
            return Vec::new();
        };
        let shrinks = cost == rank::NODE;
        let mut options = match (shrinks, may_grow) {
            (true, _) => self.guess(scope, ty, Kind::Elimination, cost).to_vec(),
            (false, true) => self.guess_any(scope, ty, cost - rank::ACCUMULATION),
            (false, false) => Vec::new(),
        };
        options.retain(|&id| {
            let expr = self.exprs.get(id);
            id != param
                && !expr.walks
                && (expr.is_atom && expr.origin.is_inside(position)) == shrinks
        });
        options
    }

    /// The closures of type `ty` over the scope `inner`, whose bodies cost `cost`.
    fn closures(&mut self, scope: ScopeId, inner: ScopeId, ty: TypeId, cost: u32) -> Vec<ExprId> {
        let Type::Fun(_, result) = *self.library.types.get(ty) else {
            return Vec::new();
        };
        let (first, last) = (
            self.scopes.get(scope).slots.len(),
            self.scopes.get(inner).slots.len() - 1,
        );
        let mut bodies = self.guess_any(inner, result, cost);
        bodies.retain(|&body| {
            self.exprs.get(body).slots & slot_bit(last) != 0 && !self.exprs.get(body).walks
        });
        self.steps += 2 * bodies.len() as u64;
        bodies
            .into_iter()
            .map_vec(|body| self.exprs.add(Form::Lambda(first), ty, 0, &[body]))
    }

    /// What a helper may be given for a function: a name, or a closure.
    fn function_arguments(&mut self, scope: ScopeId, ty: TypeId, cost: u32) -> Vec<ExprId> {
        let mut options = self.guess_any(scope, ty, cost);
        if let Some(inner) = self.helper_closure_scope(scope, ty) {
            for closure in self.closures(scope, inner, ty, cost - rank::CLOSURE) {
                self.exprs.edit(closure, |expr| expr.cost = cost);
                options.push(closure);
            }
        }
        options
    }

    /// EGuess-App: applies `producer` to every choice of operands.
    fn apply_to_all(
        &mut self,
        scope: ScopeId,
        producer: &Producer,
        cost: u32,
        chosen: &[(u32, Vec<ExprId>)],
        operands: &mut Vec<ExprId>,
        level: &mut Vec<ExprId>,
    ) {
        if let Some((_, options)) = chosen.get(operands.len()) {
            for &option in options {
                if self.is_spent() {
                    return;
                }
                operands.push(option);
                self.apply_to_all(scope, producer, cost, chosen, operands, level);
                operands.pop();
            }
            return;
        }
        self.steps += 4;
        if producer.is_pointless(&self.exprs, operands) {
            return;
        }
        let id = self.exprs.add(producer.form, producer.ty, 0, operands);
        self.exprs.edit(id, |expr| expr.cost = cost);
        if self.admit(scope, id) {
            level.push(id)
        } else {
            self.exprs.discard(id)
        }
    }
}
