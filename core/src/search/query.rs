//! Queries: a scope, a type, and a goal in each of some worlds.
//!
//! All that is learnt about a query rests on the examples and the finished arms alone. A call that
//! they leave unknown is taken to give whatever is wanted, so no answer is ever ruled out wrongly.

use super::Engine;
use super::evaluate::{FAULT, UNKNOWN};
use super::evidence::is_exact;
use super::expr::{ExprId, ExprList, Form, NO_PLACE};
use super::guess::Kind;
use super::nesting::Room;
use super::scope::ScopeId;
use super::split::{Branching, Matched};
use crate::flat::{Flat, Index, mix};
use crate::{Op, TypeId, Value, ValueId};
use std::rc::Rc;

/// The values of a scope's slots, with a cache of what its terms come to.
pub struct Row {
    pub scope: ScopeId,
    /// The tuple of the slots.
    pub env: ValueId,
    /// By place in the bank.
    cache: Flat<ValueId>,
    tables: Vec<Rc<Table>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RowId(pub u32);

/// The thesis's world: values for the variables, and a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct World {
    pub row: RowId,
    pub goal: ValueId,
}

/// The guesses of one type and cost, by their value in one row.
struct Table {
    ty: TypeId,
    cost: u32,
    terms: ExprList,
    /// A value, and the position of the next term that has it too.
    links: Box<[(ValueId, u32)]>,
    firsts: Index,
}

/// Which rules may build the answer to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Any term, but no match.
    Leaf,
    /// The same, but only constructors and strings may make it large.
    Simple,
    /// A match that this nesting allows, or else a leaf if the flag says so.
    Nested(Nesting, bool),
    /// The rest of a chain of this operator, whose links come at this place in the bank or later.
    Chain(Op, usize),
    /// What follows a literal in a concatenation, so not another literal.
    AfterLiteral,
}

/// What is left for the matches of a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nesting {
    pub room: Room,
    pub matched: Matched,
}

impl Reach {
    pub fn leaf(is_simple: bool) -> Self {
        if is_simple { Self::Simple } else { Self::Leaf }
    }

    /// Leaves, and matches nested at most `room` deep on scrutinees other than those `matched`.
    pub fn within(room: Room, matched: Matched) -> Self {
        if room.is_used_up() {
            Self::leaf(room.is_simple)
        } else {
            Self::Nested(Nesting { room, matched }, true)
        }
    }
}

pub struct Query {
    pub scope: ScopeId,
    pub ty: TypeId,
    pub reach: Reach,
    pub worlds: Rc<[World]>,
    /// The answers without a match, by cost.
    pub leaves: Vec<ExprList>,
    /// The query that holds its leaves: the same without matches, or without being simple.
    pub plain: Option<QueryId>,
    /// No answer costs less.
    pub floor: u32,
    /// Some answer costs exactly the floor.
    pub is_settled: bool,
    /// The useful matches so far, by their own cost.
    pub branchings: Vec<Rc<[Branching]>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QueryId(pub u32);

/// What is known about one recursive call.
#[derive(Clone, Copy)]
pub struct CallRecord {
    pub key: ValueId,
    /// By the finished arms, once asked.
    pub settled: Option<ValueId>,
    /// By the whole sketch, in the run with this number.
    pub tried: (u64, ValueId),
}

#[derive(Default)]
pub struct Knowledge {
    pub rows: Vec<Row>,
    row_index: Index,
    pub queries: Vec<Query>,
    query_index: Index,
    pub calls: Flat<CallRecord>,
    pub call_index: Index,
}

const UNSET: ValueId = ValueId(FAULT.0 - 1);
const END: u32 = u32::MAX;
/// Every row caches the terms up to this place, which are the common parts of the others.
const ALWAYS_CACHED: usize = 128;

impl Engine<'_> {
    #[inline(always)]
    pub(super) fn query(&self, id: QueryId) -> &Query {
        let queries: &[Query] = &self.knowledge.queries;
        &queries[id.0 as usize]
    }

    pub(super) fn query_mut(&mut self, id: QueryId) -> &mut Query {
        &mut self.knowledge.queries[id.0 as usize]
    }

    pub(super) fn env_of(&self, row: RowId) -> ValueId {
        self.knowledge.rows[row.0 as usize].env
    }

    pub(super) fn row(&mut self, scope: ScopeId, env: ValueId) -> RowId {
        let Knowledge {
            rows, row_index, ..
        } = &mut self.knowledge;
        let (hash, known): (_, &[Row]) = (mix((scope.0 as u64) << 32, env.0), rows);
        let found = row_index.find(hash, |at| {
            known[at as usize].scope.0 == scope.0 && known[at as usize].env.0 == env.0
        });
        self.steps += if found.is_some() { 2 } else { 12 };
        RowId(found.unwrap_or_else(|| {
            row_index.insert(hash, rows.len() as u32);
            rows.push(Row {
                scope,
                env,
                cache: Flat::default(),
                tables: Vec::new(),
            });
            rows.len() as u32 - 1
        }))
    }

    pub(super) fn ask(
        &mut self,
        scope: ScopeId,
        ty: TypeId,
        reach: Reach,
        worlds: &[World],
    ) -> QueryId {
        let detail = match reach {
            Reach::Leaf => 0,
            Reach::Simple => END - 1,
            Reach::Nested(nesting, _) => nesting.matched.0 << 8 | u32::from(nesting.room.matches),
            Reach::Chain(op, place) => (place as u32) << 8 | op as u32,
            Reach::AfterLiteral => END,
        };
        let (mut hash, mut at) = (mix(mix((scope.0 as u64) << 32, ty.0), detail), 0);
        while at < worlds.len() {
            hash = mix(hash ^ (worlds[at].row.0 as u64) << 32, worlds[at].goal.0);
            at += 1;
        }
        self.steps += 4 + worlds.len() as u64;
        let Knowledge {
            queries,
            query_index,
            ..
        } = &mut self.knowledge;
        let is_same = |at: u32| {
            let query = &queries[at as usize];
            query.scope == scope
                && query.ty == ty
                && query.reach == reach
                && *query.worlds == *worlds
        };
        if let Some(at) = query_index.find(hash, is_same) {
            return QueryId(at);
        }
        self.steps += 12;
        query_index.insert(hash, queries.len() as u32);
        let (leaves, branchings) = (Vec::new(), Vec::new());
        queries.push(Query {
            scope,
            ty,
            reach,
            worlds: worlds.into(),
            leaves,
            plain: None,
            floor: 1,
            is_settled: false,
            branchings,
        });
        QueryId(queries.len() as u32 - 1)
    }

    /// The value of a term of the row's scope.
    pub(super) fn value(&mut self, id: ExprId, row: RowId) -> ValueId {
        self.steps += 1;
        let expr = self.exprs.get(id);
        let (place, arity, form) = (expr.place, expr.arity, expr.form);
        let rows: &[Row] = &self.knowledge.rows;
        let Row { cache, env, .. } = &rows[row.0 as usize];
        if place < cache.len() && cache.get(place).0 != UNSET.0 {
            return cache.get(place);
        }
        let value = match form {
            Form::Slot(slot) => return self.library.values.part(*env, slot),
            Form::Lambda(_) => self.eval_in(id, *env),
            _ if self.closure_operand(id).is_some() => self.eval_in(id, *env),
            _ => {
                let (mark, mut at) = (self.machine.stack.len(), 0);
                while at < arity {
                    let operand = self.value(self.exprs.operand(id, at), row);
                    self.machine.stack.push(operand);
                    at += 1;
                }
                self.combine(id, mark)
            }
        };
        let rows: &mut [Row] = &mut self.knowledge.rows;
        let cache = &mut rows[row.0 as usize].cache;
        if place != NO_PLACE && place < cache.len() + ALWAYS_CACHED {
            self.steps += place.saturating_sub(cache.len()) as u64 / 4;
            while cache.len() <= place {
                cache.push(UNSET);
            }
            cache.set(place, value);
        }
        value
    }

    /// Whether `value` is, or may turn out to be, what `goal` asks for.
    #[inline(always)]
    pub(super) fn admits(&self, goal: ValueId, value: ValueId) -> bool {
        match value {
            FAULT => false,
            UNKNOWN => true,
            _ => {
                value.0 == goal.0
                    || !is_exact(&self.library.values, goal) && self.fits_outline(goal, value)
            }
        }
    }

    fn fits_outline(&self, goal: ValueId, value: ValueId) -> bool {
        let values = &self.library.values;
        match (values.get(goal), values.get(value)) {
            _ if goal == ValueId::ANY => true,
            (Value::Ctor(wanted, goal), Value::Ctor(found, value)) => {
                wanted == found && self.admits(goal, value)
            }
            (Value::Tuple(goals), Value::Tuple(parts)) | (Value::Seq(goals), Value::Seq(parts)) => {
                goals.len() == parts.len()
                    && goals
                        .iter()
                        .zip(parts)
                        .all(|(&goal, &part)| self.admits(goal, part))
            }
            _ => false,
        }
    }

    /// Whether a term may meet the goal in every world.
    pub(super) fn may_satisfy(&mut self, id: ExprId, worlds: &[World]) -> bool {
        let mut at = 0;
        while at < worlds.len() {
            let value = self.value(id, worlds[at].row);
            if !self.admits(worlds[at].goal, value) {
                return false;
            }
            at += 1;
        }
        true
    }

    /// The guesses of this type and cost that may be `goal` in `row`, in the order of the bank.
    pub(super) fn look_up(
        &mut self,
        row: RowId,
        ty: TypeId,
        cost: u32,
        goal: ValueId,
    ) -> Vec<ExprId> {
        let table = self.table(row, ty, cost);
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
        self.steps += 4 + found.len() as u64;
        found
    }

    fn table(&mut self, row: RowId, ty: TypeId, cost: u32) -> Rc<Table> {
        let Row { scope, tables, .. } = &self.knowledge.rows[row.0 as usize];
        let (tables, mut at): (&[Rc<Table>], _) = (tables, 0);
        while at < tables.len() {
            let table: &Table = &tables[at];
            if table.ty.0 == ty.0 && table.cost == cost {
                return tables[at].clone();
            }
            at += 1;
        }
        let terms = self.guess(*scope, ty, Kind::Elimination, cost);
        let mut links = [(FAULT, END)].repeat(terms.len()).into_boxed_slice();
        let (mut firsts, mut lasts) =
            (Index::default(), [0].repeat(terms.len()).into_boxed_slice());
        let (ids, mut at): (&[ExprId], _) = (&terms, 0);
        while at < ids.len() && !self.is_spent() {
            let value = self.value(ids[at], row);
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
        self.steps += 10 + at as u64;
        let table = Rc::new(Table {
            ty,
            cost,
            terms,
            links,
            firsts,
        });
        self.knowledge.rows[row.0 as usize]
            .tables
            .push(table.clone());
        table
    }
}
