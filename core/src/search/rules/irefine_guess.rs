//! IRefine-Guess: the guessed terms that give the goal, looked up by their value in one world.

use super::Rules;
use super::query::{END, QueryId};
use crate::flat::{Index, mix};
use crate::op::Law;
use crate::search::bank::{DEAREST_GUESS, Kind};
use crate::search::base::{Base, ExprId, ExprList, FAULT, UNKNOWN, is_exact};
use crate::search::run::RowId;
use crate::{TypeId, ValueId};
use std::rc::Rc;

/// The guesses of one type and cost, by their value in one row.
pub struct Table {
    ty: TypeId,
    cost: u32,
    terms: ExprList,
    /// A value, and the position of the next term that has it too.
    links: Box<[(ValueId, u32)]>,
    firsts: Index,
}

impl Rules {
    /// IRefine-Guess: the elimination forms that give the goal.
    pub(super) fn irefine_guess(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        cost: u32,
        found: &mut Vec<ExprId>,
    ) {
        if cost > DEAREST_GUESS {
            return;
        }
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        let candidates = match worlds
            .iter()
            .find(|world| is_exact(&cx.library.values, world.goal))
        {
            Some(pivot) => self.look_up(cx, pivot.row, ty, cost, pivot.goal),
            None => self
                .bank
                .guess(cx, scope, ty, Kind::Elimination, cost)
                .to_vec(),
        };
        for candidate in candidates {
            // With a goal to cut up, concatenations are found backwards.
            if !matches!(cx.exprs.get(candidate).form.law(), Law::Appends)
                && self.bank.run.may_satisfy(cx, candidate, &worlds)
            {
                found.push(candidate);
            }
        }
    }

    /// The guesses of this type and cost that may be `goal` in `row`, in the order of the bank.
    pub(super) fn look_up(
        &mut self,
        cx: &mut Base,
        row: RowId,
        ty: TypeId,
        cost: u32,
        goal: ValueId,
    ) -> Vec<ExprId> {
        let table = self.table(cx, row, ty, cost);
        let first = |value: ValueId| {
            table
                .firsts
                .find(mix(0, value.0), |at| {
                    table.links[at as usize].0.0 == value.0
                })
                .unwrap_or(END)
        };
        let (mut sure, mut unsure, mut found) = (first(goal), first(UNKNOWN), Vec::new());
        while sure != END || unsure != END {
            let at = if sure < unsure {
                &mut sure
            } else {
                &mut unsure
            };
            found.push(table.terms[*at as usize]);
            *at = table.links[*at as usize].1;
        }
        cx.meter.spend(4 + found.len() as u64);
        found
    }

    fn table(&mut self, cx: &mut Base, row: RowId, ty: TypeId, cost: u32) -> Rc<Table> {
        while self.queries.tables.len() <= row.0 as usize {
            self.queries.tables.push(Vec::new());
        }
        let tables = &self.queries.tables[row.0 as usize];
        let (tables, mut at): (&[Rc<Table>], _) = (tables, 0);
        while at < tables.len() {
            let table: &Table = &tables[at];
            if table.ty.0 == ty.0 && table.cost == cost {
                return tables[at].clone();
            }
            at += 1;
        }
        let terms = self
            .bank
            .guess(cx, self.bank.run.scope_of(row), ty, Kind::Elimination, cost);
        let mut links = [(FAULT, END)].repeat(terms.len()).into_boxed_slice();
        let (mut firsts, mut lasts) =
            (Index::default(), [0].repeat(terms.len()).into_boxed_slice());
        let (ids, mut at): (&[ExprId], _) = (&terms, 0);
        while at < ids.len() && !cx.meter.is_spent() {
            let value = self.bank.run.value(cx, ids[at], row);
            links[at].0 = value;
            match firsts.find(mix(0, value.0), |first| {
                links[first as usize].0.0 == value.0
            }) {
                Some(first) => {
                    links[lasts[first as usize]].1 = at as u32;
                    lasts[first as usize] = at;
                }
                None => {
                    firsts.insert(mix(0, value.0), at as u32);
                    lasts[at] = at;
                }
            }
            at += 1;
        }
        cx.meter.spend(10 + at as u64);
        let table = Rc::new(Table {
            ty,
            cost,
            terms,
            links,
            firsts,
        });
        self.queries.tables[row.0 as usize].push(table.clone());
        table
    }
}
