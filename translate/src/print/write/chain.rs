//! Operations on sequences, as iterator chains.

use super::closure::{Argument, is_identity};
use super::types::{is_scalar, option, reference, same, vector};
use super::{Goal, Live, Val, Writer};
use crate::model::{AdtId, RustType};
use crate::print::node::{Kind, Node};
use crate::print::shapes;
use crate::print::spelling::Std;
use crate::print::syntax::{Expr, Form, Pat};
use crate::print::toll::Unprintable;
use unstub_core::Op;
use unstub_core::op::Spelling;

/// An iterator and what it yields.
pub struct Chain {
    pub expr: Expr,
    pub item: Argument,
}

pub fn is_chain(node: &Node) -> bool {
    node.op()
        .is_some_and(|op| matches!(op.entry().spelling, Spelling::Adaptor(_)))
}

/// What an `Option` holds.
pub fn payload(ty: &RustType) -> Option<&RustType> {
    match ty.peeled() {
        RustType::Adt(AdtId::OPTION, arguments) => arguments.first(),
        _ => None,
    }
}

impl Chain {
    /// The chain where any `IntoIterator` will do.
    pub fn iterable(mut self) -> Expr {
        if self.expr.form == Form::Method("into_iter".into()) {
            self.expr.args.remove(0)
        } else {
            self.expr
        }
    }

    fn by_reference(&self) -> Argument {
        Argument {
            ty: reference(self.item.ty.clone()),
            ..self.item.clone()
        }
    }
}

impl Writer<'_> {
    /// An iterator over the sequence `node`, whose items are `element`s if that is given.
    pub fn chain(&mut self, node: &Node, element: Option<&RustType>, live: Live<'_>) -> Chain {
        self.not_const("iterate");
        let chain = match node.op().map(|op| (op, op.entry().spelling)) {
            Some((op, Spelling::Adaptor(name))) => self.adaptor(node, op, name, element, live),
            _ => self.source(node, element, live),
        };
        match element {
            Some(element) if !same(&chain.item.ty, element) => {
                let identity = self.identity();
                self.map(chain, &identity, Some(element), live)
            }
            Some(element) if !super::loans::outlives(&chain.item.loans, element) => {
                self.fault(Unprintable::Lifetime);
                chain
            }
            _ => chain,
        }
    }

    fn source(&mut self, node: &Node, element: Option<&RustType>, live: Live<'_>) -> Chain {
        let sequence = self.look(node, live);
        let held = shapes::element(&sequence.ty);
        let names = self.element_names(node, &held);
        let wants_refs =
            matches!(element, Some(RustType::Ref(..))) && !matches!(held, RustType::Ref(..));
        if sequence.is_movable(live) && !wants_refs && !matches!(sequence.ty, RustType::Slice(_)) {
            let item = Argument {
                ty: held,
                loans: sequence.loans,
                names,
            };
            return Chain {
                expr: sequence.expr.method("into_iter", []),
                item,
            };
        }
        let item = Argument {
            ty: reference(held),
            loans: [sequence.holder(), sequence.loans].concat(),
            names,
        };
        Chain {
            expr: sequence.expr.receiver().method("iter", []),
            item,
        }
    }

    fn map(
        &mut self,
        chain: Chain,
        lambda: &Node,
        element: Option<&RustType>,
        live: Live<'_>,
    ) -> Chain {
        let closure = self.closure(lambda, vec![chain.item], element, live);
        let item = self.yielded(closure.ty.clone(), &closure);
        Chain {
            expr: self.mapped(chain.expr, closure.expr),
            item,
        }
    }

    fn yielded(&self, ty: RustType, closure: &Val) -> Argument {
        Argument {
            names: self.type_names(&ty),
            ty,
            loans: closure.loans.clone(),
        }
    }

    fn adaptor(
        &mut self,
        node: &Node,
        op: Op,
        name: &str,
        element: Option<&RustType>,
        live: Live<'_>,
    ) -> Chain {
        let Some(lambda) = node.args.get(1) else {
            let inner = self.chain(&node.args[0], None, live);
            return Chain {
                expr: inner.expr.method(name, []),
                ..inner
            };
        };
        let inner = self.chain(&node.args[0], None, &self.captures(lambda, live));
        let live = &[
            live,
            &super::borrowed_places(&inner.item.loans).collect::<Vec<_>>(),
        ]
        .concat();
        let (closure, item) = match op {
            Op::Map => return self.map(inner, lambda, element, live),
            Op::FilterMap => {
                self.check_inferable(&lambda.args[0]);
                let closure = self.closure(
                    lambda,
                    vec![inner.item],
                    element.cloned().map(option).as_ref(),
                    live,
                );
                let closure = self.optional(closure);
                let item =
                    self.yielded(payload(&closure.ty).cloned().unwrap_or_default(), &closure);
                (closure, item)
            }
            Op::FlatMap => {
                if element.is_none() {
                    self.check_inferable(&lambda.args[0]);
                }
                let own = shapes::element(&self.shapes.of(node));
                let wanted = lambda.args[0]
                    .place()
                    .is_none()
                    .then(|| vector(element.cloned().unwrap_or(own)));
                let closure = self.closure(lambda, vec![inner.item], wanted.as_ref(), live);
                let held = shapes::element(&closure.ty);
                let item = self.yielded(
                    if matches!(closure.ty, RustType::Ref(..)) {
                        reference(held)
                    } else {
                        held
                    },
                    &closure,
                );

                (closure, item)
            }
            _ => (
                self.closure(
                    lambda,
                    vec![inner.by_reference()],
                    Some(&RustType::Bool),
                    live,
                ),
                inner.item,
            ),
        };
        let flattens = op != Op::Filter && is_identity(&closure.expr);
        let expr = if flattens {
            inner.expr.method("flatten", [])
        } else {
            inner.expr.method(name, [closure.expr])
        };
        Chain { expr, item }
    }

    /// A closure that gives an `Option`, where it came to give a reference to one.
    fn optional(&mut self, mut closure: Val) -> Val {
        let (RustType::Ref(_, to), Form::Closure(_)) = (&closure.ty, &closure.expr.form) else {
            return closure;
        };
        closure.ty = option(reference(payload(to).cloned().unwrap_or_default()));
        let body = closure.expr.args.remove(0);
        closure.expr.args.push(body.receiver().method("as_ref", []));
        closure
    }

    /// A chain, collected into a `Vec`.
    pub fn collect(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let chain = self.chain(node, goal.ty.map(shapes::element).as_ref(), live);
        if let (Form::Method(copies), [inner]) = (&chain.expr.form, &chain.expr.args[..])
            && ["cloned", "copied"].contains(&copies.as_str())
            && inner.form == Form::Method("iter".into())
        {
            return self.made(
                inner.args[0].clone().method("to_vec", []),
                vector(chain.item.ty),
                chain.item.loans,
            );
        }
        let is_inferred = goal.is_known && matches!(goal.ty, Some(RustType::Vec(_)));
        let method = if is_inferred {
            "collect".into()
        } else {
            format!("collect::<{}<_>>", self.dialect.std(Std::Vec))
        };
        self.made(
            chain.expr.method(&method, []),
            vector(chain.item.ty),
            chain.item.loans,
        )
    }

    /// An operation that ends a chain, and has the result `ty`.
    pub fn consume(
        &mut self,
        node: &Node,
        name: &str,
        ty: &RustType,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        let (op, source) = (node.op(), &node.args[0]);
        let Some(lambda) = node.args[1..].last() else {
            return self.reduce(source, name, ty, goal, live);
        };
        let before = self.before(
            &node.args[1..node.args.len() - 1],
            &self.captures(lambda, live),
        );
        let chain = self.chain(source, None, &before);
        let live = &[
            live,
            &super::borrowed_places(&chain.item.loans).collect::<Vec<_>>(),
        ]
        .concat();
        let wanted = goal.ty.map(shapes::owned);
        let (arguments, val) = match op {
            Some(Op::Fold) => {
                let ty = goal
                    .ty
                    .filter(|want| !matches!(want, RustType::Ref(..)))
                    .unwrap_or(ty);
                let waiting = self.before(&node.args[..1], &self.captures(lambda, live));
                let start = self.value(&node.args[1], Goal::exactly(ty), &waiting);
                let total = Argument {
                    ty: ty.clone(),
                    loans: start.loans,
                    names: vec!["acc".into()],
                };
                let mut step = self.closure(lambda, vec![total, chain.item], Some(ty), live);
                // The closure is checked before anything else tells rustc what `None` or `[]` holds.
                if let (Form::Closure(pats), true) =
                    (&mut step.expr.form, self.is_vague(&node.args[1]))
                {
                    pats[0] = Pat::Typed(Box::new(pats[0].clone()), self.spell_type(ty, &[]));
                }
                (vec![start.expr, step.expr.clone()], step)
            }
            Some(Op::FindMap) => {
                self.check_inferable(&lambda.args[0]);
                let closure = self.closure(lambda, vec![chain.item], wanted.as_ref(), live);
                let closure = self.optional(closure);
                (vec![closure.expr.clone()], closure)
            }
            Some(Op::Find) => {
                let test = self.closure(
                    lambda,
                    vec![chain.by_reference()],
                    Some(&RustType::Bool),
                    live,
                );
                (
                    vec![test.expr.clone()],
                    self.made(test.expr, option(chain.item.ty), chain.item.loans),
                )
            }
            _ => {
                let test = self.closure(lambda, vec![chain.item], Some(&RustType::Bool), live);
                (
                    vec![test.expr.clone()],
                    self.made(test.expr, ty.clone(), Vec::new()),
                )
            }
        };
        self.made(chain.expr.method(name, arguments), val.ty, val.loans)
    }

    /// A sum, a product, or the greatest or least element.
    fn reduce(
        &mut self,
        source: &Node,
        name: &str,
        ty: &RustType,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        let Some(item) = payload(ty) else {
            let mut chain = self.chain(source, Some(ty), live).expr;
            if chain.form == Form::Method("copied".into())
                && matches!(&shapes::element(&self.shapes.of(source)), held if held == ty)
            {
                chain = chain.args.remove(0);
            }
            let is_inferred = goal.is_known && goal.ty == Some(ty);
            let method = if is_inferred {
                name.into()
            } else {
                format!("{name}::<{}>", self.spell_type(ty, &[]))
            };
            return self.made(chain.method(&method, []), ty.clone(), Vec::new());
        };
        let chain = self.chain(source, Some(item).filter(|item| is_scalar(item)), live);
        let expr = match item {
            RustType::Float(_) => chain.expr.method(
                "reduce",
                [Expr::path(format!(
                    "{}::{name}",
                    self.spell_type(item, &[])
                ))],
            ),
            _ => chain.expr.method(name, []),
        };
        self.made(expr, option(chain.item.ty), chain.item.loans)
    }

    /// The first or the last element.
    pub fn end(&mut self, source: &Node, op: Op, live: Live<'_>) -> Val {
        let sequence = (!is_chain(source)).then(|| self.attempt(&|this| this.look(source, live)));
        match sequence {
            Some(sequence)
                if !sequence.0.is_movable(live)
                    || self.is_copy(&shapes::element(&sequence.0.ty)) =>
            {
                let mut sequence = self.commit(sequence);
                if self.model.stub.is_const && matches!(sequence.ty, RustType::Vec(_)) {
                    sequence.expr = sequence.expr.receiver().method("as_slice", []);
                }
                let ty = option(reference(shapes::element(&sequence.ty)));
                let loans = [sequence.holder(), sequence.loans].concat();
                let method = if op == Op::First { "first" } else { "last" };
                self.made(sequence.expr.receiver().method(method, []), ty, loans)
            }
            _ if op == Op::First && source.op() == Some(Op::Filter) => {
                let ty = option(shapes::element(&self.shapes.of(source)));
                self.value(
                    &Kind::Op(Op::Find, ty).of(source.args.clone()),
                    Goal::ANY,
                    live,
                )
            }
            _ => {
                let chain = self.chain(source, None, live);
                let method = if op == Op::First { "next" } else { "next_back" };
                self.made(
                    chain.expr.method(method, []),
                    option(chain.item.ty),
                    chain.item.loans,
                )
            }
        }
    }

    /// Whether a sequence has an element.
    pub fn contains(&mut self, source: &Node, sought: &Node, live: Live<'_>) -> Val {
        // A variant is better sought with `matches!`, which needs no `PartialEq`.
        if !is_chain(source) && self.as_pattern(sought).is_none() {
            let direct = self.attempt(&|this| {
                let sequence = this.look(source, &this.before(std::slice::from_ref(sought), live));
                let held = shapes::element(&sequence.ty);
                let live = [live, &sequence.held()].concat();
                let natural = this.attempt(&|this| this.value(sought, Goal::ANY, &live)).0;
                let is_held = same(&this.descend(natural, &|ty| same(ty, &held)).ty, &held)
                    && !matches!(held, RustType::Ref(..));
                let is_users = this.charge_comparison(&held);
                let sought = this.value(
                    sought,
                    Goal::known(&reference(super::loans::erase(&held))),
                    &live,
                );
                (is_held && !(is_users && this.dialect.is_hygienic()))
                    .then(|| sequence.expr.receiver().method("contains", [sought.expr]))
            });
            if let (Some(expr), toll) = direct {
                self.not_const("search a sequence");
                self.toll.add(toll);
                return self.made(expr, RustType::Bool, Vec::new());
            }
        }
        let (item, wanted) = (self.plan.fresh.var(), self.plan.fresh.var());
        let any = |sought: Node| {
            let test = Kind::Lambda(vec![item]).of([Node::test(Op::Eq, [Node::var(item), sought])]);
            Node::test(Op::Any, [source.clone(), test])
        };
        let is_work = sought.any(&|node| matches!(node.kind, Kind::Call | Kind::Op(..)));
        let node = if is_work {
            Kind::Let(wanted).of([sought.clone(), any(Node::var(wanted))])
        } else {
            any(sought.clone())
        };
        self.value(&node, Goal::exactly(&RustType::Bool), live)
    }
}
