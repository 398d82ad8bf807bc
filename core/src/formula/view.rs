//! A scope's formulas as they behave on some of its rows.

use super::bank::{Bank, ExprId, ScopeId, behaviour, seed};
use crate::flat::{Flat, Index, mix};
use crate::{TypeId, ValueId};
use std::rc::Rc;

/// How many formulas of one behaviour are kept.
const MOST_ALIKE: usize = 4;

#[derive(Clone, Debug)]
pub struct View {
    /// Its own number, or that of its scope if it has all the rows.
    pub id: usize,
    pub scope: ScopeId,
    pub rows: Rc<[usize]>,
}

/// The formulas of one type in one view, cheapest first.
#[derive(Default)]
struct Shelf {
    /// How many of the scope's have been looked at.
    seen: usize,
    exprs: Flat<ExprId>,
}

#[derive(Default)]
pub struct Views {
    ids: Index,
    count: usize,
    shelf_ids: Index,
    shelves: Vec<Shelf>,
    behaviours: Index,
    alike: Flat<([ExprId; MOST_ALIKE], usize)>,
}

const FIRST_PARTIAL: usize = 1 << 24;

impl Views {
    /// The view of these rows, which are in order.
    pub fn of(&mut self, bank: &Bank, scope: ScopeId, rows: Vec<usize>) -> View {
        let mut id = scope.0;
        if rows.len() < bank.scopes[scope.0].rows.len() {
            let hash = rows
                .iter()
                .fold(mix(0, id as u32), |hash, &row| mix(hash, row as u32));
            id = FIRST_PARTIAL
                + self
                    .ids
                    .find(hash, |_| true)
                    .map_or(self.count, |id| id as usize);
            if id == FIRST_PARTIAL + self.count {
                self.ids.insert(hash, self.count as u32);
                self.count += 1;
            }
        }
        View {
            id,
            scope,
            rows: rows.into(),
        }
    }

    /// Brings a shelf of a partial view up to `cost`, and gives its position.
    fn shelve(&mut self, bank: &mut Bank, view: &View, ty: TypeId, cost: u32) -> usize {
        let start = seed(view.id, ty);
        let at = self
            .shelf_ids
            .find(start, |_| true)
            .map_or(self.shelves.len(), |at| at as usize);
        if at == self.shelves.len() {
            self.shelf_ids.insert(start, at as u32);
            self.shelves.push(Shelf::default());
        }
        let (shelf, rows) = (&mut self.shelves[at], &*view.rows);
        let all = bank.up_to(view.scope, ty, cost);
        if all.len() <= shelf.seen {
            return at;
        }
        let news = all[shelf.seen..].to_vec();
        shelf.seen += news.len();
        bank.calculator.steps += (news.len() * (4 + rows.len() / 2)) as u64;
        for expr in news {
            let (mut hash, mut row) = (start, 0);
            while row < rows.len() {
                hash = mix(hash, bank.value(expr, rows[row]).0);
                row += 1;
            }
            let Some(class) = self.behaviours.find(hash, |_| true) else {
                self.behaviours.insert(hash, self.alike.len() as u32);
                self.alike.push(([expr; MOST_ALIKE], 1));
                shelf.exprs.push(expr);
                continue;
            };
            let (exprs, count) = self.alike.at_mut(class as usize);
            if *count < MOST_ALIKE {
                exprs[*count] = expr;
                *count += 1;
            }
        }
        at
    }

    /// One formula for each behaviour that costs at most `cost`, cheapest first.
    pub fn up_to(&mut self, bank: &mut Bank, view: &View, ty: TypeId, cost: u32) -> Vec<ExprId> {
        bank.calculator.steps += 6;
        if view.id < FIRST_PARTIAL {
            return bank.up_to(view.scope, ty, cost).to_vec();
        }
        let at = self.shelve(bank, view, ty, cost);
        let all = self.shelves[at]
            .exprs
            .slice(0, self.shelves[at].exprs.len());
        all[..all.partition_point(|&expr| bank.expr(expr).cost <= cost)].to_vec()
    }

    /// Formulas with these values: any that is known, and at least those that cost at most `cost`.
    pub fn find(
        &mut self,
        bank: &mut Bank,
        view: &View,
        ty: TypeId,
        values: &[ValueId],
        cost: u32,
    ) -> Vec<ExprId> {
        let hash = behaviour(view.id, ty, values);
        bank.calculator.steps += 8 + values.len() as u64 / 2;
        if view.id < FIRST_PARTIAL {
            bank.up_to(view.scope, ty, cost);
            return match bank.find(hash) {
                Some(expr) => vec![expr],
                None => Vec::new(),
            };
        }
        self.shelve(bank, view, ty, cost);
        match self.behaviours.find(hash, |_| true) {
            Some(class) => {
                let (exprs, count) = self.alike.at(class as usize);
                exprs[..*count].to_vec()
            }
            None => Vec::new(),
        }
    }
}
