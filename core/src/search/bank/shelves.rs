//! The terms of one scope by type, kind and cost, built only as far as they are asked for.

use super::Bank;
use super::producer::Producer;
use crate::flat::{Flat, Index};
use crate::search::base::{Base, ExprId, ExprList, ScopeId, cost};
use crate::{TypeId, ValueId};
use std::rc::Rc;

/// Costlier terms are only built top-down, from a goal.
pub const DEAREST_GUESS: u32 = 14;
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
pub struct Shelf {
    ty: TypeId,
    kind: Kind,
    producers: Rc<[Producer]>,
    /// By cost.
    levels: Vec<ExprList>,
    count: usize,
}

/// The terms of one scope.
#[derive(Default)]
pub struct Stock {
    pub atoms: Option<ExprList>,
    shelves: Vec<Shelf>,
    /// By place.
    pub terms: Flat<ExprId>,
    /// Each term's values on the samples, by place.
    pub columns: Flat<ValueId>,
    pub by_column: Index,
    /// The types of everything that is not built from other terms of its own type.
    pub sources: Option<Rc<[TypeId]>>,
}

impl Bank {
    /// The terms of this type and kind that cost exactly `cost`.
    pub fn guess(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
        kind: Kind,
        cost: u32,
    ) -> ExprList {
        let at = self.shelf(cx, scope, ty, kind);
        // Level 0 is empty, and stands for every level that is never built.
        let cost = if cost > DEAREST_GUESS {
            0
        } else {
            cost as usize
        };
        loop {
            let shelf = &self.stocks[scope.0].shelves[at];
            if let Some(level) = shelf.levels.get(cost) {
                return level.clone();
            }
            if cx.meter.is_spent() || shelf.count as u64 > 100 + cx.meter.budget() / STEPS_A_TERM {
                return shelf.levels[0].clone();
            }
            let (next, producers) = (shelf.levels.len() as u32, shelf.producers.clone());
            let mut level = Vec::new();
            if next == cost::NODE && kind == Kind::Elimination {
                level.extend(
                    self.atoms(cx, scope)
                        .iter()
                        .filter(|&&atom| cx.exprs.get(atom).ty == ty),
                );
            }
            for producer in producers
                .iter()
                .filter(|producer| (producer.cost..=producer.dearest).contains(&next))
            {
                self.distribute(
                    cx,
                    scope,
                    producer,
                    next - producer.cost,
                    &mut Vec::new(),
                    &mut level,
                );
            }
            cx.meter.spend(10);
            let shelf = &mut self.stocks[scope.0].shelves[at];
            shelf.count += level.len();
            shelf.levels.push(level.into());
        }
    }

    /// The terms of both kinds, eliminations first.
    pub fn guess_any(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
        cost: u32,
    ) -> Vec<ExprId> {
        let eliminations = self.guess(cx, scope, ty, Kind::Elimination, cost);
        [
            eliminations,
            self.guess(cx, scope, ty, Kind::Introduction, cost),
        ]
        .concat()
    }

    fn shelf(&mut self, cx: &mut Base, scope: ScopeId, ty: TypeId, kind: Kind) -> usize {
        let (shelves, mut at): (&[Shelf], _) = (&self.stock(scope).shelves, 0);
        while at < shelves.len() {
            if shelves[at].ty.0 == ty.0 && shelves[at].kind as u8 == kind as u8 {
                return at;
            }
            at += 1;
        }
        self.atoms(cx, scope);
        let producers = self.producers(cx, scope, ty, kind).into();
        let shelves = &mut self.stocks[scope.0].shelves;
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
            self.guess(cx, scope, ty, Kind::Introduction, cost::NODE);
        }
        at
    }
}
