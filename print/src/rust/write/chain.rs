//! Operations that take a sequence to another, as iterator chains.

use super::closure::{Argument, is_identity};
use super::types::{option, same, vector};
use super::{Goal, Live, Val, Writer};
use crate::model::{AdtId, RustType, reference};
use crate::rust::node::Node;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form};
use crate::rust::toll::Unprintable;
use unstub_core::op::Spelling;
use unstub_core::{Collect, Op};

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

    pub fn by_reference(&self) -> Argument {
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
            Some((Op::Zip | Op::Neighbours, _)) => self.zip(&node.args, element, live),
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

    /// Two sequences in step, or one in step with its own rest.
    fn zip(&mut self, operands: &[Node], element: Option<&RustType>, live: Live<'_>) -> Chain {
        let wanted = |at: usize| match element {
            Some(RustType::Tuple(items)) => items.get(at),
            _ => None,
        };
        let other = &operands[operands.len() - 1];
        let first = self.chain(
            &operands[0],
            wanted(0),
            &self.before(std::slice::from_ref(other), live),
        );
        let held = super::borrowed_places(&first.item.loans).collect_vec();
        let live = &self.before(&operands[..1], &[live, &held].concat());
        let second = self.chain(other, wanted(1), live);
        let ty = RustType::Tuple(vec![first.item.ty, second.item.ty.clone()]);
        let item = Argument {
            names: self.type_names(&ty),
            ty,
            loans: [first.item.loans, second.item.loans.clone()].concat(),
        };
        let second = match operands {
            [_] => second.expr.method("skip", [Expr::path("1")]),
            _ => second.iterable(),
        };
        Chain {
            expr: first.expr.method("zip", [second]),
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
            &super::borrowed_places(&inner.item.loans).collect_vec(),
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
    pub fn optional(&mut self, mut closure: Val) -> Val {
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
}
