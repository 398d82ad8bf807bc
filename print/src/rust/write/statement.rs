//! Buffers and loops.

use super::chain::is_chain;
use super::loans::{self, Loans};
use super::types::{self, UNIT, is_text, same};
use super::variables::Role;
use super::{Goal, Hint, Live, Val, Writer};
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node, Place};
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::toll::Unprintable;
use crate::rust::{plan, shapes};
use unstub_core::{Collect, Op, Var};

impl Writer<'_> {
    pub fn statement(&mut self, node: &Node, live: Live<'_>) -> Expr {
        match &node.kind {
            Kind::Append => self.append(&node.args[0], &node.args[1], live),
            Kind::For(var) => self.for_each(*var, node, live),
            Kind::Loop(assigned) => self.either(
                &|this| this.repeat(assigned, &node.args[0], false),
                &|this| this.repeat(assigned, &node.args[0], true),
            ),
            Kind::Again => self.again(&node.args),
            Kind::Next => self
                .drained_iterator(&node.args[0])
                .expect("only a drained sequence advances")
                .method("next", []),
            _ => {
                let result = self.result_type();
                let value = node
                    .args
                    .first()
                    .map(|value| self.returned(value, &result).expr);
                Form::Return.of(Vec::from_iter(value))
            }
        }
    }

    pub fn steps(&mut self, steps: &[Node], goal: Goal<'_>, live: Live<'_>) -> Val {
        let Some((first, rest)) = steps.split_first() else {
            return self.made(Expr::block([]), UNIT, Vec::new());
        };
        // As a step, `next()` has a value that nobody wants, so it needs its semicolon even at the end.
        if rest.is_empty() && first.kind != Kind::Next {
            return self.block(first, goal, live);
        }
        let first = self
            .block(first, Goal::exactly(&UNIT), &self.vars.before(rest, live))
            .expr;
        let rest = self.steps(rest, goal, live);
        if first.is_empty_block() {
            return rest;
        }
        let expr = self.then(first.statement(), rest.expr, goal);
        self.made(expr, rest.ty, rest.loans)
    }

    /// `let mut out = ..;` and the rest.
    pub fn buffer(&mut self, var: Var, args: &[Node], goal: Goal<'_>, live: Live<'_>) -> Val {
        let own = self.shapes.of(&args[0]);
        // What a local function fills keeps its own type, and is collected into a set at the end.
        let is_keyed = |ty: &crate::model::RustType| {
            ty.collection().is_some_and(|kind| kind.is_keyed())
                && args[1].any(&|node| node.kind == Kind::Lend)
        };
        let is_result = args[1].args.last().is_some_and(|last| last.is_var(var))
            || matches!(args[1].kind, Kind::Loop(_));
        let ty = goal
            .ty
            .filter(|&ty| is_result && (is_keyed(&own) || !is_keyed(ty)))
            .map_or_else(|| loans::erase(&own), shapes::owned);
        let start = self.value(
            &args[0],
            Goal::exactly(&ty),
            &self.vars.before(&args[1..], live),
        );
        let names = if is_result {
            vec!["out".into()]
        } else {
            self.hints().buffer_names(var, &ty, &args[1])
        };
        self.naming.suggest(var, Hint::Names(names));
        self.declare(var, ty, start.loans);
        let rest = self.block(&args[1], goal, live);
        self.check_escape(&rest, &[var]);
        let expr = self.then(
            Form::Let(Pat::Bind("mut ", var, "")).of([start.expr]),
            rest.expr,
            goal,
        );
        self.made(expr, rest.ty, rest.loans)
    }

    /// Sequences one after another. The first is extended, so that an owned one is not copied.
    pub fn concatenate(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let (out, mut pieces) = (self.plan.fresh.var(), node.pieces());
        let is_whole = |piece: &Node| !plan::is_composite(piece) && piece.op() != Some(Op::FlatMap);
        let first = match plan::is_composite(pieces[0]) {
            true => plan::empty(&self.shapes.of(node)),
            false => pieces.remove(0).clone(),
        };
        let mut steps = pieces.into_iter().map_vec(|piece| match is_whole(piece) {
            true => Kind::Append.of([Node::var(out), piece.clone()]),
            false => plan::append(piece, out, &[]),
        });
        steps.push(Node::var(out));
        let ty = goal.ty.map_or_else(|| self.shapes.of(node), shapes::owned);
        self.buffer(
            out,
            &[first, Kind::Steps.of(steps)],
            Goal::exactly(&ty),
            live,
        )
    }

    /// The buffer `node`, which now holds values with these loans.
    pub fn filled_buffer(&mut self, node: &Node, loans: Loans) -> Val {
        let Kind::Var(var) = node.kind else {
            unreachable!("a buffer is a variable")
        };
        let ty = &self.vars[&var].0;
        let lasts =
            loans::outlives(&loans, ty.peeled()) && !loans.contains(&loans::Loan::Temporary);
        self.vars.add_loans(var, loans);
        if !lasts {
            self.fault(Unprintable::Lifetime);
        }
        self.variable(var)
    }

    fn append(&mut self, buffer: &Node, piece: &Node, live: Live<'_>) -> Expr {
        self.not_const("allocate");
        let Val { expr: out, ty, .. } = self.filled_buffer(buffer, Vec::new());
        if is_text(&ty) {
            return self.push_text(out, piece, live);
        }
        let element = shapes::element(&ty);
        if piece.kind == Kind::Next {
            return out.method("extend", [self.statement(piece, live)]);
        }
        if let Some(rest) = self
            .drained_iterator(piece)
            .filter(|_| !live.iter().any(|place| piece.is_var(place.var)))
        {
            return out.method("extend", [rest]);
        }
        if let Kind::Seq(_) = piece.kind {
            let items = self.in_order(&piece.args, live, &mut |this, index, live| {
                this.value(&piece.args[index], Goal::exactly(&element), live)
            });
            self.filled_buffer(buffer, super::all_loans(&items));
            let mut pushes = items
                .into_iter()
                .map_vec(|item| out.clone().method("push", [item.expr]));
            return if pushes.len() == 1 {
                pushes.remove(0)
            } else {
                Expr::block(pushes.into_iter().map(Expr::statement))
            };
        }
        if !is_chain(piece) {
            let whole = self.attempt(&|this| this.value(piece, Goal::ANY, live));
            let core = self.core(whole.0.clone());
            if !core.is_movable(live) && same(&shapes::element(&core.ty), &element) {
                let whole = self.commit(whole);
                self.charge_clone(&core, &element);
                self.filled_buffer(buffer, core.loans);
                let slice = self.lend(whole, &types::referent(&ty), true, live);
                return out.method("extend_from_slice", [slice.expr]);
            }
        }
        let chain = self.chain(piece, Some(&element), live);
        self.filled_buffer(buffer, chain.item.loans.clone());
        out.method("extend", [chain.iterable()])
    }

    fn for_each(&mut self, var: Var, node: &Node, live: Live<'_>) -> Expr {
        let repeated = Kind::Lambda(vec![var]).of([node.args[1].clone()]);
        let live = self.vars.captures(&repeated, live);
        let mut chain = self.chain(&node.args[0], None, &live);
        let live = [
            live,
            super::borrowed_places(&chain.item.loans).collect_vec(),
        ]
        .concat();
        if chain.expr.form == Form::Method("iter".into()) {
            let sequence = self
                .attempt(&|this| this.value(&node.args[0], Goal::ANY, &live))
                .0;
            match &sequence.ty {
                RustType::Ref(_, to) if to.peeled() == &**to => chain.expr = sequence.expr,
                ty if ty.peeled() == ty => chain.expr = sequence.expr.prefix("&"),
                _ => {}
            }
        }
        let mut body = node.args[1].clone();
        let pat = self.parameter(var, chain.item.clone(), &mut body, &mut Vec::new());
        let body = self
            .block(&body, Goal::exactly(&UNIT), &live)
            .expr
            .statement();
        Form::For(pat).of([chain.iterable(), body])
    }

    /// `loop`, after a `let mut` for each parameter that changes. If it `drains`, it moves the
    /// elements out of the sequences that it owns.
    fn repeat(&mut self, assigned: &[Var], body: &Node, drains: bool) -> Expr {
        let (mut body, mut items) = (body.clone(), Vec::new());
        self.loop_vars = self.plan.routines[self.current.0].params.clone();
        for &param in assigned {
            let var = self.plan.fresh.var();
            let mut start = self.variable(param);
            let slot = self
                .loop_vars
                .iter()
                .position(|own| *own == param)
                .expect("it is a parameter");
            let is_owned = drains
                && matches!(&start.ty, RustType::Vec(element) if self.fits_buffers(element, &body));
            if let Some(draining) = is_owned.then(|| plan::drain(&body, param, slot)).flatten() {
                body = draining;
                self.vars.give_role(var, Role::Drained);
                let loans = [start.loans, vec![loans::Loan::Local(Place::whole(var))]].concat();
                start = self.made(
                    start.expr.method("into_iter", []),
                    reference(types::referent(&start.ty)),
                    loans,
                );
            } else if types::is_sequence(&start.ty) && self.is_walked(param, &body) {
                let slice = types::referent(&start.ty);
                if !same(&start.ty, &reference(slice.clone())) {
                    start = self.lend(start, &slice, false, &[]);
                }
            }
            self.declare(var, start.ty, start.loans);
            self.naming.suggest(var, Hint::Like(param));
            items.push(Form::Let(Pat::Bind("mut ", var, "")).of([start.expr]));
            body = body.replacing(&Node::var(param), &Node::var(var));
            self.loop_vars[slot] = var;
        }
        let body = self
            .block(&body, Goal::exactly(&UNIT), &[])
            .expr
            .statement();
        items.push(Form::Loop.of([body]));
        Expr::block(items)
    }

    /// Whether the elements of a drained sequence could go into the buffers of `body` as they are.
    fn fits_buffers(&self, element: &RustType, body: &Node) -> bool {
        let differs = |buffer: &Node| {
            buffer
                .place()
                .and_then(|place| self.vars.get(&place.var))
                .is_some_and(|(ty, _)| !same(&shapes::element(ty), element))
        };
        !body.any(&|node| node.kind == Kind::Append && differs(&node.args[0]))
    }

    fn drained_iterator(&self, node: &Node) -> Option<Expr> {
        match node.kind {
            Kind::Var(var) if self.vars.is_drained(var) => Some(Expr::var(var)),
            _ => None,
        }
    }

    /// Whether the loop matches on `param`, and so needs it as a slice.
    fn is_walked(&self, param: Var, body: &Node) -> bool {
        let is_subject = |scrutinee: &Node| {
            scrutinee.is_var(param)
                || scrutinee.kind == Kind::Tuple
                    && scrutinee.args.iter().any(|part| part.is_var(param))
        };
        body.any(&|node| matches!(node.kind, Kind::Match(_)) && is_subject(&node.args[0]))
    }

    /// Gives the parameters of the loop their next values.
    fn again(&mut self, values: &[Node]) -> Expr {
        let (kept, changed): (Vec<_>, Vec<_>) = self
            .loop_vars
            .iter()
            .copied()
            .zip(values)
            .partition(|(var, value)| value.is_var(*var));
        let live = kept.into_iter().map_vec(|(var, _)| Place::whole(var));
        let nodes = changed.iter().map_vec(|change| change.1.clone());
        let vals = self.in_order(&nodes, &live, &mut |this, index, live| {
            let ty = this.vars[&changed[index].0].0.clone();
            let val = this.value(&nodes[index], Goal::exactly(&ty), live);
            this.check_escape(&val, &[]);
            val
        });
        let mut pending = changed
            .iter()
            .map(|change| change.0)
            .zip(super::exprs(vals))
            .collect_vec();
        let is_entangled = pending.iter().enumerate().any(|(index, (var, _))| {
            pending[index + 1..]
                .iter()
                .any(|later| later.1.uses(*var) > 0)
        });
        if is_entangled {
            let (vars, values): (Vec<_>, Vec<_>) = pending
                .into_iter()
                .map(|(var, value)| (Expr::var(var), value))
                .unzip();
            return Form::Tuple.of(vars).infix("=", Form::Tuple.of(values));
        }
        if pending.len() == 1 {
            return assignment(pending.remove(0));
        }
        Expr::block(pending.into_iter().map(assignment).map(Expr::statement))
    }
}

pub fn assignment((var, value): (Var, Expr)) -> Expr {
    super::effect::assignment(Expr::var(var), value)
}
