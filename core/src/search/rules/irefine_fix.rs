//! IRefine-Fix, for the closure of an iterator: the goal shows what is wanted of each element.

use super::Rules;
use super::backwards::Goal;
use super::query::Reach;
use super::subsets::{MOST_SUMMANDS, collected, counted, first_found, quantified, summed};
use crate::search::bank::{DEAREST_OPERATOR, Kind, closure_scope};
use crate::search::base::{
    Base, Expr, ExprId, Form, NO_PLACE, ScopeId, cost, cost_of, is_exact, is_value, pairs,
};
use crate::search::run::{RowId, World};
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
    /// One for which the test gives this truth decides the operation.
    Quantified(Op, ValueId),
    Counted,
    /// The first of them is the result.
    Found,
    /// This term of each is collected.
    Collected(ExprId),
    /// This term of each is added up.
    Summed(ExprId),
}

impl Rules {
    /// A sequence as long as the goal, and a query for what each of its elements becomes.
    pub(super) fn mappings(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        result: TypeId,
        reach: Reach,
        found: &mut Vec<ExprId>,
    ) {
        let both = goal.cost - cost_of(cx.ops.maps);
        let dearest = if reach == Reach::Simple {
            DEAREST_OPERATOR
        } else {
            DEAREST_SOURCE
        };
        for source_cost in 1..both.min(dearest + 1) {
            for each in self.loops(cx, goal.scope, source_cost) {
                if !self.is_as_long(cx, each.source, goal.worlds) {
                    continue;
                }
                let mut worlds = Vec::new();
                for world in goal.worlds {
                    for (at, row) in self
                        .element_rows(cx, each, world.row)
                        .into_iter()
                        .enumerate()
                    {
                        worlds.push(World {
                            row,
                            goal: cx.goal_of_part(world.goal, at),
                        });
                    }
                }
                let query = self.ask(cx, each.inner, result, reach, &worlds);
                for &body in self.leaves(cx, query, both - source_cost).iter() {
                    let expr = cx.exprs.get(body);
                    let is_guessed = expr.place != NO_PLACE && goal.cost <= DEAREST_OPERATOR;
                    if !is_guessed
                        && expr.form != Form::Slot(each.slot)
                        && reads_element(cx, each, body)
                    {
                        found.push(over_elements(
                            cx,
                            cx.ops.maps,
                            goal.ty,
                            each.source,
                            each,
                            body,
                        ));
                    }
                }
            }
        }
    }

    /// A way to use the elements that pass a test, and a query for that test.
    pub(super) fn selections(&mut self, cx: &mut Base, goal: Goal<'_>, found: &mut Vec<ExprId>) {
        let mut loops = self.loops(cx, goal.scope, cost::NODE);
        for &op in cx.ops.all.clone().iter().filter(|&&op| pairs(op)) {
            let operands = op.entry().scheme.params.len() as u32;
            let mut paired = self.loops(cx, goal.scope, cost_of(op) + operands * cost::NODE);
            paired.retain(|each| cx.exprs.get(each.source).form == Form::Op(op));
            loops.extend(paired);
        }
        for each in loops {
            for (selection, price) in self.uses_of_selected(cx, each, goal.ty) {
                let price = price + cx.exprs.get(each.source).cost;
                if goal.cost + cost_of(cx.ops.filters) == price
                    && goal.cost > DEAREST_OPERATOR
                    && let Selection::Summed(_) = selection
                {
                    // The bank lacks this sum, which would otherwise get a test that every element passes.
                    let term = consume(cx, each, selection, each.source, goal.ty);
                    found.extend(
                        self.bank
                            .run
                            .may_satisfy(cx, term, goal.worlds)
                            .then_some(term),
                    );
                }
                let Some(test_cost) = goal.cost.checked_sub(price) else {
                    continue;
                };
                let Some(worlds) = self.test_worlds(cx, each, selection, goal.worlds) else {
                    continue;
                };
                let query = self.ask(cx, each.inner, TypeId::BOOL, Reach::Simple, &worlds);
                for &test in self.leaves(cx, query, test_cost).iter() {
                    if reads_element(cx, each, test) && !cx.meter.is_spent() {
                        let term = select(cx, each, selection, test, goal.ty);
                        found.extend(
                            self.bank
                                .run
                                .may_satisfy(cx, term, goal.worlds)
                                .then_some(term),
                        );
                    }
                }
            }
        }
    }

    /// The selections that give a `ty`, each with its cost apart from the sequence and the test.
    fn uses_of_selected(&mut self, cx: &mut Base, each: Loop, ty: TypeId) -> Vec<(Selection, u32)> {
        let (filter, mut uses) = (cost_of(cx.ops.filters), Vec::new());
        if cx.library.types.option_item(ty) == Some(each.element) {
            return vec![(Selection::Found, cost_of(cx.ops.finds))];
        }
        let (yielded, selection, price): (_, fn(_) -> _, _) =
            match *cx.library.types.get(ty) {
                _ if ty == TypeId::BOOL => {
                    return cx.ops.quantifiers.iter().map_vec(|&(op, decisive)| {
                        (Selection::Quantified(op, decisive), cost_of(op))
                    });
                }
                Type::Seq(item) => (item, Selection::Collected, filter),
                Type::Int(_) => (ty, Selection::Summed, filter + cost_of(cx.ops.sums)),
                _ => return uses,
            };
        uses.extend(
            (ty == TypeId::USIZE).then_some((Selection::Counted, filter + cost_of(cx.ops.counts))),
        );
        for cost in 1..=DEAREST_YIELD {
            for body in self.bank.guess_any(cx, each.inner, yielded, cost) {
                let expr = cx.exprs.get(body);
                let mapping = if expr.form == Form::Slot(each.slot) {
                    0
                } else {
                    cost_of(cx.ops.maps) + cost
                };
                if !expr.recurses && reads_element(cx, each, body) {
                    uses.push((selection(body), price + mapping));
                }
            }
        }
        uses
    }

    /// What the test must say of each element, unless no test will do or nothing can be told.
    fn test_worlds(
        &mut self,
        cx: &mut Base,
        each: Loop,
        selection: Selection,
        worlds: &[World],
    ) -> Option<Vec<World>> {
        let mut inners = Vec::new();
        for world in worlds {
            if !is_exact(&cx.library.values, world.goal) {
                continue;
            }
            let rows = self.element_rows(cx, each, world.row);
            let mut yields = |body| {
                rows.iter()
                    .map_vec(|&row| self.bank.run.value(cx, body, row))
            };
            let verdicts = match selection {
                Selection::Quantified(_, decisive) => quantified(
                    decisive == ValueId::TRUE,
                    world.goal == ValueId::TRUE,
                    rows.len(),
                ),
                Selection::Counted => counted(number(cx, world.goal), rows.len()),
                Selection::Found => {
                    let source = self.bank.run.value(cx, each.source, world.row);
                    let values = &cx.library.values;
                    let elements = is_value(source).then(|| values.parts(source))?;
                    first_found(elements, values.parts(world.goal).first())
                }
                Selection::Collected(body) => {
                    collected(&yields(body), cx.library.values.parts(world.goal))
                }
                Selection::Summed(body) => {
                    let summands = yields(body).into_iter().map_vec(|value| number(cx, value));
                    cx.meter.spend(1 << summands.len().min(MOST_SUMMANDS));
                    summed(&summands, number(cx, world.goal))
                }
            }?;
            cx.meter.spend(10 + 4 * rows.len() as u64);
            for (row, verdicts) in rows.into_iter().zip(verdicts) {
                if verdicts.may_pass != verdicts.may_fail {
                    inners.push(World {
                        row,
                        goal: ValueId::bool(verdicts.may_pass),
                    });
                }
            }
        }
        Some(inners).filter(|inners| !inners.is_empty())
    }

    /// The sequences of this cost that a closure may follow.
    fn loops(&mut self, cx: &mut Base, scope: ScopeId, cost: u32) -> Vec<Loop> {
        let (slot, mut loops) = (cx.scopes.get(scope).slots.len(), Vec::new());
        for element in self.bank.elements_and_pairs(cx, scope) {
            let seq = cx.library.types.seq(element);
            let closure = cx
                .library
                .types
                .intern(Type::Fun(vec![element], TypeId::BOOL));
            for &source in self
                .bank
                .guess(cx, scope, seq, Kind::Elimination, cost)
                .iter()
            {
                let Expr {
                    form,
                    origin,
                    walks,
                    ..
                } = *cx.exprs.get(source);
                let is_transformed =
                    matches!(form, Form::Op(op) if !cx.ops.maps.entry().after.contains(&op));
                if !walks
                    && !is_transformed
                    && let Some(inner) = closure_scope(cx, scope, closure, origin.part())
                {
                    cx.meter.spend(4);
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

    fn is_as_long(&mut self, cx: &mut Base, source: ExprId, worlds: &[World]) -> bool {
        worlds.iter().all(|world| {
            let value = self.bank.run.value(cx, source, world.row);
            let length = |value| cx.library.values.parts(value).len();
            is_value(value) && (world.goal == ValueId::ANY || length(value) == length(world.goal))
        })
    }

    /// The closure's row for each element of the sequence in `row`.
    fn element_rows(&mut self, cx: &mut Base, each: Loop, row: RowId) -> Vec<RowId> {
        let source = self.bank.run.value(cx, each.source, row);
        let count = if is_value(source) {
            cx.library.values.parts(source).len()
        } else {
            0
        };
        let mut slots = cx.library.values.parts(self.bank.run.env_of(row)).to_vec();
        let row_of = |at| {
            slots.push(cx.library.values.part(source, at));
            let env = cx.library.values.tuple(&slots);
            slots.pop();
            cx.meter.spend(6);
            self.bank.run.row(cx, each.inner, env)
        };
        (0..count).map_vec(row_of)
    }
}

fn select(cx: &mut Base, each: Loop, selection: Selection, test: ExprId, ty: TypeId) -> ExprId {
    cx.meter.spend(10);
    match selection {
        Selection::Quantified(op, _) => over_elements(cx, op, ty, each.source, each, test),
        Selection::Found => over_elements(cx, cx.ops.finds, ty, each.source, each, test),
        _ => {
            let seq = cx.exprs.get(each.source).ty;
            let passed = over_elements(cx, cx.ops.filters, seq, each.source, each, test);
            consume(cx, each, selection, passed, ty)
        }
    }
}

/// Collects, counts or adds up the elements of `term`.
fn consume(
    cx: &mut Base,
    each: Loop,
    selection: Selection,
    mut term: ExprId,
    ty: TypeId,
) -> ExprId {
    if let Selection::Collected(body) | Selection::Summed(body) = selection
        && cx.exprs.get(body).form != Form::Slot(each.slot)
    {
        let mapped = cx.library.types.seq(cx.exprs.get(body).ty);
        term = over_elements(cx, cx.ops.maps, mapped, term, each, body);
    }
    let consumer = match selection {
        Selection::Counted => cx.ops.counts,
        Selection::Summed(_) => cx.ops.sums,
        _ => return term,
    };
    cx.exprs
        .add(Form::Op(consumer), ty, cost_of(consumer), &[term])
}

fn number(cx: &Base, value: ValueId) -> Option<i128> {
    match is_value(value).then(|| cx.library.values.get(value))? {
        Value::Int(int) => Some(int.bits()),
        _ => None,
    }
}

fn over_elements(
    cx: &mut Base,
    op: Op,
    ty: TypeId,
    source: ExprId,
    each: Loop,
    body: ExprId,
) -> ExprId {
    let closure = cx
        .library
        .types
        .intern(Type::Fun(vec![each.element], cx.exprs.get(body).ty));
    let closure = cx.exprs.add(Form::Lambda(each.slot), closure, 0, &[body]);
    cx.exprs
        .add(Form::Op(op), ty, cost_of(op), &[source, closure])
}

fn reads_element(cx: &Base, each: Loop, body: ExprId) -> bool {
    cx.exprs.get(body).slots >> each.slot.min(63) != 0
        && !cx.exprs.get(body).walks
        && !cx.exprs.rereads(each.source, body)
}
