//! Blocks, `let` and `if`.

use super::chain::payload;
use super::loans::{self, Loan};
use super::rearrange::{built_variable, needs_statements};
use super::template::repeats_operand;
use super::types::{self};
use super::{Goal, Live, Val, Writer, idioms};
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::toll::Unprintable;
use unstub_core::{Op, Var};

impl Writer<'_> {
    /// `node` where statements may precede it. If it moves a variable that it reads later, the
    /// later part is computed first.
    pub fn block(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let reshaped = plan::fuse(node, &mut self.plan.fresh).or_else(|| self.name_operand(node));
        let mut best =
            self.attempt(&|this| this.value(reshaped.as_ref().unwrap_or(node), goal, live));
        if reshaped.is_some() && best.1.is_avoidable() {
            self.retry(&mut best, &|this| this.value(node, goal, live));
        }
        let contested = best.1.contested.clone();
        if contested.is_empty() {
            return self.commit(best);
        }
        let uses = |node: &Node, var| node.count(&|node| node.is_var(var));
        let competes = |part: &Node| {
            contested
                .iter()
                .any(|&var| (1..uses(node, var)).contains(&uses(part, var)))
        };
        let mut parts = node.strict_nodes();
        parts.retain(|part| {
            matches!(
                part.kind,
                Kind::Call | Kind::Op(..) | Kind::Proj(_) | Kind::Match(_) | Kind::If
            ) && competes(part)
        });
        for part in parts.into_iter().rev() {
            if !best.1.is_avoidable() {
                break;
            }
            let var = self.plan.fresh.var();
            let hoisted = Kind::Let(var).of([part.clone(), node.replacing(part, &Node::var(var))]);
            self.retry(&mut best, &|this| this.value(&hoisted, goal, live));
        }
        self.commit(best)
    }

    /// `node` with a `let` for an operand that is a `match`, takes statements or is needed twice.
    fn name_operand(&mut self, node: &Node) -> Option<Node> {
        let mut operations = node.strict_nodes();
        operations.insert(0, node);
        operations
            .retain(|node| node.op().is_some() && !matches!(node.op(), Some(Op::And | Op::Or)));
        let mut named = operations.iter().filter_map(|operation| {
            let first = &operation.args[0];
            (operation.op().is_some_and(repeats_operand) && first.place().is_none())
                .then_some(first)
        });
        let mut operands = operations.iter().flat_map(|operation| &operation.args);
        let statements = node
            .strict_nodes()
            .into_iter()
            .find(|part| needs_statements(part));
        let is_bound = |part: &&Node| {
            (matches!(node.kind, Kind::Let(_)) || needs_statements(node))
                && std::ptr::eq(*part, &node.args[0])
        };
        let statements = statements
            .filter(|part| !is_bound(part) && !matches!(node.kind, Kind::Build(..) | Kind::Tuple));
        let operand = statements.or_else(|| named.next()).or_else(|| {
            operands.find(|operand| {
                // The others become `matches!`, `unwrap_or` and the like.
                matches!(operand.kind, Kind::Match(_))
                    && self.shapes.of(operand) != RustType::Bool
                    && payload(&self.shapes.of(&operand.args[0])).is_none()
            })
        })?;
        let var = self.plan.fresh.var();
        Some(Kind::Let(var).of([operand.clone(), node.replacing(operand, &Node::var(var))]))
    }

    /// A node that holds blocks. All of them must give one type, and borrow nothing of their own.
    pub fn compound(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let owned = loans::erase(&self.shapes.of(node));
        let as_owned = |this: &mut Self| this.scoped(node, Goal::exactly(&owned), live);
        match goal.ty {
            None if self.typing.is_copy(&owned) => as_owned(self),
            None => {
                let mut best = self.attempt(&as_owned);
                if best.1.weight() != Default::default() {
                    let borrowed = match payload(&owned) {
                        Some(item) => types::option(reference(types::referent(item))),
                        None => reference(types::referent(&owned)),
                    };
                    self.retry(&mut best, &|this| {
                        this.scoped(node, Goal::exactly(&borrowed), live)
                    });
                }
                self.commit(best)
            }
            Some(RustType::Ref(..)) if !goal.returns => {
                self.either(&|this| this.scoped(node, goal, live), &|this| {
                    let val = as_owned(this);
                    this.convert(val, goal, live)
                })
            }
            Some(_) => self.scoped(node, goal, live),
        }
    }

    fn scoped(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        match node.kind {
            Kind::If => self.conditional(&node.args, goal, live),
            Kind::Let(var) => {
                let mut best = self
                    .attempt(&|this| this.binding(var, &node.args[0], &node.args[1], goal, live));
                // Computing a value twice needs no `Clone`.
                // Code that has its operand twice would only name it again.
                let needs_name = |user: &Node| {
                    let is_twice = |op| repeats_operand(op) || matches!(op, Op::Take | Op::Skip);
                    user.op().is_some_and(is_twice) && user.args[0].is_var(var)
                };
                if (!best.1.faults.is_empty() || best.1.dear_clones > 0)
                    && !node.args[1].any(&needs_name)
                {
                    let inlined = node.args[1].replacing(&Node::var(var), &node.args[0]);
                    if best.1.contested.contains(&var) {
                        self.retry(&mut best, &|this| this.value(&inlined, goal, live));
                    }
                }
                self.commit(best)
            }
            Kind::Buffer(var) => self.buffer(var, &node.args, goal, live),
            Kind::Steps => self.steps(&node.args, goal, live),
            _ => self.matching(node, goal, live),
        }
    }

    fn conditional(&mut self, args: &[Node], goal: Goal<'_>, live: Live<'_>) -> Val {
        if args[1] == Node::skip() && args[2] != Node::skip() {
            let flipped = plan::branch(args[0].clone(), args[1].clone(), args[2].clone());
            return self.value(&flipped, goal, live);
        }
        let condition = self.value(
            &args[0],
            Goal::exactly(&RustType::Bool),
            &self.vars.before(&args[1..], live),
        );
        let (mut exprs, mut loans) = (vec![condition.expr], Vec::new());
        for branch in args[1..].iter().filter(|branch| **branch != Node::skip()) {
            let val = self.block(branch, goal, live);
            self.check_escape(&val, &[]);
            exprs.push(if goal.is_unit() {
                val.expr.statement()
            } else {
                val.expr
            });
            loans.extend(val.loans);
        }
        let expr = if exprs.len() == 1 {
            Expr::block([])
        } else {
            Form::If.of(exprs)
        };
        let ty = goal.ty.cloned().unwrap_or_default();
        // A comparison may be of two references, which the methods do not take.
        let is_by_value = |operand: &Expr| !matches!(operand.form, Form::Var(var) if matches!(self.vars[&var].0, RustType::Ref(..)));
        let short = idioms::difference(&expr, &ty).filter(|call| is_by_value(&call.args[1]));
        self.made(short.unwrap_or(expr), ty, loans)
    }

    fn binding(
        &mut self,
        var: Var,
        value: &Node,
        body: &Node,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        let before = self.vars.before(std::slice::from_ref(body), live);
        let val = self.value(value, Goal::ANY, &before);
        let val = self.settle(val, &before);
        let names = self.hints().value_names(value, &val.ty);
        self.let_in(var, val, names, body, goal, live)
    }

    /// `let var = val;`, then `body`.
    pub fn let_in(
        &mut self,
        var: Var,
        val: Val,
        names: Vec<String>,
        body: &Node,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        self.check_escape(&val, &[]);
        let (mut body, mut bound) = (body.clone(), Vec::new());
        let argument = super::closure::Argument {
            ty: val.ty,
            loans: val.loans,
            names,
        };
        let pat = self.irrefutable(var, argument, &mut body, &mut bound);
        let rest = self.block(&body, goal, live);
        self.check_escape(&rest, &bound);
        let expr = match inline_scrutinee(&pat, &val.expr, &rest.expr) {
            Some(inlined) => inlined,
            None if pat.is_wild() => self.then(val.expr.statement(), rest.expr, goal),
            None => {
                let (declaration, rest) = declared(pat, val.expr, rest.expr);
                self.then(declaration, rest, goal)
            }
        };
        self.made(expr, rest.ty, rest.loans)
    }

    pub fn then(&self, first: Expr, rest: Expr, goal: Goal<'_>) -> Expr {
        Expr::block([
            first,
            if goal.is_unit() {
                rest.statement()
            } else {
                rest
            },
        ])
    }

    /// Refuses a value that borrows from a temporary, or from variables that end with its block.
    pub fn check_escape(&mut self, val: &Val, bound: &[Var]) {
        let dangles = |loan: &Loan| match loan {
            Loan::Temporary => true,
            Loan::Local(place) => bound.contains(&place.var),
            Loan::Lifetime(_) => false,
        };
        if val.loans.iter().any(dangles) {
            self.fault(Unprintable::Lifetime);
        }
    }
}

/// `let pat = value;` and the `rest`. The statements of a block that gives the value come first.
fn declared(pat: Pat, mut value: Expr, mut rest: Expr) -> (Expr, Expr) {
    if value.form != Form::Block {
        return (Form::Let(pat).of([value]), rest);
    }
    match (built_variable(&value), value.args.pop(), pat) {
        (Some(built), _, Pat::Bind("", var, _)) => rest.rewrite(&mut |expr| {
            if expr.form == Form::Var(var) {
                expr.form = Form::Var(built);
            }
        }),
        (_, last, pat) => value.args.push(Form::Let(pat).of(Vec::from_iter(last))),
    }
    (value, rest)
}

/// `match value { .., x => .. }` for `let x = value; match x { .., _ => .. }`.
fn inline_scrutinee(pat: &Pat, value: &Expr, body: &Expr) -> Option<Expr> {
    let Pat::Bind("", var, _) = *pat else {
        return None;
    };
    let mut body = body.clone();
    if body.form == Form::Var(var) {
        return Some(value.clone());
    }
    let uses = body.uses(var);
    if let (
        Form::Match(_),
        Some(Expr {
            form: Form::Tuple,
            args: parts,
        }),
    ) = (&body.form, body.args.first_mut())
    {
        let index = parts
            .iter()
            .position(|part| part.form == Form::Var(var))
            .filter(|_| uses == 1)?;
        // The value now runs after the parts before it have been moved.
        let is_unaffected = parts[..index]
            .iter()
            .all(|part| matches!(part.form, Form::Var(other) if value.uses(other) == 0));
        parts[index] = value.clone();
        return is_unaffected.then_some(body);
    }
    if body.args.first()?.form != Form::Var(var) {
        return None;
    }
    match &mut body.form {
        Form::Match(pats) => {
            for (pat, _) in pats
                .iter_mut()
                .zip(&body.args[1..])
                .filter(|arm| arm.1.uses(var) > 0)
            {
                if !pat.is_wild() {
                    return None;
                }
                *pat = Pat::bind(var);
            }
        }
        Form::Matches(..) | Form::If
            if body.args[1..].iter().all(|branch| branch.uses(var) == 0) => {}
        _ => return None,
    }
    body.args[0] = value.clone();
    Some(body)
}
