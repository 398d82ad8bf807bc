//! Fills a shelf with the formulas of the next cost.

use super::calculator::{Action, FAULT, Form, MOST_OPERANDS};
use super::producer::{Producer, Role};
use super::scope::Scope;
use super::{Bank, Expr, ExprId, NO_EXPR, NOT_SMALL, ScopeId, seed};
use crate::flat::mix;
use crate::op::Fit;
use crate::{Collect, ComponentId, Op, Term, Type, TypeId, ValueId};

/// The dearest formula of an outer scope that a closure or an arm may use.
const DEAREST_OUTER: u32 = 7;
/// A formula is kept beside a cheaper one with the same values if it costs at most this much more.
const TWIN_MARGIN: u32 = 3;
/// What it costs to take an operand that programmers seldom would.
const ODD: u32 = 3;
const MOST_TWINS: usize = 3;
const MOST_PRIZED_TWINS: usize = 14;

/// A formula whose operands are being chosen.
struct Draft<'p> {
    producer: &'p Producer,
    scope: ScopeId,
    cost: u32,
    operands: [ExprId; MOST_OPERANDS],
}

impl Bank {
    /// Where the formulas of exactly this cost start and end on their shelf.
    pub(super) fn shelved(&mut self, scope: ScopeId, ty: TypeId, cost: u32) -> (usize, usize) {
        loop {
            let ends = &self.shelf(scope, ty).ends;
            let (next, cost) = (ends.len(), cost as usize);
            if cost < next {
                return (
                    if cost == 0 { 0 } else { ends.get(cost - 1) },
                    ends.get(cost),
                );
            }
            if next > 0 {
                self.grow(scope, ty, next as u32);
            }
            let shelf = self.shelf(scope, ty);
            shelf.ends.push(shelf.exprs.len());
        }
    }

    fn grow(&mut self, scope: ScopeId, ty: TypeId, cost: u32) {
        self.calculator.steps += 10;
        if cost <= DEAREST_OUTER {
            self.shelve_leaves(scope, ty, cost);
        }
        if cost == 1 && !matches!(self.calculator.library.types.get(ty), Type::Seq(_)) {
            return;
        }
        let stock = self.stock(ty);
        for producer in &stock.producers {
            if producer.bits + producer.action.arity as u32 > cost || self.calculator.is_spent() {
                break;
            }
            let operands = [NO_EXPR; MOST_OPERANDS];
            let mut draft = Draft {
                producer,
                scope,
                cost,
                operands,
            };
            self.choose(&mut draft, 0, cost - producer.bits);
        }
    }

    /// Shelves the names, the constants and the formulas of the enclosing scope.
    fn shelve_leaves(&mut self, scope: ScopeId, ty: TypeId, cost: u32) {
        let mut leaves = Vec::new();
        for &name in self.scopes[scope.0].names.iter().filter(|_| cost <= 3) {
            if self.ty(name) == ty && self.expr(name).cost == cost {
                leaves.push(name);
            }
        }
        let rows = self.scopes[scope.0].rows.len();
        if let Some(outer) = self.scopes[scope.0].outer {
            let (start, end) = self.shelved(outer, ty, cost);
            for at in start..end {
                let original = self.shelf(outer, ty).exprs.get(at);
                let mut column = Vec::with_capacity(rows);
                for row in &self.scopes[scope.0].rows {
                    column.push(self.value(original, row.outer));
                }
                let copy = self.leaf(scope, Action::new(Form::Outer, ty, 1), &[original], &column);
                let (original, expr) = (*self.expr(original), self.exprs.at_mut(copy.0));
                (expr.is_constant, expr.is_simple) = (original.is_constant, original.is_simple);
                (expr.head, expr.is_converted) = (original.head, original.is_converted);
                (expr.small, expr.uses) = (original.small, 0);
                leaves.push(copy);
            }
        } else if cost > 1 {
            let stock = self.stock(ty);
            let priced = stock.constants.iter().filter(|it| it.1 == cost);
            let mut constants = priced.map_vec(|it| (Form::Constant(it.0), it.0));
            for at in (0..self.calculator.problem.components.len()).filter(|_| cost == 2) {
                if self.calculator.problem.components[at].ty == ty {
                    let value = self.calculator.eval(&Term::Component(ComponentId(at)), &[]);
                    // A constant that has a name comes before a literal with its value.
                    constants.insert(0, (Form::Helper(at), value));
                }
            }
            for (form, value) in constants {
                let constant =
                    self.leaf(scope, Action::new(form, ty, 0), &[], &[value].repeat(rows));
                let small = self
                    .calculator
                    .int(value)
                    .and_then(|n| u8::try_from(n).ok());
                let expr = self.exprs.at_mut(constant.0);
                expr.small = small.unwrap_or(NOT_SMALL);
                (expr.is_constant, expr.uses) = (form == Form::Constant(value), 0);
                leaves.push(constant);
            }
        }
        for leaf in leaves {
            self.exprs.at_mut(leaf.0).cost = cost;
            let hash = super::behaviour(scope.0, ty, &self.column(leaf));
            match self.find(hash) {
                // What a few rows make constant is no reason to lose the constant.
                Some(first) if !self.expr(leaf).is_constant || self.expr(first).is_constant => {
                    if let Some(last) = self.room_for_twin(first, cost, self.expr(leaf).uses, hash)
                    {
                        self.exprs.at_mut(last.0).twin = leaf;
                    }
                }
                known => {
                    self.shelf(scope, ty).exprs.push(leaf);
                    if known.is_none() {
                        self.behaviours.insert(hash, leaf.0 as u32);
                    }
                }
            }
        }
    }

    /// A simple formula with these values, which is on no shelf yet.
    pub(super) fn leaf(
        &mut self,
        scope: ScopeId,
        action: Action,
        inner: &[ExprId],
        column: &[ValueId],
    ) -> ExprId {
        let mut operands = [NO_EXPR; MOST_OPERANDS];
        operands[..inner.len()].copy_from_slice(inner);
        let expr = Expr {
            action,
            operands,
            scope,
            cost: 1,
            uses: inner.first().map_or(0, |&whole| self.expr(whole).uses),
            head: None,
            is_converted: false,
            is_constant: false,
            is_simple: true,
            small: NOT_SMALL,
            column: self.columns.len(),
            twin: NO_EXPR,
            within: None,
        };
        self.calculator.steps += 15 + 2 * column.len() as u64;
        for &value in column {
            self.columns.push(value);
        }
        self.exprs.push(expr);
        ExprId(self.exprs.len() - 1)
    }

    /// Tries each way to spend `budget` on the operands from `at` on.
    fn choose(&mut self, draft: &mut Draft, at: usize, budget: u32) {
        let producer = draft.producer;
        let ((ty, role), later) = (
            producer.operands[at],
            (producer.action.arity - at - 1) as u32,
        );
        let (mut scope, mut budget) = (draft.scope, budget);
        if let Role::Closure = role {
            // A closure that does more than pass its element on costs at least this.
            let source = self.ty(draft.operands[0]);
            if budget < 3
                && source.0 == producer.action.ty.0
                && matches!(producer.action.form, Form::Op(Op::Map | Op::Filter))
            {
                return;
            }
            let Some(inner) = self.scope_within(draft.operands[0]) else {
                return;
            };
            scope = inner;
            budget = budget
                .saturating_sub(self.scopes[inner.0].crowding() + self.scopes[inner.0].depth - 1);
        }
        // An odd operand takes more of the budget than it costs.
        let mut is_odd = false;
        while !is_odd || budget > 0 {
            let mut cost = if later == 0 { budget } else { 1 };
            if later == 1 && budget > producer.dearest[at + 1] + ODD {
                cost = budget - producer.dearest[at + 1] - ODD;
            }
            while cost + later <= budget && cost <= producer.dearest[at] {
                self.calculator.steps += 2;
                let (mut next, end) = self.shelved(scope, ty, cost);
                while next < end && !self.calculator.is_spent() {
                    let operand = self.shelf(scope, ty).exprs.get(next);
                    next += 1;
                    self.calculator.steps += 1;
                    let fit = self.fit(&producer.action, at, operand);
                    if matches!((fit, is_odd), (Fit::Natural, false) | (Fit::Odd, true))
                        && self.suits(draft, at, operand)
                    {
                        draft.operands[at] = operand;
                        match later {
                            0 => self.finish(draft),
                            _ => self.choose(draft, at + 1, budget - cost),
                        }
                    }
                }
                cost += 1;
            }
            if is_odd || matches!(role, Role::Closure | Role::Constant) {
                break;
            }
            (is_odd, budget) = (true, budget.saturating_sub(ODD));
        }
    }

    /// How a producer takes a formula as the operand at a position.
    fn fit(&mut self, action: &Action, at: usize, operand: ExprId) -> Fit {
        let expr = self.exprs.at(operand.0);
        match (action.form, expr.action.form, expr.head) {
            (Form::OrElse(_) | Form::Is(_) | Form::Op(Op::UnwrapOr), Form::Build(_), _)
                if at == 0 =>
            {
                Fit::Needless
            }
            (Form::Op(Op::Cast), Form::Op(Op::Cast), _) if action.ty.0 != TypeId::CHAR.0 => {
                Fit::Needless
            }
            // The code of a character that is computed, and the text of a test.
            (Form::Op(Op::Cast), _, Some(_)) if expr.action.ty.0 == TypeId::CHAR.0 => Fit::Odd,
            (Form::Op(Op::Show), _, Some(_)) if expr.action.ty.0 == TypeId::BOOL.0 => Fit::Odd,
            (Form::Op(op), _, Some(inner)) => {
                let place = op as usize * const { Op::ALL.len() } + inner as usize;
                match &mut self.fits[place][(at > 0) as usize] {
                    Some(known) => *known,
                    unknown => *unknown.insert(op.fit(at, inner)),
                }
            }
            _ => Fit::Natural,
        }
    }

    fn suits(&self, draft: &Draft, at: usize, operand: ExprId) -> bool {
        let (producer, expr) = (draft.producer, self.exprs.at(operand.0));
        let fits = match producer.operands[at].1 {
            Role::Any => true,
            Role::Subject => !expr.is_constant,
            Role::Simple => expr.is_simple,
            Role::Constant => expr.is_constant,
            Role::Closure => {
                return expr.uses != 0
                    && (!matches!(expr.action.form, Form::Var(_))
                        || expr.action.ty.0 == TypeId::BOOL.0);
            }
        };
        if at == 0 {
            // Names have their fields already.
            let is_named = expr.is_simple
                && matches!(producer.action.form, Form::Field(_))
                && !matches!(expr.action.form, Form::Helper(_));
            let is_local = expr.uses != 0
                || producer.action.arity > 1 && !producer.takes_closure()
                || self.scopes[draft.scope.0].depth == 1 && producer.takes_closure()
                || matches!(expr.action.form, Form::Helper(_))
                || expr.is_constant && matches!(producer.action.form, Form::Helper(_));
            return fits && is_local && !is_named;
        }
        let first = draft.operands[0];
        let is_repeated = first.0 == operand.0
            && !matches!(
                producer.action.form,
                Form::Op(Op::Concat) | Form::Helper(_) | Form::Call
            );
        let is_mirrored = producer.commutes && !expr.is_constant && first.0 > operand.0;
        fits && !is_repeated && !is_mirrored && expr.small >= producer.least
    }

    /// Works out the values of a formula, and shelves it if they are new.
    fn finish(&mut self, draft: &Draft) {
        let (producer, scope, cost, operands) =
            (draft.producer, draft.scope, draft.cost, draft.operands);
        let (action, takes_closure) = (&producer.action, producer.takes_closure());
        let mut is_converted = producer.is_foreign_arithmetic;
        let (mut uses, mut is_constant, mut columns, mut at) = (0, true, [0; MOST_OPERANDS], 0);
        while at < action.arity - takes_closure as usize {
            let operand = self.exprs.at(operands[at].0);
            uses |= operand.uses;
            is_constant &= operand.is_constant;
            is_converted &= operand.is_constant || operand.is_converted;
            columns[at] = operand.column;
            at += 1;
        }
        if takes_closure && uses == 0 {
            uses = self.outer_uses(operands[1]);
        }
        let Scope { outer, rows, .. } = &self.scopes[scope.0];
        let (rows, start) = (rows.len(), self.columns.len());
        // The enclosing scope has what needs no variable of this one.
        if is_converted
            || uses == 0
                && (outer.is_some() || is_constant && !matches!(action.form, Form::Helper(_)))
        {
            return;
        }
        let (mut hash, mut faults, mut row) = (seed(scope.0, action.ty), 0, 0);
        let mut values = [ValueId::UNIT; MOST_OPERANDS];
        self.calculator.steps += 5 + rows as u64;
        while row < rows {
            let value = if takes_closure {
                self.apply_closure(action, operands[0], operands[1], row)
            } else {
                at = 0;
                while at < action.arity {
                    values[at] = self.columns.get(columns[at] + row);
                    at += 1;
                }
                self.calculator.apply(action, values)
            };
            faults += (value.0 == FAULT.0) as usize;
            if 2 * faults > rows {
                return self.columns.truncate(start);
            }
            self.columns.push(value);
            hash = mix(hash, value.0);
            row += 1;
        }
        let is_simple = action.arity == 1
            && matches!(action.form, Form::Call | Form::Op(Op::Cast | Op::Show))
            && self.expr(operands[0]).is_simple;
        let first = self.expr(operands[0]);
        let head = match action.form {
            Form::OrElse(_) | Form::Op(Op::UnwrapOr) => first.head,
            Form::Op(op) => Some(op),
            _ => None,
        };
        let is_converted =
            matches!(action.form, Form::Op(Op::Cast)) && first.action.ty.0 != TypeId::CHAR.0;
        let mut expr = Expr {
            action: *action,
            operands,
            scope,
            cost,
            uses,
            head,
            is_converted,
            is_constant: false,
            is_simple,
            small: NOT_SMALL,
            column: start,
            twin: NO_EXPR,
            within: None,
        };
        let id = ExprId(self.exprs.len());
        if let Some(first) = self.find(hash) {
            self.columns.truncate(start);
            let changes_nothing = first.0 == operands[0].0 || first.0 == operands[1].0;
            let Some(last) = self
                .room_for_twin(first, cost, uses, hash)
                .filter(|_| !changes_nothing)
            else {
                return;
            };
            expr.column = self.expr(first).column;
            self.exprs.at_mut(last.0).twin = id;
        } else {
            self.behaviours.insert(hash, id.0 as u32);
            self.shelf(scope, action.ty).exprs.push(id);
        }
        self.calculator.steps += 4;
        self.exprs.push(expr);
    }

    /// The variables of the enclosing scope that the body of a closure has.
    pub fn outer_uses(&self, body: ExprId) -> u32 {
        let expr = self.expr(body);
        let own = |inner: &&ExprId| self.expr(**inner).scope == expr.scope;
        match expr.action.form {
            Form::Outer => self.expr(expr.operands[0]).uses,
            _ => expr.operands[..expr.action.arity]
                .iter()
                .filter(own)
                .fold(0, |uses, &inner| uses | self.outer_uses(inner)),
        }
    }

    /// The last twin of `first`, if one that has this cost may follow it. Those of the prized
    /// behaviour take room only from others with the same variables.
    fn room_for_twin(&self, first: ExprId, cost: u32, uses: u32, hash: u64) -> Option<ExprId> {
        let (most, margin) = if hash == self.prized {
            (MOST_PRIZED_TWINS, 2 * TWIN_MARGIN)
        } else {
            (MOST_TWINS, TWIN_MARGIN)
        };
        if cost > self.expr(first).cost + margin {
            return None;
        }
        let (mut last, mut count) = (first, 0);
        while self.expr(last).twin.0 != NO_EXPR.0 {
            last = self.expr(last).twin;
            count += (hash != self.prized || self.expr(last).uses == uses) as usize;
        }
        (count < most).then_some(last)
    }
}
