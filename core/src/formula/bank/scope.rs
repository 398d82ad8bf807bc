//! Scopes: variables, with their values on each of some rows.

use super::calculator::{Action, FAULT, Form};
use super::universe::element;
use super::{Bank, ExprId, Shelf};
use crate::flat::mix;
use crate::{Binding, Collect, TypeId, ValueId, Var};

/// More elements than this make a closure too slow to look for.
const MOST_ROWS: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScopeId(pub usize);

/// The values of a scope's variables in one case.
#[derive(Clone, Debug)]
pub struct Row {
    /// The row of the enclosing scope within which it lies.
    pub outer: usize,
    pub values: Vec<ValueId>,
}

pub struct Scope {
    pub outer: Option<ScopeId>,
    /// How many closures it is in.
    pub depth: u32,
    pub vars: Vec<Binding>,
    pub rows: Vec<Row>,
    /// The variables and their fields, which are shelved when their cost comes up.
    pub(super) names: Vec<ExprId>,
    /// By type.
    pub(super) shelves: Vec<Shelf>,
    /// The scopes of the closures in it.
    closures: Vec<ScopeId>,
    /// For a closure, where the rows of each outer row start, and where the last end.
    pub starts: Vec<usize>,
}

impl Scope {
    /// The row of a closure's scope that has this element.
    pub fn row_of(&self, outer: usize, element: ValueId) -> Option<usize> {
        let (rows, mut at, end) = (&self.rows[..], self.starts[outer], self.starts[outer + 1]);
        while at < end && rows[at].values[0].0 != element.0 {
            at += 1;
        }
        (at < end).then_some(at)
    }

    /// What its many rows add to the price of looking in it.
    pub fn crowding(&self) -> u32 {
        (self.rows.len() / 20).max(1).ilog2()
    }
}

impl Bank {
    /// The scope with variables of these types and these rows. The same ones give the same scope.
    pub fn scope(&mut self, outer: Option<ScopeId>, types: &[TypeId], rows: Vec<Row>) -> ScopeId {
        let mut hash = mix(
            types.len() as u64,
            outer.map_or(u32::MAX, |outer| outer.0 as u32),
        );
        types.iter().for_each(|ty| hash = mix(hash, ty.0));
        for row in &rows {
            hash = row
                .values
                .iter()
                .fold(mix(hash, row.outer as u32), |hash, value| {
                    mix(hash, value.0)
                });
        }
        self.calculator.steps += 5 * rows.len() as u64;
        if let Some(known) = self.scope_ids.find(hash, |_| true) {
            return ScopeId(known as usize);
        }
        let id = ScopeId(self.scopes.len());
        self.scope_ids.insert(hash, id.0 as u32);
        // The variables of every outermost scope are the function's parameters.
        let vars = types.iter().enumerate().map_vec(|(at, &ty)| {
            let var = if outer.is_none() {
                Var(at as u32)
            } else {
                self.fresh_var()
            };
            Binding { var, ty }
        });
        self.scopes.push(Scope {
            outer,
            depth: outer.map_or(0, |outer| self.scopes[outer.0].depth),
            vars,
            rows,
            names: Vec::new(),
            shelves: Vec::new(),
            closures: Vec::new(),
            starts: Vec::new(),
        });
        self.name_variables(id);
        id
    }

    /// Makes a formula of each variable, and of each field of one. Many of a type cost more each.
    fn name_variables(&mut self, id: ScopeId) {
        const MOST_NAMES: usize = 60;
        let mut names = Vec::new();
        for (at, binding) in self.scopes[id.0].vars.clone().into_iter().enumerate() {
            let column = self.scopes[id.0].rows.iter().map_vec(|row| row.values[at]);
            let name = self.leaf(id, Action::new(Form::Var(at), binding.ty, 0), &[], &column);
            self.exprs.at_mut(name.0).uses = 1 << at.min(31);
            names.push(name);
        }
        let mut next = 0;
        while next < names.len() && names.len() < MOST_NAMES {
            let whole = names[next];
            let (types, column) = (&self.calculator.library.types, self.column(whole));
            let fields = types.projections(self.ty(whole)).unwrap_or_default();
            let mut parts = fields
                .iter()
                .enumerate()
                .map_vec(|(at, &ty)| (Form::Field(at), ty));
            // A window or a pair of neighbours is as good as a tuple.
            if let Some(ty) =
                element(types, self.ty(whole)).filter(|_| self.scopes[id.0].outer.is_some())
            {
                let length = |&items: &ValueId| self.calculator.library.values.parts(items).len();
                let is_fixed = |&count: &usize| {
                    column.len() > 3 && column.iter().all(|it| length(it) == count)
                };
                parts.extend(
                    (0..(2..=3).find(is_fixed).unwrap_or(0)).map(|at| (Form::Item(at), ty)),
                );
            }
            for (form, ty) in parts {
                let action = Action::new(form, ty, 1);
                let column = column
                    .iter()
                    .map_vec(|&value| self.calculator.unary(&action, value));
                names.push(self.leaf(id, action, &[whole], &column));
            }
            next += 1;
        }
        for &name in &names {
            let ty = self.ty(name);
            let alike = names.iter().filter(|&&other| self.ty(other) == ty).count();
            self.exprs.at_mut(name.0).cost = 1 + u32::from(alike > 4) + u32::from(alike > 10);
        }
        self.scopes[id.0].names = names;
    }

    /// The scope of a closure on the elements of these sequences, one for each row of `outer`.
    /// It may have further elements.
    pub fn closure_scope(
        &mut self,
        outer: ScopeId,
        ty: TypeId,
        sequences: &[ValueId],
    ) -> Option<ScopeId> {
        let element = element(&self.calculator.library.types, ty)?;
        let (mut rows, mut starts) = (Vec::new(), vec![0]);
        for (at, &sequence) in sequences.iter().enumerate() {
            let mut seen: Vec<ValueId> = Vec::new();
            for &item in self.calculator.elements(sequence).unwrap_or_default() {
                if !seen.contains(&item) {
                    seen.push(item);
                    rows.push(Row {
                        outer: at,
                        values: vec![item],
                    });
                }
                if rows.len() > MOST_ROWS {
                    return None;
                }
            }
            starts.push(rows.len());
        }
        let siblings = &self.scopes[outer.0].closures;
        self.calculator.steps += 10 * rows.len() as u64 + 3 * siblings.len() as u64;
        let known = siblings.iter().copied().find(|sibling| {
            let scope = &self.scopes[sibling.0];
            scope.vars[0].ty == element
                && (rows.len()..=3 * rows.len() + 10).contains(&scope.rows.len())
                && rows
                    .iter()
                    .all(|row| scope.row_of(row.outer, row.values[0]).is_some())
        });
        if known.is_some() || rows.len() < 2 || self.scopes[outer.0].depth >= 2 {
            return known;
        }
        let id = self.scope(Some(outer), &[element], rows);
        self.scopes[id.0].depth = self.scopes[outer.0].depth + 1;
        self.scopes[id.0].starts = starts;
        self.scopes[outer.0].closures.push(id);
        Some(id)
    }

    /// Like [`Bank::closure_scope`], for a formula.
    pub fn scope_within(&mut self, source: ExprId) -> Option<ScopeId> {
        let expr = *self.expr(source);
        if let Some(known) = expr.within {
            return known;
        }
        let scope = self.closure_scope(expr.scope, expr.action.ty, &self.column(source));
        self.exprs.at_mut(source.0).within = Some(scope);
        scope
    }

    /// The result of an operation on one row of `source` and the closure with this `body`.
    pub fn apply_closure(
        &mut self,
        action: &Action,
        source: ExprId,
        body: ExprId,
        row: usize,
    ) -> ValueId {
        let (sequence, body) = (self.value(source, row), self.exprs.at(body.0));
        if sequence.0 == FAULT.0 {
            return FAULT;
        }
        let scope = &self.scopes[body.scope.0];
        let (rows, mut at, end) = (&scope.rows[..], scope.starts[row], scope.starts[row + 1]);
        self.calculator.answers.truncate(0);
        self.calculator.steps += (end - at) as u64;
        while at < end {
            self.calculator
                .answers
                .push((rows[at].values[0], self.columns.get(body.column + at)));
            at += 1;
        }
        self.calculator.with_answers(action, sequence)
    }

    /// Every variable that a row has, with its value.
    pub fn bound(&self, mut id: ScopeId, mut row: usize) -> Vec<(Var, ValueId)> {
        let mut bound = Vec::new();
        loop {
            let scope = &self.scopes[id.0];
            let values = scope.rows[row].values.iter();
            bound.extend(
                scope
                    .vars
                    .iter()
                    .zip(values)
                    .map(|(binding, &value)| (binding.var, value)),
            );
            let Some(outer) = scope.outer else {
                return bound;
            };
            (id, row) = (outer, scope.rows[row].outer);
        }
    }
}
