//! The recursion through a plan. It knows no kind of node: it is handed the function that does.

use crate::model::{Model, RustType};
use crate::rust::node::Node;
use crate::rust::plan;
use crate::rust::price::Price;
use crate::rust::syntax::Expr;
use crate::rust::write::base::loans::Loans;
use crate::rust::write::base::{Goal, Live, Paths, Typing, Val};
use crate::rust::write::ownership::{Patterns, Scope, iterate, refilled};
use crate::rust::write::reshape::{competing_parts, hoisted, name_operand};
use crate::rust::write::state::{Bill, Functions, Hints, Variables};

/// Writes a node as a goal wants it.
type Dispatch = fn(&mut Writer<'_>, &Node, Goal<'_>, Live<'_>) -> Val;

/// One way to write something.
type Way<'a, 'w, T> = &'a dyn Fn(&mut Writer<'w>) -> T;

/// What a job writes a node's children with, tries other ways with, and reaches the state through.
pub struct Writer<'w> {
    dispatch: Dispatch,
    vars: Variables<'w>,
    functions: Functions,
    bill: Bill<'w>,
}

impl<'w> Writer<'w> {
    pub fn new(
        dispatch: Dispatch,
        vars: Variables<'w>,
        functions: Functions,
        bill: Bill<'w>,
    ) -> Self {
        Self {
            dispatch,
            vars,
            functions,
            bill,
        }
    }

    pub fn finish(self) -> (Variables<'w>, Bill<'w>) {
        (self.vars, self.bill)
    }

    /// `node`, as `goal` wants it.
    pub fn value(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        (self.dispatch)(self, node, goal, live)
    }

    /// `node` where statements may precede it. If it moves a variable that it reads later, the
    /// later part is computed first.
    pub fn block(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let reshaped =
            plan::fuse(node, self.vars.supply()).or_else(|| name_operand(&mut self.vars, node));
        let mut best =
            self.attempt(&|this| this.value(reshaped.as_ref().unwrap_or(node), goal, live));
        if reshaped.is_some() && best.1.is_avoidable() {
            self.retry(&mut best, &|this| this.value(node, goal, live));
        }
        for part in competing_parts(node, &best.1.contested).into_iter().rev() {
            if !best.1.is_avoidable() {
                break;
            }
            let first = hoisted(&mut self.vars, node, part);
            self.retry(&mut best, &|this| this.value(&first, goal, live));
        }
        self.commit(best)
    }

    /// The core of `node`, unread and as it is.
    pub fn look_at(&mut self, node: &Node, live: Live<'_>) -> Val {
        self.value(node, Goal::ANY, live).core(self.model())
    }

    /// The core of `node`, unread. Any other collection becomes a `Vec`, for what only a slice can do.
    pub fn look(&mut self, node: &Node, live: Live<'_>) -> Val {
        let val = self.look_at(node, live);
        if val.ty.collection().is_none() {
            return val;
        }
        self.bill.not_const("iterate");
        iterate(&mut self.bill, val, Vec::new(), true, live).vector(self.typing(), Goal::ANY)
    }

    /// Writes `nodes` in the order in which Rust evaluates them.
    pub fn in_order(
        &mut self,
        nodes: &[Node],
        live: Live<'_>,
        write: &mut dyn FnMut(&mut Self, usize, Live<'_>) -> Val,
    ) -> Vec<Val> {
        let (mut held, mut vals) = (live.to_vec(), Vec::new());
        for index in 0..nodes.len() {
            let val = write(self, index, &self.vars.before(&nodes[index + 1..], &held));
            held = val.live(&held);
            vals.push(val);
        }
        vals
    }

    /// Writes something without paying for it yet.
    pub fn attempt<T>(&mut self, way: Way<'_, 'w, T>) -> (T, Price) {
        let outer = self.bill.open();
        (way(self), self.bill.close(outer))
    }

    pub fn commit<T>(&mut self, (written, price): (T, Price)) -> T {
        self.bill.pay(price);
        written
    }

    /// Replaces `best` if `way` is cheaper.
    pub fn retry<T>(&mut self, best: &mut (T, Price), way: Way<'_, 'w, T>) {
        if self.bill.may_retry() {
            let other = self.attempt(way);
            if other.1.weight() < best.1.weight() {
                *best = other;
            }
        }
    }

    /// The `preferred` way, unless it has a price that the `other` lowers.
    pub fn either<T>(&mut self, preferred: Way<'_, 'w, T>, other: Way<'_, 'w, T>) -> T {
        let mut best = self.attempt(preferred);
        if best.1.is_avoidable() {
            self.retry(&mut best, other);
        }
        self.commit(best)
    }

    pub fn made(&self, expr: Expr, ty: RustType, loans: Loans) -> Val {
        Val::made(self.model(), expr, ty, loans)
    }

    /// The type of `node`, owned and with no pointer around it.
    pub fn shape(&mut self, node: &Node) -> RustType {
        self.vars.shape(node)
    }

    pub fn model(&self) -> &'w Model {
        self.bill.model()
    }

    pub fn typing(&self) -> Typing<'w> {
        self.bill.typing()
    }

    pub fn paths(&self) -> Paths<'w> {
        let (typing, has_self) = (self.typing(), self.functions.is_in_stub());
        Paths { typing, has_self }
    }

    pub fn vars(&self) -> &Variables<'w> {
        &self.vars
    }

    pub fn vars_mut(&mut self) -> &mut Variables<'w> {
        &mut self.vars
    }

    pub fn functions(&self) -> &Functions {
        &self.functions
    }

    pub fn functions_mut(&mut self) -> &mut Functions {
        &mut self.functions
    }

    pub fn bill(&mut self) -> &mut Bill<'w> {
        &mut self.bill
    }

    pub fn hints(&mut self) -> Hints<'_, 'w> {
        Hints::new(&mut self.vars, &self.functions)
    }

    pub fn patterns<'p>(&'p mut self, scope: &'p mut Scope) -> Patterns<'p, 'w> {
        Patterns {
            paths: self.paths(),
            vars: &mut self.vars,
            bill: &mut self.bill,
            scope,
        }
    }

    /// The buffer `node`, which now holds values with these loans.
    pub fn filled_buffer(&mut self, node: &Node, loans: Loans) -> Val {
        refilled(&mut self.vars, &mut self.bill, node, loans)
    }
}
