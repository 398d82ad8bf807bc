//! Goals, and the search for their terms: look in the bank, then run the rules.
//!
//! *Effort* bounds the search and not the result. A formula of the bank may cost as much as the
//! effort, and a rule takes from it only as much as it has to guess.

use super::bank::constants::written;
use super::bank::universe::Standing;
use super::bank::{Bank, ExprId, Found, Row, Scope, ScopeId, behaviour, keep_best};
use super::rules::RULES;
use super::view::{View, Views};
use crate::flat::Index;
use crate::ordered::Sort;
use crate::{Collect, Term, Type, TypeId, Types, ValueId, Values, Var};

pub type Effort = i32;

/// With less, no rule has anything left for its parts.
const LEAST_FOR_RULES: Effort = 2;
/// How much more effort goes into a goal that has a term, in search of better ones and of rivals.
const AFTERTHOUGHT: Effort = 3;

/// The values that a term must have.
#[derive(Clone, Debug)]
pub struct Goal {
    pub view: View,
    pub ty: TypeId,
    /// One for each row of the view.
    pub values: Vec<ValueId>,
}

impl Goal {
    /// A goal on the same rows.
    pub fn with(&self, ty: TypeId, values: Vec<ValueId>) -> Self {
        Self {
            view: self.view.clone(),
            ty,
            values,
        }
    }

    pub fn is_constant(&self) -> bool {
        let (values, mut at) = (&self.values[..], 1);
        while at < values.len() && values[at].0 == values[0].0 {
            at += 1;
        }
        at >= values.len()
    }
}

struct Attempt {
    effort: Effort,
    /// The most that is worth spending, now that it has a term.
    enough: Effort,
    found: Vec<Found>,
}

pub struct Solver {
    pub bank: Bank,
    views: Views,
    attempt_ids: Index,
    attempts: Vec<Attempt>,
}

impl Solver {
    pub fn new(bank: Bank) -> Self {
        Self {
            bank,
            views: Views::default(),
            attempt_ids: Index::default(),
            attempts: Vec::new(),
        }
    }

    /// The cheapest few terms that meet `goal` and can be found with this effort.
    pub fn solve(&mut self, goal: &Goal, effort: Effort) -> Vec<Found> {
        if effort < 0 || self.bank.calculator.is_spent() {
            return Vec::new();
        }
        if effort < LEAST_FOR_RULES {
            return self.look_up(goal, effort);
        }
        let at = self.attempt(goal);
        let attempt = &mut self.attempts[at];
        let mut found = attempt.found.clone();
        self.bank.calculator.steps += 20 + 40 * found.len() as u64;
        // A goal that is being worked on is known as well, so no rule goes round in a circle.
        let mut effort = effort.min(attempt.enough);
        if effort <= attempt.effort {
            return found;
        }
        attempt.effort = effort;
        // A cheap term is likely, and then the bank need not grow so far.
        if found.is_empty() && effort > 6 {
            found = self.look_up(goal, 3);
        }
        if let Some(best) = found.first() {
            effort = effort.min(best.cost as Effort + AFTERTHOUGHT);
        }
        found.extend(self.look_up(goal, effort));
        for rule in RULES {
            keep_best(&mut found);
            let effort = found
                .first()
                .map_or(effort, |best| effort.min(best.cost as Effort));
            self.bank.calculator.steps += 4;
            found.extend(rule(self, goal, effort));
        }
        keep_best(&mut found);
        self.bank.calculator.steps += 100 * found.len() as u64;
        if let Some(best) = found.first() {
            self.attempts[at].enough = best.cost as Effort + AFTERTHOUGHT;
            self.attempts[at].found = found.clone();
        }
        found
    }

    /// The best few terms of each rule. Unlike [`Solver::solve`] it lets no term end the search or
    /// crowd out those of another rule, since the score may think otherwise of it.
    pub fn survey(&mut self, goal: &Goal, effort: Effort) -> Vec<Found> {
        const FROM_EACH_RULE: usize = 6;
        let mut all = self.look_up(goal, effort);
        // The score will hold an unused parameter against the cheaper ones.
        if let Some(expr) = self.bank.find(self.bank.prized) {
            let count = self.scope(goal).vars.len().min(31);
            all.extend(self.bank.twins_using(expr, (1 << count) - 1));
        }
        let at = self.attempt(goal);
        self.attempts[at].effort = Effort::MAX;
        for rule in RULES {
            let mut found = rule(self, goal, effort);
            keep_best(&mut found);
            self.spend(100 * found.len());
            all.extend(found.into_iter().take(FROM_EACH_RULE));
        }
        all
    }

    /// Where the record of a goal is.
    fn attempt(&mut self, goal: &Goal) -> usize {
        let hash = behaviour(goal.view.id, goal.ty, &goal.values);
        let at = self
            .attempt_ids
            .find(hash, |_| true)
            .map_or(self.attempts.len(), |at| at as usize);
        if at == self.attempts.len() {
            self.attempt_ids.insert(hash, at as u32);
            self.attempts.push(Attempt {
                effort: 0,
                enough: Effort::MAX,
                found: Vec::new(),
            });
        }
        at
    }

    pub fn look_up(&mut self, goal: &Goal, effort: Effort) -> Vec<Found> {
        let exprs = self.views.find(
            &mut self.bank,
            &goal.view,
            goal.ty,
            &goal.values,
            effort as u32,
        );
        let mut found = Vec::new();
        for (rank, expr) in exprs.into_iter().enumerate() {
            found.extend(self.bank.terms(expr, if rank == 0 { 4 } else { 0 }));
        }
        if goal.is_constant()
            && let Some((term, cost)) =
                written(&self.bank.calculator.library, goal.values[0], goal.ty)
        {
            // What is computed and comes out the same each time is likelier a constant.
            for other in found.iter_mut().filter(|_| goal.values.len() > 1) {
                other.cost += 2 * u32::from(matches!(other.term, Term::Op(..)));
            }
            found.push(Found { cost, term });
        }
        keep_best(&mut found);
        found
    }

    /// One formula of a type for each behaviour on the goal's rows, up to a cost.
    pub fn known(&mut self, goal: &Goal, ty: TypeId, cost: Effort) -> Vec<ExprId> {
        if cost < 1 || self.bank.calculator.is_spent() {
            return Vec::new();
        }
        self.views
            .up_to(&mut self.bank, &goal.view, ty, cost as u32)
    }

    /// Like [`Solver::known`], for each type of a kind, cheapest first and without constants.
    pub fn known_where(
        &mut self,
        goal: &Goal,
        cost: Effort,
        is_wanted: &dyn Fn(&Types, TypeId) -> bool,
    ) -> Vec<ExprId> {
        let mut all = Vec::new();
        for at in (0..self.bank.universe.types.len()).filter(|_| cost > 0) {
            let ty = self.bank.universe.types[at].0;
            self.spend(2);
            if is_wanted(self.types(), ty) {
                all.extend(self.known(goal, ty, cost));
            }
        }
        all.retain(|&expr| !self.bank.expr(expr).is_constant);
        self.spend(3 * all.len());
        all.order_by_key(|&expr| self.bank.expr(expr).cost);
        all
    }

    /// The goal of a scope that has these rows with these values.
    pub fn goal(&mut self, scope: ScopeId, ty: TypeId, mut wanted: Vec<(usize, ValueId)>) -> Goal {
        wanted.order_by_key(|entry| entry.0);
        self.spend(20 + 4 * wanted.len());
        let view = self
            .views
            .of(&self.bank, scope, wanted.iter().map_vec(|entry| entry.0));
        Goal {
            view,
            ty,
            values: wanted.into_iter().map_vec(|entry| entry.1),
        }
    }

    /// A goal with the value that `pick` gives for each position in `goal`, if it gives any.
    pub fn part(
        &mut self,
        goal: &Goal,
        ty: TypeId,
        pick: &dyn Fn(usize) -> Option<ValueId>,
    ) -> Goal {
        let wanted = goal
            .view
            .rows
            .iter()
            .enumerate()
            .filter_map(|(at, &row)| Some((row, pick(at)?)));
        self.goal(goal.view.scope, ty, wanted.collect_vec())
    }

    /// The same goal in a scope with more variables, which have these values on each row.
    pub fn with_names(&mut self, goal: &Goal, types: &[TypeId], values: Vec<Vec<ValueId>>) -> Goal {
        let rows = goal.view.rows.iter().zip(values);
        let rows = rows.map_vec(|(&outer, values)| Row { outer, values });
        let scope = self.bank.scope(Some(goal.view.scope), types, rows);
        self.goal(
            scope,
            goal.ty,
            goal.values.iter().copied().enumerate().collect_vec(),
        )
    }

    /// The values of a formula on the goal's rows.
    pub fn column(&mut self, goal: &Goal, expr: ExprId) -> Vec<ValueId> {
        let (rows, mut at) = (&*goal.view.rows, 0);
        let mut column = goal.values.clone();
        let values = &mut column[..];
        while at < rows.len() {
            values[at] = self.bank.value(expr, rows[at]);
            at += 1;
        }
        self.spend(3 + at / 2);
        column
    }

    /// The value of a term on the row at a position in the goal.
    pub fn value_at(&mut self, goal: &Goal, term: &Term, at: usize) -> ValueId {
        let bound = self.bank.bound(goal.view.scope, goal.view.rows[at]);
        self.bank.calculator.eval(term, &bound)
    }

    pub fn meets_at(&mut self, goal: &Goal, term: &Term, at: usize) -> bool {
        self.value_at(goal, term, at) == goal.values[at]
    }

    pub fn meets(&mut self, goal: &Goal, term: &Term) -> bool {
        (0..goal.values.len()).all(|at| self.meets_at(goal, term, at))
    }

    /// Those of `found` that meet the goal.
    pub fn checked(&mut self, goal: &Goal, mut found: Vec<Found>) -> Vec<Found> {
        found.retain(|found| self.meets(goal, &found.term));
        found
    }

    /// A goal on the same rows, for what `convert` makes of each value.
    pub fn converted(
        &mut self,
        goal: &Goal,
        ty: TypeId,
        convert: &dyn Fn(&mut Values, ValueId) -> ValueId,
    ) -> Goal {
        goal.with(
            ty,
            goal.values
                .iter()
                .map_vec(|&value| convert(self.values(), value)),
        )
    }

    pub fn scope(&self, goal: &Goal) -> &Scope {
        &self.bank.scopes[goal.view.scope.0]
    }

    /// The variables of a scope.
    pub fn vars(&self, scope: ScopeId) -> Vec<Var> {
        self.bank.scopes[scope.0].vars.iter().map_vec(|it| it.var)
    }

    /// What the many rows of a scope take from the effort.
    pub fn crowding(&self, scope: ScopeId) -> Effort {
        self.bank.scopes[scope.0].crowding() as Effort
    }

    /// The formulas of a scope that have one of its variables, cheapest first.
    pub fn bodies(&mut self, scope: ScopeId, ty: TypeId, cost: Effort) -> Vec<ExprId> {
        let mut all = self.bank.up_to(scope, ty, cost.max(0) as u32).to_vec();
        all.retain(|&body| self.bank.expr(body).uses != 0);
        all
    }

    #[inline(always)]
    pub fn int(&self, value: ValueId) -> Option<i128> {
        self.bank.calculator.int(value)
    }

    #[inline(always)]
    pub fn text(&self, value: ValueId) -> Option<&str> {
        self.bank.calculator.text(value)
    }

    #[inline(always)]
    pub fn items(&self, value: ValueId) -> Option<&[ValueId]> {
        self.bank.calculator.elements(value)
    }

    pub fn standing(&self, ty: TypeId) -> Option<Standing> {
        self.bank.universe.standing(ty)
    }

    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.bank.calculator.is_spent()
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) {
        self.bank.calculator.steps += steps as u64;
    }

    #[inline(always)]
    pub fn cost(&self, expr: ExprId) -> Effort {
        self.bank.expr(expr).cost as Effort
    }

    #[inline(always)]
    pub fn types(&self) -> &Types {
        &self.bank.calculator.library.types
    }

    pub fn types_mut(&mut self) -> &mut Types {
        &mut self.bank.calculator.library.types
    }

    pub fn shape(&self, ty: TypeId) -> &Type {
        self.types().get(ty)
    }

    #[inline(always)]
    pub fn values(&mut self) -> &mut Values {
        &mut self.bank.calculator.library.values
    }
}
