//! Writes a plan as Rust that the borrow checker accepts.
//!
//! Each node is written for a [`Goal`], the type that its context wants, knowing which places are
//! *live*: used after it. An owned place that is not live is moved. Any other is borrowed, or
//! else cloned, which adds to the [`Toll`]. Where Rust offers several ways, such as matching by
//! value or by reference, each is tried until one is free.
//!
//! The [`Writer`] walks the plan, a kind of node to a file. What it knows is kept in parts that
//! never see the walk:
//!
//! | Part | Knows |
//! | --- | --- |
//! | `typing` | Which types are `Copy`, and how a signature spells them |
//! | `variables` | The type, loans and role of each variable, and so what is live |
//! | `naming` | What each variable might be called |
//! | `hints` | The names that a value's origin suggests |
//! | `paths` | How types, variants and the user's items are named |
//! | `equality` | `==` part by part, for a type without `PartialEq` |
//! | `effort` | How many ways may still be tried |
//! | `order` | Where the order of an iterator shows, once the body is written |

mod arms;
mod block;
mod build;
mod call;
mod chain;
mod closure;
mod collection;
mod combinator;
mod compare;
mod consume;
mod convert;
mod descent;
mod effect;
mod effort;
mod entry;
mod equality;
mod function;
mod hints;
mod idioms;
mod loans;
mod matching;
mod naming;
mod operation;
mod order;
mod paths;
mod pattern;
mod rearrange;
mod statement;
mod template;
mod text;
mod types;
mod typing;
mod variables;

pub use naming::Hint;
pub use order::Mark;

use super::node::{Kind, Node, Place};
use super::plan::Plan;
use super::shapes::Shapes;
use super::spelling::{Dialect, Std};
use super::syntax::Expr;
use super::toll::{Toll, Unprintable};
use crate::model::{Model, RustType};
use crate::rust::var_map::VarMap;
use effort::Effort;
use equality::Equality;
use hints::Hints;
use loans::{Contract, Loan, Loans};
use naming::Naming;
use paths::Paths;
use typing::Typing;
use unstub_core::{Collect, FunctionId, Var};
use variables::Variables;

/// A body whose variables have no names yet.
pub struct Draft {
    pub body: Expr,
    /// The parameters of the stub.
    pub params: Vec<Var>,
    pub hints: VarMap<Hint>,
    /// The functions that it may call, whose names no variable may hide.
    pub reserved: Vec<String>,
    pub toll: Toll,
    /// How many expressions were written on the way to it, kept or not.
    pub attempts: u64,
}

pub fn draft(shapes: Shapes<'_>, dialect: Dialect<'_>, plan: Plan) -> Draft {
    let size: usize = plan
        .routines
        .iter()
        .map(|routine| routine.body.size())
        .sum();
    let model = shapes.model;
    let writer = Writer {
        model,
        shapes,
        dialect,
        locals: plan.routines.iter().map_vec(|_| None),
        plan,
        current: FunctionId::MAIN,
        typing: Typing { model, dialect },
        naming: Naming::new(model),
        vars: Variables::default(),
        effort: Effort::new(size),
        formatter: None,
        loop_vars: Vec::new(),
        coercions: 0,
        toll: Toll::default(),
    };
    writer.stub()
}

pub struct Writer<'w> {
    model: &'w Model,
    shapes: Shapes<'w>,
    dialect: Dialect<'w>,
    plan: Plan,
    /// The name and signature of each function, which its first call decides.
    locals: Vec<Option<(Var, Contract)>>,
    current: FunctionId,
    typing: Typing<'w>,
    naming: Naming<'w>,
    vars: Variables,
    effort: Effort,
    /// The `Formatter` of a `fmt`.
    formatter: Option<Var>,
    /// The variables that stand for the parameters in the loop being written.
    loop_vars: Vec<Var>,
    /// How many deref coercions have been relied on.
    coercions: usize,
    toll: Toll,
}

/// An expression, and what is known of it.
#[derive(Clone, Debug)]
pub struct Val {
    expr: Expr,
    ty: RustType,
    loans: Loans,
    home: Home,
    /// Whether the outermost `*` of `expr` looks through a reference.
    behind_ref: bool,
    /// How many of its leading `*` look through a `Box`, `Rc` or `Arc`.
    pointers: usize,
}

/// Where the value of an expression is.
#[derive(Clone, Debug)]
enum Home {
    /// It has just been made.
    Temporary,
    /// In a place that the function owns, and has not been read yet.
    Owned(Place),
    /// Behind a reference or a shared pointer. A borrow of it has these loans.
    Shared(Loans),
}

/// What the context of a node wants.
#[derive(Clone, Copy, Debug)]
pub struct Goal<'t> {
    /// `None` takes the node as it comes, and leaves a place unread.
    ty: Option<&'t RustType>,
    /// Whether rustc knows the type there, and so infers and coerces.
    is_known: bool,
    /// Whether the value is the function's result, so that `?` may leave early.
    returns: bool,
}

impl<'t> Goal<'t> {
    const ANY: Self = Self {
        ty: None,
        is_known: false,
        returns: false,
    };

    fn exactly(ty: &'t RustType) -> Self {
        Self {
            ty: Some(ty),
            ..Self::ANY
        }
    }

    fn known(ty: &'t RustType) -> Self {
        Self {
            is_known: true,
            ..Self::exactly(ty)
        }
    }

    fn result(ty: &'t RustType) -> Self {
        Self {
            returns: true,
            ..Self::known(ty)
        }
    }

    fn maybe(ty: Option<&'t RustType>) -> Self {
        Self { ty, ..Self::ANY }
    }

    fn is_unit(self) -> bool {
        self.ty == Some(&types::UNIT)
    }
}

/// The places that are used later.
type Live<'l> = &'l [Place];

/// One way to write something.
type Way<'a, 'w, T> = &'a dyn Fn(&mut Writer<'w>) -> T;

impl<'w> Writer<'w> {
    /// `node`, as `goal` wants it.
    fn value(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        if let Some(RustType::Function(_)) = goal.ty.map(RustType::peeled) {
            return self.function_value(node, goal, live);
        }
        if goal.ty.is_none() {
            self.check_inferable(node);
        }
        if let Some(val) = self.around_effect(node, goal, live) {
            return val;
        }
        let natural = match &node.kind {
            Kind::If | Kind::Match(_) | Kind::Let(_) | Kind::Buffer(_) | Kind::Steps => {
                return self.compound(node, goal, live);
            }
            Kind::Append
            | Kind::For(_)
            | Kind::Loop(_)
            | Kind::Again
            | Kind::Next
            | Kind::Return => {
                let expr = self.statement(node, live);
                return self.made(expr, goal.ty.cloned().unwrap_or_default(), Vec::new());
            }
            Kind::Hole => return self.hole(goal),
            Kind::Lambda(_) | Kind::Function(_) | Kind::Lend => {
                self.fault(Unprintable::Unsupported("a function as a value"));
                return self.hole(goal);
            }
            _ => self.attempt(&|this| this.simple(node, goal, live)),
        };
        if self.model.stub.is_const
            && types::is_counted(&natural.0.ty)
            && !goal.ty.is_some_and(types::is_counted)
        {
            self.not_const("look through an `Rc` or an `Arc`");
        }
        match goal.ty {
            Some(want) if !types::compatible(&natural.0.ty, want) => {
                self.piecewise(node, goal, live)
            }
            _ => {
                let val = self.commit(natural);
                self.convert(val, goal, live)
            }
        }
    }

    /// A node without branches, in the type that comes nearest to the goal.
    fn simple(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        if let Some(val) = self.on_collection(node, goal, live) {
            return val;
        }
        match &node.kind {
            Kind::Var(var) => self.variable(*var),
            Kind::Effect(..) => self.effect(node, goal, live),
            Kind::Proj(index) => self.field(&node.args[0], *index, live),
            Kind::Call => self
                .lending_call(node, live)
                .unwrap_or_else(|| self.call(node, live)),
            Kind::Component(id) => self.constant(*id),
            Kind::Op(op, ty) => self.operation(node, *op, ty, goal, live),
            _ => self.build(node, goal, live),
        }
    }

    fn paths(&self) -> Paths<'_> {
        Paths {
            model: self.model,
            dialect: self.dialect,
            typing: &self.typing,
            has_self: self.current == FunctionId::MAIN,
        }
    }

    fn hints(&mut self) -> Hints<'_, 'w> {
        Hints {
            model: self.model,
            naming: &self.naming,
            shapes: &mut self.shapes,
            plan: &self.plan,
            current: self.current,
        }
    }

    fn equality(&mut self) -> Equality<'_, 'w> {
        Equality {
            shapes: &mut self.shapes,
            fresh: &mut self.plan.fresh,
        }
    }

    fn hole(&mut self, goal: Goal<'_>) -> Val {
        let todo = Expr::path(format!("{}!()", self.dialect.std(Std::TodoMacro)));
        self.made(todo, goal.ty.cloned().unwrap_or_default(), Vec::new())
    }

    /// A value that has just been made from others with these loans.
    fn made(&self, expr: Expr, ty: RustType, loans: Loans) -> Val {
        Val {
            expr,
            loans: loans::narrow(self.model, &ty, loans),
            ty,
            home: Home::Temporary,
            behind_ref: false,
            pointers: 0,
        }
    }

    fn variable(&self, var: Var) -> Val {
        if let Some(place) = self.referred(var) {
            return place;
        }
        let (ty, loans) = self.vars[&var].clone();
        if self.vars.is_drained(var) {
            return self.made(Expr::var(var).method("as_slice", []), ty, loans);
        }
        let home = Home::Owned(Place::whole(var));
        Val {
            home,
            ..self.made(Expr::var(var), ty, loans)
        }
    }

    fn declare(&mut self, var: Var, ty: RustType, loans: Loans) {
        self.shapes.declare(var, ty.clone());
        self.vars.declare(var, ty, loans);
    }

    fn std(&self, item: Std) -> Expr {
        Expr::path(self.dialect.std(item))
    }

    fn fault(&mut self, fault: Unprintable) {
        self.toll.faults.push(fault);
    }

    fn not_const(&mut self, what: &'static str) {
        if self.model.stub.is_const {
            self.fault(Unprintable::NotConst(what));
        }
    }

    /// Writes `nodes` in the order in which Rust evaluates them.
    fn in_order(
        &mut self,
        nodes: &[Node],
        live: Live<'_>,
        write: &mut dyn FnMut(&mut Self, usize, Live<'_>) -> Val,
    ) -> Vec<Val> {
        let (mut held, mut vals) = (live.to_vec(), Vec::new());
        for index in 0..nodes.len() {
            let val = write(self, index, &self.vars.before(&nodes[index + 1..], &held));
            held.extend(val.held());
            vals.push(val);
        }
        vals
    }

    /// Writes something without paying for it yet.
    fn attempt<T>(&mut self, way: Way<'_, 'w, T>) -> (T, Toll) {
        self.effort.attempt();
        let outer = std::mem::take(&mut self.toll);
        let written = way(self);
        (written, std::mem::replace(&mut self.toll, outer))
    }

    fn commit<T>(&mut self, (written, toll): (T, Toll)) -> T {
        self.toll.add(toll);
        written
    }

    /// Replaces `best` if `way` is cheaper.
    fn retry<T>(&mut self, best: &mut (T, Toll), way: Way<'_, 'w, T>) {
        if self.effort.retry() {
            let other = self.attempt(way);
            if other.1.weight() < best.1.weight() {
                *best = other;
            }
        }
    }

    /// The `preferred` way, unless it has a price that the `other` lowers.
    fn either<T>(&mut self, preferred: Way<'_, 'w, T>, other: Way<'_, 'w, T>) -> T {
        let mut best = self.attempt(preferred);
        if best.1.is_avoidable() {
            self.retry(&mut best, other);
        }
        self.commit(best)
    }
}

fn borrowed_places(loans: &[Loan]) -> impl Iterator<Item = Place> {
    loans.iter().filter_map(|loan| match loan {
        Loan::Local(place) => Some(place.clone()),
        _ => None,
    })
}

fn all_loans(vals: &[Val]) -> Loans {
    vals.iter()
        .flat_map(|val| val.loans.iter().cloned())
        .collect_vec()
}

fn exprs(vals: Vec<Val>) -> Vec<Expr> {
    vals.into_iter().map_vec(|val| val.expr)
}

impl Val {
    /// The loans of a reference to this value.
    fn holder(&self) -> Loans {
        match &self.home {
            Home::Temporary => vec![Loan::Temporary],
            Home::Owned(place) => vec![Loan::Local(place.clone())],
            Home::Shared(loans) => loans.clone(),
        }
    }

    /// The places that must stay put while this value waits to be used.
    fn held(&self) -> Vec<Place> {
        borrowed_places(&[self.holder(), self.loans.clone()].concat()).collect_vec()
    }

    fn is_movable(&self, live: Live<'_>) -> bool {
        match &self.home {
            Home::Temporary => true,
            Home::Owned(place) => !live.iter().any(|later| later.overlaps(place)),
            Home::Shared(_) => false,
        }
    }
}
