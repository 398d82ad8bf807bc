//! Carrying a goal into the closure of an iterator: what is wanted of each element.

use super::Engine;
use super::backwards::{Goal, cost_of};
use super::evaluate::is_value;
use super::evidence::is_exact;
use super::expr::{Expr, ExprId, Form, NO_PLACE};
use super::guess::Kind;
use super::producer::DEAREST_OPERATOR;
use super::query::{Reach, RowId, World};
use super::rank;
use super::scope::ScopeId;
use super::subsets::{MOST_SUMMANDS, collected, counted, first_found, quantified, summed};
use crate::{Collect, Op, Type, TypeId, Value, ValueId};

const DEAREST_SOURCE: u32 = 9;
/// The costliest term that a selected element is turned into.
const DEAREST_YIELD: u32 = 4;

/// A sequence, and the scope of a closure over it.
#[derive(Clone, Copy)]
struct Loop {
    source: ExprId,
    element: TypeId,
    inner: ScopeId,
    /// The slot of the element.
    slot: usize,
}

/// What becomes of the elements that pass a test.
#[derive(Clone, Copy)]
enum Selection {
    /// They decide [`Op::Any`] or [`Op::All`].
    Quantified(Op),
    Counted,
    /// The first of them is the result.
    Found,
    /// This term of each is collected.
    Collected(ExprId),
    /// This term of each is added up.
    Summed(ExprId),
}

impl Engine<'_> {
    /// A sequence as long as the goal, and a query for what each of its elements becomes.
    pub(super) fn mappings(
        &mut self,
        goal: Goal<'_>,
        result: TypeId,
        reach: Reach,
        found: &mut Vec<ExprId>,
    ) {
        let both = goal.cost - cost_of(Op::Map);
        let dearest = if reach == Reach::Simple {
            DEAREST_OPERATOR
        } else {
            DEAREST_SOURCE
        };
        for source_cost in 1..both.min(dearest + 1) {
            for each in self.loops(goal.scope, source_cost) {
                if !self.is_as_long(each.source, goal.worlds) {
                    continue;
                }
                let mut worlds = Vec::new();
                for world in goal.worlds {
                    for (at, row) in self.element_rows(each, world.row).into_iter().enumerate() {
                        worlds.push(World {
                            row,
                            goal: self.goal_of_part(world.goal, at),
                        });
                    }
                }
                let query = self.ask(each.inner, result, reach, &worlds);
                for &body in self.leaves(query, both - source_cost).iter() {
                    let expr = self.exprs.get(body);
                    let is_guessed = expr.place != NO_PLACE && goal.cost <= DEAREST_OPERATOR;
                    if !is_guessed
                        && expr.form != Form::Slot(each.slot)
                        && self.reads_element(each, body)
                    {
                        found.push(self.over_elements(Op::Map, goal.ty, each.source, each, body));
                    }
                }
            }
        }
    }

    /// A way to use the elements that pass a test, and a query for that test.
    pub(super) fn selections(&mut self, goal: Goal<'_>, found: &mut Vec<ExprId>) {
        let mut loops = self.loops(goal.scope, rank::NODE);
        for (op, operands) in [(Op::Zip, 2), (Op::Neighbours, 1)] {
            let mut paired = self.loops(goal.scope, cost_of(op) + operands * rank::NODE);
            paired.retain(|each| self.exprs.get(each.source).form == Form::Op(op));
            loops.extend(paired);
        }
        for each in loops {
            for (selection, price) in self.uses_of_selected(each, goal.ty) {
                let price = price + self.exprs.get(each.source).cost;
                if goal.cost + cost_of(Op::Filter) == price
                    && goal.cost > DEAREST_OPERATOR
                    && let Selection::Summed(_) = selection
                {
                    // The bank lacks this sum, which would otherwise get a test that every element passes.
                    let term = self.consume(each, selection, each.source, goal.ty);
                    found.extend(self.may_satisfy(term, goal.worlds).then_some(term));
                }
                let Some(test_cost) = goal.cost.checked_sub(price) else {
                    continue;
                };
                let Some(worlds) = self.test_worlds(each, selection, goal.worlds) else {
                    continue;
                };
                let query = self.ask(each.inner, TypeId::BOOL, Reach::Simple, &worlds);
                for &test in self.leaves(query, test_cost).iter() {
                    if self.reads_element(each, test) && !self.is_spent() {
                        let term = self.select(each, selection, test, goal.ty);
                        found.extend(self.may_satisfy(term, goal.worlds).then_some(term));
                    }
                }
            }
        }
    }

    /// The selections that give a `ty`, each with its cost apart from the sequence and the test.
    fn uses_of_selected(&mut self, each: Loop, ty: TypeId) -> Vec<(Selection, u32)> {
        let (filter, mut uses) = (cost_of(Op::Filter), Vec::new());
        if self.library.types.option_item(ty) == Some(each.element) {
            return vec![(Selection::Found, cost_of(Op::Find))];
        }
        let (yielded, selection, price): (_, fn(_) -> _, _) = match *self.library.types.get(ty) {
            _ if ty == TypeId::BOOL => {
                return [Op::Any, Op::All]
                    .map(|op| (Selection::Quantified(op), cost_of(op)))
                    .into();
            }
            Type::Seq(item) => (item, Selection::Collected, filter),
            Type::Int(_) => (ty, Selection::Summed, filter + cost_of(Op::Sum)),
            _ => return uses,
        };
        uses.extend(
            (ty == TypeId::USIZE).then_some((Selection::Counted, filter + cost_of(Op::Len))),
        );
        for cost in 1..=DEAREST_YIELD {
            for body in self.guess_any(each.inner, yielded, cost) {
                let expr = self.exprs.get(body);
                let mapping = if expr.form == Form::Slot(each.slot) {
                    0
                } else {
                    cost_of(Op::Map) + cost
                };
                if !expr.recurses && self.reads_element(each, body) {
                    uses.push((selection(body), price + mapping));
                }
            }
        }
        uses
    }

    fn select(&mut self, each: Loop, selection: Selection, test: ExprId, ty: TypeId) -> ExprId {
        self.steps += 10;
        match selection {
            Selection::Quantified(op) => self.over_elements(op, ty, each.source, each, test),
            Selection::Found => self.over_elements(Op::Find, ty, each.source, each, test),
            _ => {
                let seq = self.exprs.get(each.source).ty;
                let passed = self.over_elements(Op::Filter, seq, each.source, each, test);
                self.consume(each, selection, passed, ty)
            }
        }
    }

    /// Collects, counts or adds up the elements of `term`.
    fn consume(
        &mut self,
        each: Loop,
        selection: Selection,
        mut term: ExprId,
        ty: TypeId,
    ) -> ExprId {
        if let Selection::Collected(body) | Selection::Summed(body) = selection
            && self.exprs.get(body).form != Form::Slot(each.slot)
        {
            let mapped = self.library.types.seq(self.exprs.get(body).ty);
            term = self.over_elements(Op::Map, mapped, term, each, body);
        }
        let consumer = match selection {
            Selection::Counted => Op::Len,
            Selection::Summed(_) => Op::Sum,
            _ => return term,
        };
        self.exprs
            .add(Form::Op(consumer), ty, cost_of(consumer), &[term])
    }

    /// What the test must say of each element, unless no test will do or nothing can be told.
    fn test_worlds(
        &mut self,
        each: Loop,
        selection: Selection,
        worlds: &[World],
    ) -> Option<Vec<World>> {
        let mut inners = Vec::new();
        for world in worlds {
            if !is_exact(&self.library.values, world.goal) {
                continue;
            }
            let rows = self.element_rows(each, world.row);
            let mut yields = |body| rows.iter().map_vec(|&row| self.value(body, row));
            let options = match selection {
                Selection::Quantified(op) => {
                    quantified(op == Op::Any, world.goal == ValueId::TRUE, rows.len())
                }
                Selection::Counted => counted(self.number(world.goal), rows.len()),
                Selection::Found => {
                    let source = self.value(each.source, world.row);
                    let values = &self.library.values;
                    let elements = is_value(source).then(|| values.parts(source))?;
                    first_found(elements, values.parts(world.goal).first())
                }
                Selection::Collected(body) => {
                    collected(&yields(body), self.library.values.parts(world.goal))
                }
                Selection::Summed(body) => {
                    let summands = yields(body).into_iter().map_vec(|value| self.number(value));
                    self.steps += 1 << summands.len().min(MOST_SUMMANDS);
                    summed(&summands, self.number(world.goal))
                }
            }?;
            self.steps += 10 + 4 * rows.len() as u64;
            for (row, options) in rows.into_iter().zip(options) {
                if options.may_pass != options.may_fail {
                    inners.push(World {
                        row,
                        goal: ValueId::bool(options.may_pass),
                    });
                }
            }
        }
        Some(inners).filter(|inners| !inners.is_empty())
    }

    fn number(&self, value: ValueId) -> Option<i128> {
        match is_value(value).then(|| self.library.values.get(value))? {
            Value::Int(int) => Some(int.bits()),
            _ => None,
        }
    }

    /// The sequences of this cost that a closure may follow.
    fn loops(&mut self, scope: ScopeId, cost: u32) -> Vec<Loop> {
        let (slot, mut loops) = (self.scopes.get(scope).slots.len(), Vec::new());
        for element in self.elements_and_pairs(scope) {
            let seq = self.library.types.seq(element);
            let closure = self
                .library
                .types
                .intern(Type::Fun(vec![element], TypeId::BOOL));
            for &source in self.guess(scope, seq, Kind::Elimination, cost).iter() {
                let Expr {
                    form,
                    origin,
                    walks,
                    ..
                } = *self.exprs.get(source);
                let is_transformed = matches!(form, Form::Op(op) if !matches!(op, Op::Filter | Op::Reverse | Op::Zip | Op::Neighbours));
                if !walks
                    && !is_transformed
                    && let Some(inner) = self.closure_scope(scope, closure, origin.part())
                {
                    self.steps += 4;
                    loops.push(Loop {
                        source,
                        element,
                        inner,
                        slot,
                    });
                }
            }
        }
        loops
    }

    fn over_elements(
        &mut self,
        op: Op,
        ty: TypeId,
        source: ExprId,
        each: Loop,
        body: ExprId,
    ) -> ExprId {
        let closure = self
            .library
            .types
            .intern(Type::Fun(vec![each.element], self.exprs.get(body).ty));
        let closure = self.exprs.add(Form::Lambda(each.slot), closure, 0, &[body]);
        self.exprs
            .add(Form::Op(op), ty, cost_of(op), &[source, closure])
    }

    fn reads_element(&self, each: Loop, body: ExprId) -> bool {
        self.exprs.get(body).slots >> each.slot.min(63) != 0
            && !self.exprs.get(body).walks
            && !self.exprs.rereads(each.source, body)
    }

    fn is_as_long(&mut self, source: ExprId, worlds: &[World]) -> bool {
        worlds.iter().all(|world| {
            let value = self.value(source, world.row);
            let length = |value| self.library.values.parts(value).len();
            is_value(value) && (world.goal == ValueId::ANY || length(value) == length(world.goal))
        })
    }

    /// The closure's row for each element of the sequence in `row`.
    fn element_rows(&mut self, each: Loop, row: RowId) -> Vec<RowId> {
        let source = self.value(each.source, row);
        let count = if is_value(source) {
            self.library.values.parts(source).len()
        } else {
            0
        };
        let mut slots = self.library.values.parts(self.env_of(row)).to_vec();
        let row_of = |at| {
            slots.push(self.library.values.part(source, at));
            let env = self.library.values.tuple(&slots);
            slots.pop();
            self.steps += 6;
            self.row(each.inner, env)
        };
        (0..count).map_vec(row_of)
    }
}
