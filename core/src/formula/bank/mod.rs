//! Formulas from the bottom up, by type and cost, one for each behaviour on a scope's rows.
//!
//! It knows nothing of goals. A shelf is filled only as far as somebody asks.

pub mod calculator;
pub mod constants;
mod grow;
mod instances;
pub mod producer;
mod scope;
pub mod universe;
mod write;

pub use scope::{Row, Scope, ScopeId};
pub use write::{Found, combine, field_if_any, keep_best};

use crate::flat::{Flat, Index, mix};

use crate::op::{Fit, Inverse};
use crate::{Collect, Library, Op, Problem, TypeId, ValueId, Var};
use calculator::{Action, Calculator, Form, MOST_OPERANDS};
use constants::Inventory;
use producer::Producer;

use std::rc::Rc;
use universe::Universe;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExprId(pub usize);

const NO_EXPR: ExprId = ExprId(usize::MAX);
/// For [`Expr::small`].
const NOT_SMALL: u8 = u8::MAX;

/// A formula.
#[derive(Clone, Copy, Debug)]
pub struct Expr {
    pub action: Action,
    pub operands: [ExprId; MOST_OPERANDS],
    pub scope: ScopeId,
    pub cost: u32,
    /// A bit for each variable of its own scope that it has.
    pub uses: u32,
    /// The operation whose result it is, or holds, or takes out of an `Option`.
    pub head: Option<Op>,
    /// Whether it is only another number at this type.
    is_converted: bool,
    pub is_constant: bool,
    /// See [`producer::Role::Simple`].
    pub is_simple: bool,
    /// Its value, if it is a small natural number.
    small: u8,
    /// Where its values on the scope's rows start.
    column: usize,
    /// The next formula that has the same values.
    twin: ExprId,
    /// The scope of closures on its elements, once that has been asked for.
    within: Option<Option<ScopeId>>,
}

/// The formulas of one type in one scope, cheapest first.
#[derive(Default)]
struct Shelf {
    exprs: Flat<ExprId>,
    /// Where those of each cost end.
    ends: Flat<usize>,
}

/// What all scopes share of a type.
pub struct Stock {
    pub producers: Vec<Producer>,
    /// Those of them that can be run backwards.
    pub invertible: Vec<(Op, Producer)>,
    constants: Vec<(ValueId, u32)>,
}

pub struct Bank {
    pub calculator: Calculator,
    pub universe: Universe,
    pub scopes: Vec<Scope>,
    /// The behaviour that is sought in the end, whose every formula may be a rival.
    pub prized: u64,
    inventory: Inventory,
    /// What [`Op::fit`] has said of each pair, for a first operand and for a later one.
    fits: Box<[[Option<Fit>; 2]]>,
    stocks: Vec<Option<Rc<Stock>>>,
    scope_ids: Index,
    exprs: Flat<Expr>,
    columns: Flat<ValueId>,
    /// The cheapest formula of each behaviour.
    behaviours: Index,
    next_var: u32,
}

/// Where the hash of a behaviour starts. A scope and a view on it have different `owner`s.
pub fn seed(owner: usize, ty: TypeId) -> u64 {
    mix(mix(1, owner as u32), ty.0)
}

/// The hash of a behaviour, which stands in for it.
pub fn behaviour(owner: usize, ty: TypeId, values: &[ValueId]) -> u64 {
    let (mut hash, mut at) = (seed(owner, ty), 0);
    while at < values.len() {
        hash = mix(hash, values[at].0);
        at += 1;
    }
    hash
}

impl Bank {
    /// An empty bank. Whoever uses it first calls [`Bank::swap_library`].
    pub fn new(library: &mut Library, problem: &Problem) -> Self {
        let mut calculator = Calculator::new(problem);
        let universe = Universe::new(&mut library.types, problem);
        calculator.steps += 100 * universe.types.len() as u64;
        Self {
            calculator,
            universe,
            scopes: Vec::new(),
            prized: 0,
            inventory: Inventory::new(library, problem),
            fits: [[None; 2]].repeat(Op::ALL.len().pow(2)).into(),
            stocks: Vec::new(),
            scope_ids: Index::default(),
            exprs: Flat::default(),
            columns: Flat::default(),
            behaviours: Index::default(),
            // The names of a recursive step may follow the parameters.
            next_var: problem.params.len() as u32 + 3,
        }
    }

    /// Borrows the shared library for the calculator, or gives it back.
    pub fn swap_library(&mut self, library: &mut Library) {
        std::mem::swap(library, &mut self.calculator.library);
    }

    pub fn fresh_var(&mut self) -> Var {
        self.next_var += 1;
        Var(self.next_var - 1)
    }

    #[inline(always)]
    pub fn expr(&self, id: ExprId) -> &Expr {
        self.exprs.at(id.0)
    }

    #[inline(always)]
    pub fn value(&self, id: ExprId, row: usize) -> ValueId {
        self.columns.get(self.exprs.at(id.0).column + row)
    }

    #[inline(always)]
    pub fn form(&self, id: ExprId) -> Form {
        self.exprs.at(id.0).action.form
    }

    #[inline(always)]
    pub fn ty(&self, id: ExprId) -> TypeId {
        self.exprs.at(id.0).action.ty
    }

    /// The values of a formula on all rows of its scope.
    pub fn column(&self, id: ExprId) -> Vec<ValueId> {
        let expr = self.expr(id);
        self.columns
            .slice(expr.column, self.scopes[expr.scope.0].rows.len())
            .to_vec()
    }

    /// The formula that has been shelved with the behaviour of this hash.
    pub fn find(&self, behaviour: u64) -> Option<ExprId> {
        Some(ExprId(self.behaviours.find(behaviour, |_| true)? as usize))
    }

    /// The formulas of a type that cost at most `cost`, cheapest first.
    pub fn up_to(&mut self, scope: ScopeId, ty: TypeId, cost: u32) -> &[ExprId] {
        let end = self.shelved(scope, ty, cost).1;
        self.shelf(scope, ty).exprs.slice(0, end)
    }

    pub fn stock(&mut self, ty: TypeId) -> Rc<Stock> {
        let at = ty.0 as usize;
        if self.stocks.len() <= at {
            self.stocks.resize(at + 1, None);
        }
        if let Some(stock) = &self.stocks[at] {
            return stock.clone();
        }
        let Calculator {
            library,
            problem,
            steps,
            ..
        } = &mut self.calculator;
        let producers = producer::of_type(library, problem, &self.universe, ty);
        let invertible = producers.iter().filter_map(|it| match it.action.form {
            Form::Op(op) if op.entry().inverse != Inverse::Unknown => Some((op, *it)),
            _ => None,
        });
        let stock = Rc::new(Stock {
            invertible: invertible.collect_vec(),
            producers,
            constants: self.inventory.of_type(library, ty),
        });
        *steps += 500 + 50 * (stock.producers.len() + self.universe.types.len()) as u64;
        self.stocks[at] = Some(stock.clone());
        stock
    }

    #[inline(always)]
    fn shelf(&mut self, scope: ScopeId, ty: TypeId) -> &mut Shelf {
        let (shelves, at) = (&mut self.scopes[scope.0].shelves, ty.0 as usize);
        if shelves.len() <= at {
            shelves.resize_with(at + 1, Shelf::default);
        }
        &mut shelves[at]
    }

    /// The value of a formula where its scope's variables have other `values`.
    pub fn run(&mut self, id: ExprId, outer: usize, values: &[ValueId]) -> ValueId {
        let expr = *self.expr(id);
        match expr.action.form {
            Form::Var(at) => return values[at],
            Form::Constant(value) => return value,
            Form::Outer => return self.value(expr.operands[0], outer),
            Form::Helper(_) if expr.action.arity == 0 => return self.value(id, 0),
            _ => self.calculator.steps += 2,
        }
        let (mut operands, mut at) = ([ValueId::UNIT; MOST_OPERANDS], 0);
        while at < expr.action.arity {
            if self.expr(expr.operands[at]).scope.0 != expr.scope.0 {
                return self.run_closure(id, values);
            }
            operands[at] = self.run(expr.operands[at], outer, values);
            at += 1;
        }
        self.calculator.apply(&expr.action, operands)
    }

    /// A closure has no rows for other values, so its term is run. A step of a loop is not worth that.
    fn run_closure(&mut self, id: ExprId, values: &[ValueId]) -> ValueId {
        let scope = &self.scopes[self.expr(id).scope.0];
        if scope.outer.is_some() {
            return calculator::FAULT;
        }
        let vars = scope.vars.iter().map(|it| it.var);
        let (bound, term) = (
            vars.zip(values.iter().copied()).collect_vec(),
            self.term(id).term,
        );
        self.calculator.eval(&term, &bound)
    }
}
