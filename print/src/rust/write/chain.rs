//! Operations that take a sequence to another, as iterator chains.

use super::closure::{Argument, is_identity};
use super::types::{is_scalar, option, same, vector};
use super::{Goal, Hint, Live, Val, Writer};
use crate::model::{AdtId, RustType, reference};
use crate::rust::node::{Kind, Node, Place};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::toll::Unprintable;
use unstub_core::op::Spelling;
use unstub_core::{Collect, IntType, Op, Var};

/// An iterator and what it yields.
pub struct Chain {
    pub expr: Expr,
    pub item: Argument,
}

pub fn is_chain(node: &Node) -> bool {
    node.op().is_some_and(|op| {
        matches!(
            op.entry().spelling,
            Spelling::Adaptor(_) | Spelling::Items(_)
        )
    })
}

/// What an iterator can do besides going forwards.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    Forwards,
    /// It is a `DoubleEndedIterator`.
    BothEnds,
    /// It is an `ExactSizeIterator` as well.
    Counted,
}

/// What an `Option` holds.
pub fn payload(ty: &RustType) -> Option<&RustType> {
    match ty.peeled() {
        RustType::Adt(AdtId::OPTION, arguments) => arguments.first(),
        _ => None,
    }
}

/// Puts `place`, which is `*var`, for each `var` in `expr`.
fn dereference(expr: &mut Expr, place: &Expr) {
    match *expr == place.args[0] {
        true => *expr = place.clone(),
        false => expr.args.iter_mut().for_each(|arg| dereference(arg, place)),
    }
}

impl Chain {
    /// `live`, and what the iterator borrows.
    pub fn live(&self, live: Live<'_>) -> Vec<Place> {
        [
            live,
            &super::borrowed_places(&self.item.loans).collect_vec(),
        ]
        .concat()
    }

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
            Some((Op::Scan, _)) => self.scan(&node.args, live),
            Some((op, Spelling::Adaptor(name))) => self.adaptor(node, op, name, element, live),
            Some((_, Spelling::Items(code))) => self.items(node, code, live),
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

    /// What the iterator over `node` can do.
    pub fn reach(&mut self, node: &Node) -> Reach {
        let Some(op) = node.op().filter(|_| is_chain(node)) else {
            return Reach::Counted;
        };
        let first = self.reach(&node.args[0]);
        match op {
            Op::Map => first,
            Op::Reverse if first == Reach::BothEnds => first,
            Op::Reverse | Op::Bytes | Op::Windows | Op::Chunks => Reach::Counted,
            Op::Range if self.shapes.of(&node.args[0]) == RustType::Int(IntType::Usize) => {
                Reach::Counted
            }
            Op::Range
            | Op::RangeInclusive
            | Op::Chars
            | Op::Words
            | Op::Lines
            | Op::Runs
            | Op::Rises => Reach::BothEnds,
            Op::Split if super::template::single_char(&node.args[1]).is_some() => Reach::BothEnds,
            Op::Filter | Op::FilterMap | Op::FlatMap if first >= Reach::BothEnds => Reach::BothEnds,
            Op::Take | Op::Skip | Op::StepBy | Op::Enumerate | Op::Neighbours
                if first == Reach::Counted =>
            {
                first
            }
            Op::Zip if first == Reach::Counted && self.reach(&node.args[1]) == first => first,
            _ => Reach::Forwards,
        }
    }

    /// An iterator over `node` that has this reach, if need be by way of a vector.
    pub fn reaching(&mut self, node: &Node, reach: Reach, live: Live<'_>) -> Chain {
        if self.reach(node) >= reach {
            self.chain(node, None, live)
        } else {
            self.source(node, None, live)
        }
    }

    fn source(&mut self, node: &Node, element: Option<&RustType>, live: Live<'_>) -> Chain {
        let sequence = self.look_at(node, live);
        let held = shapes::element(&sequence.ty);
        let names = self.hints().element_names(node, &held);
        let wants_refs =
            matches!(element, Some(RustType::Ref(..))) && !matches!(held, RustType::Ref(..));
        if sequence.ty.collection().is_some() {
            return self.iterate(sequence, names, !wants_refs, live);
        }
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
            &self.vars.before(std::slice::from_ref(other), live),
        );
        let held = super::borrowed_places(&first.item.loans).collect_vec();
        let live = &self.vars.before(&operands[..1], &[live, &held].concat());
        let second = self.chain(other, wanted(1), live);
        let ty = RustType::Tuple(vec![first.item.ty, second.item.ty.clone()]);
        let item = Argument {
            names: self.naming.type_names(&ty),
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
            names: self.naming.type_names(&ty),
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
        let is_lambda = |operand: &&Node| matches!(operand.kind, Kind::Lambda(_));
        let Some(lambda) = node.args.get(1).filter(is_lambda) else {
            return self.plain_adaptor(node, op, name, live);
        };
        let inner = self.chain(&node.args[0], None, &self.vars.captures(lambda, live));
        let live = &inner.live(live);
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
        let flattens = matches!(op, Op::FilterMap | Op::FlatMap) && is_identity(&closure.expr);
        let expr = if flattens {
            inner.expr.method("flatten", [])
        } else {
            inner.expr.method(name, [closure.expr])
        };
        Chain { expr, item }
    }

    /// `items.scan(start, |acc, x| { *acc = ..; Some(*acc) })`
    fn scan(&mut self, operands: &[Node], live: Live<'_>) -> Chain {
        let (ty, lambda) = (self.shapes.of(&operands[1]), &operands[2]);
        let live = &self.vars.captures(lambda, live);
        let chain = self.chain(&operands[0], None, &self.vars.before(&operands[1..2], live));
        let live = &chain.live(live);
        let mut start = self.value(&operands[1], Goal::exactly(&ty), live).expr;
        start.give_type(&self.typing.spell_type(&ty, &[]));
        let state = Argument {
            ty: ty.clone(),
            loans: Vec::new(),
            names: vec!["acc".into()],
        };
        // The state is behind `&mut`, so nothing moves out of it.
        let held = match &lambda.kind {
            Kind::Lambda(params) => vec![Place::whole(params[0])],
            _ => Vec::new(),
        };
        let mut step = self
            .closure(
                lambda,
                vec![state.clone(), chain.item],
                Some(&ty),
                &[&live[..], &held].concat(),
            )
            .expr;
        let var = match &mut step.form {
            Form::Closure(pats) if is_scalar(&ty) || ty == RustType::String => {
                self.named(&mut pats[0])
            }
            _ => {
                self.fault(Unprintable::Unsupported("such a state in a loop"));
                return Chain {
                    expr: step,
                    item: state,
                };
            }
        };
        let (place, mut next) = (Expr::var(var).prefix("*"), step.args.remove(0));
        dereference(&mut next, &place);
        let copy = if is_scalar(&ty) {
            place.clone()
        } else {
            Expr::var(var).method("clone", [])
        };
        let given = self.std(Std::Some).call([copy]);
        step.args.push(Expr::block([
            super::effect::assignment(place, next).statement(),
            given,
        ]));
        let names = self.naming.type_names(&ty);
        Chain {
            expr: chain.expr.method("scan", [start, step]),
            item: Argument { names, ..state },
        }
    }

    /// The variable of a pattern, which is given one if it has none.
    fn named(&mut self, pat: &mut Pat) -> Var {
        if let Pat::Bind(_, var, _) = pat {
            return *var;
        }
        let var = self.plan.fresh.var();
        self.naming.suggest(var, Hint::Names(vec!["acc".into()]));
        *pat = Pat::bind(var);
        var
    }

    /// An adaptor that takes a count, or nothing.
    fn plain_adaptor(&mut self, node: &Node, op: Op, name: &str, live: Live<'_>) -> Chain {
        let reach = if op == Op::Reverse {
            Reach::BothEnds
        } else {
            Reach::Forwards
        };
        let mut chain = self.reaching(
            &node.args[0],
            reach,
            &self.vars.before(&node.args[1..], live),
        );
        let count = node
            .args
            .get(1)
            .map(|count| self.position(count, &chain.live(live)));
        chain.expr = chain.expr.method(name, count);
        if op == Op::Enumerate {
            chain.item.ty = RustType::Tuple(vec![RustType::Int(IntType::Usize), chain.item.ty]);
            chain.item.names = self.naming.type_names(&chain.item.ty);
        }
        chain
    }

    /// `collect`, told what to make unless the goal does that.
    pub fn collector(&self, goal: Goal<'_>) -> String {
        if goal.is_known && matches!(goal.ty, Some(RustType::Vec(_))) {
            "collect".into()
        } else {
            format!("collect::<{}<_>>", self.dialect.std(Std::Vec))
        }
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
        self.made(
            chain.expr.method(&self.collector(goal), []),
            vector(chain.item.ty),
            chain.item.loans,
        )
    }
}
