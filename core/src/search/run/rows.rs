//! Worlds, and the values of terms in them.

use super::{Memory, Runner};
use crate::ValueId;
use crate::flat::{Flat, mix};
use crate::search::base::{Base, ExprId, FAULT, Form, NO_PLACE, ScopeId, Split};

/// The values of a scope's slots, with a cache of what its terms come to.
pub struct Row {
    pub scope: ScopeId,
    /// The tuple of the slots.
    pub env: ValueId,
    /// By place in the bank.
    cache: Flat<ValueId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RowId(pub u32);

/// The thesis's world: values for the variables, and a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct World {
    pub row: RowId,
    pub goal: ValueId,
}

const UNSET: ValueId = ValueId(FAULT.0 - 1);
/// Every row caches the terms up to this place, which are the common parts of the others.
const ALWAYS_CACHED: usize = 128;

impl Runner {
    pub fn env_of(&self, row: RowId) -> ValueId {
        self.memory.rows[row.0 as usize].env
    }

    pub fn row(&mut self, cx: &mut Base, scope: ScopeId, env: ValueId) -> RowId {
        let Memory {
            rows, row_index, ..
        } = &mut self.memory;
        let (hash, known): (_, &[Row]) = (mix((scope.0 as u64) << 32, env.0), rows);
        let found = row_index.find(hash, |at| {
            known[at as usize].scope.0 == scope.0 && known[at as usize].env.0 == env.0
        });
        cx.meter.spend(if found.is_some() { 2 } else { 12 });
        RowId(found.unwrap_or_else(|| {
            row_index.insert(hash, rows.len() as u32);
            rows.push(Row {
                scope,
                env,
                cache: Flat::default(),
            });
            rows.len() as u32 - 1
        }))
    }

    /// The value of a term of the row's scope.
    pub fn value(&mut self, cx: &mut Base, id: ExprId, row: RowId) -> ValueId {
        cx.meter.spend(1);
        let expr = cx.exprs.get(id);
        let (place, arity, form) = (expr.place, expr.arity, expr.form);
        let rows: &[Row] = &self.memory.rows;
        let Row { cache, env, .. } = &rows[row.0 as usize];
        if place < cache.len() && cache.get(place).0 != UNSET.0 {
            return cache.get(place);
        }
        let value = match form {
            Form::Slot(slot) => return cx.library.values.part(*env, slot),
            Form::Lambda(_) => self.eval_in(cx, id, *env),
            _ if cx.exprs.closure_operand(id).is_some() => self.eval_in(cx, id, *env),
            _ => {
                let (mark, mut at) = (self.stack.len(), 0);
                while at < arity {
                    let operand = self.value(cx, cx.exprs.operand(id, at), row);
                    self.stack.push(operand);
                    at += 1;
                }
                self.combine(cx, id, mark)
            }
        };
        let rows: &mut [Row] = &mut self.memory.rows;
        let cache = &mut rows[row.0 as usize].cache;
        if place != NO_PLACE && place < cache.len() + ALWAYS_CACHED {
            cx.meter.spend(place.saturating_sub(cache.len()) as u64 / 4);
            while cache.len() <= place {
                cache.push(UNSET);
            }
            cache.set(place, value);
        }
        value
    }

    /// Whether a term may meet the goal in every world.
    pub fn may_satisfy(&mut self, cx: &mut Base, id: ExprId, worlds: &[World]) -> bool {
        let mut at = 0;
        while at < worlds.len() {
            let value = self.value(cx, id, worlds[at].row);
            if !cx.admits(worlds[at].goal, value) {
                return false;
            }
            at += 1;
        }
        true
    }

    /// A row with what the pattern of an arm binds.
    pub fn row_in_arm(
        &mut self,
        cx: &mut Base,
        row: RowId,
        split: &Split,
        arm: usize,
        scrutinized: [ValueId; 2],
    ) -> RowId {
        let frame = self.open_frame(cx, self.env_of(row));
        self.bind(cx, split, arm, scrutinized);
        let env = self.env_from(cx, frame);
        self.stack.truncate(frame.0);
        self.row(cx, split.arms[arm], env)
    }

    pub fn scope_of(&self, row: RowId) -> ScopeId {
        self.memory.rows[row.0 as usize].scope
    }
}
