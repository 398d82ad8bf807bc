//! The methods that change one place without rebuilding it.

use super::update::{Update, Updater, steps};
use super::{signature, standard};
use crate::model::{CollectionKind, Passing, RustType};
use crate::rust::node::{Effect, Kind, Node, Place};
use unstub_core::{Collect, Literal, Op};

/// A value that is another one, changed by a method.
struct Changed<'n> {
    method: &'n str,
    subject: &'n Node,
    operands: &'n [Node],
}

fn is_one(node: &Node) -> bool {
    matches!(node.kind, Kind::Literal(Literal::Int(int)) if int.bits() == 1)
}

impl<'m> Updater<'_, 'm> {
    fn changed<'n>(&self, value: &'n Node) -> Option<Changed<'n>>
    where
        'm: 'n,
    {
        let model = self.shapes.model;
        if let Some(method) = standard(model, value) {
            let changes = signature(model, value)?.params[0].passing == Passing::Mut;
            return changes.then(|| Changed {
                method,
                subject: &value.args[1],
                operands: &value.args[2..],
            });
        }
        let (subject, operands) = value.args.split_first()?;
        let (method, operands) = match value.op()? {
            Op::SkipLast if is_one(&operands[0]) => ("pop", &[][..]),
            Op::Skip if is_one(&operands[0]) => ("pop_front", &[][..]),
            Op::Take => ("truncate", operands),
            Op::Filter => ("retain", operands),
            Op::Reverse => ("reverse", operands),
            Op::Sort => ("sort", operands),
            Op::SortBy => ("sort_by_key", operands),
            Op::Dedup => ("dedup", operands),
            Op::RemoveAt => ("remove_at", operands),
            Op::InsertAt => ("insert_at", operands),
            Op::SetAt => ("assign_at", operands),
            Op::Swap => ("swap", operands),
            _ => return None,
        };
        Some(Changed {
            method,
            subject,
            operands,
        })
    }

    /// For the new value of a `&mut` argument: the call, and the position of that argument in it.
    fn called<'n>(&self, value: &'n Node) -> Option<(&'n Node, usize)> {
        if let Some(at) = value.callee().and_then(|id| self.changes[id.0]) {
            return Some((value, at + 1));
        }
        let (call, at) = match value.kind {
            Kind::Proj(at) => (&value.args[0], Some(at)),
            _ => (value, None),
        };
        let outputs = signature(self.shapes.model, call)
            .filter(|_| standard(self.shapes.model, call).is_none())?
            .outputs();
        match (&outputs[..], at) {
            (&[Some(index)], None) | (&[None, Some(index)], Some(1)) => Some((call, index + 1)),
            _ => None,
        }
    }

    /// The statements that turn `place` into `value`, if that starts from it.
    pub fn in_place(&mut self, place: &Place, value: &Node) -> Option<Node> {
        if value.place().as_ref() == Some(place) {
            return Some(Node::skip());
        }
        let ty = self.type_of(place);
        let change = |method: &str, operands: Vec<Node>| {
            Effect::Change(method.into()).at([place.clone()], RustType::default(), operands)
        };
        if !self.is_writable(place) {
            return None;
        }
        if let Some((call, at)) = self.called(value) {
            let first = self.in_place(place, &call.args[at])?;
            let mut args = call.args.clone();
            args[at] = Effect::Lend.at([place.clone()], ty, []);
            return self.apart(place, args, &|args| {
                steps([
                    first.clone(),
                    Effect::Discard.at([], RustType::default(), [Kind::Call.of(args)]),
                ])
            });
        }
        if let Some(Changed {
            method,
            subject,
            operands,
        }) = self.changed(value)
        {
            let first = self
                .in_place(place, subject)
                .filter(|_| has_method(&ty, method))?;
            return self.apart(place, operands.to_vec(), &|operands| {
                steps([first.clone(), change(method, operands)])
            });
        }
        let lambda = value
            .args
            .last()
            .filter(|lambda| !self.reads(lambda, place));
        match (
            value.op(),
            lambda.map(|lambda| (&lambda.kind, &lambda.args[..])),
        ) {
            _ if value.is_empty_literal() && has_method(&ty, "clear") => {
                Some(change("clear", Vec::new()))
            }
            (Some(Op::Concat), _) if has_method(&ty, "append") => {
                let pieces = value.pieces();
                let (at, first) = (0..pieces.len().min(2)).find_map(|at| {
                    Some((
                        at,
                        self.in_place(place, pieces[at])
                            .filter(|_| !pieces[at].is_empty_literal())?,
                    ))
                })?;
                let is_item = matches!(pieces[0].kind, Kind::Seq(_)) && pieces[0].args.len() == 1;
                if at == 1 && !is_item && *ty.peeled() != RustType::String {
                    return None;
                }
                let others = (0..pieces.len())
                    .filter(|&other| other != at)
                    .map_vec(|other| pieces[other].clone());
                self.apart(place, others, &|others| {
                    let each = others.into_iter().enumerate().map(|(other, piece)| {
                        change(if other < at { "prepend" } else { "append" }, vec![piece])
                    });
                    steps([first.clone()].into_iter().chain(each))
                })
            }
            (Some(Op::Fold), Some((Kind::Lambda(vars), [body])))
                if !self.reads(&value.args[0], place) =>
            {
                let first = self.in_place(place, &value.args[1])?;
                let step = self.update(place, &body.replacing(&Node::var(vars[0]), &place.node()));
                Some(steps([
                    first,
                    Kind::For(vars[1]).of([value.args[0].clone(), step]),
                ]))
            }
            (Some(Op::Map), Some((Kind::Lambda(vars), [body]))) => {
                let (first, var) = (self.in_place(place, &value.args[0])?, Node::var(vars[0]));
                let part = |at| Kind::Proj(at).of([var.clone()]);
                let (item, body) = match (ty.collection(), ty.peeled().item()?) {
                    (Some(kind), RustType::Tuple(pair))
                        if kind.is_map()
                            && body.kind == Kind::Tuple
                            && body.args[0] == part(0)
                            && !body.args[1].touches(&part(0).place()?) =>
                    {
                        (pair[1].clone(), body.args[1].replacing(&part(1), &var))
                    }
                    (Some(kind), _) if kind.is_keyed() => return None,
                    (_, item) => (item.clone(), body.clone()),
                };
                // The map may start from items of another type.
                if !self.shapes.of(&value.args[0]).is_same(&ty) {
                    return None;
                }
                self.shapes.declare(vars[0], item);
                let step = self.update(&Place::whole(vars[0]), &body);
                Some(steps([
                    first,
                    Kind::For(vars[0]).of([Effect::Lend.at([place.clone()], ty, []), step]),
                ]))
            }
            _ => None,
        }
    }

    /// What `make` gives for the operands, after a `let` for each of them that reads `place`.
    fn apart(
        &mut self,
        place: &Place,
        mut operands: Vec<Node>,
        make: &dyn Fn(Vec<Node>) -> Node,
    ) -> Option<Node> {
        let Some(at) = operands
            .iter()
            .position(|operand| self.reads(operand, place))
        else {
            return Some(make(operands));
        };
        let operand = match &mut operands[at] {
            Node {
                kind: Kind::Lambda(_),
                ..
            } => return None,
            Node {
                kind: Kind::Seq(_),
                args,
            } if args.len() == 1 => &mut args[0],
            operand => operand,
        };
        let (var, ty) = (self.fresh.var(), self.shapes.of(operand));
        self.shapes.declare(var, ty.clone());
        let kept = Effect::Keep.at([], ty, [std::mem::replace(operand, Node::var(var))]);
        Some(Kind::Let(var).of([kept, self.apart(place, operands, make)?]))
    }

    /// A part of `result`, and the one call that both gives it and makes the update.
    pub fn giving(
        &mut self,
        Update { place, value }: &Update,
        result: &Node,
    ) -> Option<(Node, Node)> {
        let (old, ty) = (place.node(), self.type_of(place));
        let is_apart = |this: &Self, operands: &[Node]| {
            !operands.iter().any(|operand| this.reads(operand, place))
        };
        if let Some((call, at)) = self
            .called(value)
            .filter(|(call, at)| call.args[*at] == old)
        {
            let mut args = call.args.clone();
            args[at] = Effect::Lend.at([place.clone()], ty, []);
            let own = signature(self.shapes.model, call)?.own_result()?.clone();
            return (is_apart(self, &args) && self.is_writable(place)).then(|| {
                (
                    Kind::Proj(0).of([call.clone()]),
                    Effect::Give.at([], own, [Kind::Call.of(args)]),
                )
            });
        }
        let is_scalar = matches!(
            ty,
            RustType::Bool | RustType::Char | RustType::Int(_) | RustType::Float(_)
        );
        let Some(Changed {
            method, operands, ..
        }) = self
            .changed(value)
            .filter(|it| *it.subject == old && has_method(&ty, it.method))
        else {
            let operands = std::slice::from_ref(value);
            let is_sized = ty.to_owning() == ty;
            return (!is_scalar && is_sized && is_apart(self, operands)).then(|| {
                (
                    old,
                    Effect::Change("replace".into()).at([place.clone()], ty, operands),
                )
            });
        };
        let model = self.shapes.model;
        let on_old = |node: &Node, skipped: usize| {
            node.args[skipped] == old
                && node.args[skipped + 1..] == operands[..operands.len().min(1)]
        };
        let is_given = |node: &&Node| match (method, node.op(), standard(model, node)) {
            ("pop", Some(Op::Last), _)
            | ("pop_front", Some(Op::First), _)
            | ("remove_item", Some(Op::Contains), _) => on_old(node, 0),
            ("remove_at", Some(op), _) => {
                op == if ty.collection().is_some() {
                    Op::Element
                } else {
                    Op::Index
                } && on_old(node, 0)
            }
            ("insert_item", Some(Op::Not), _) => {
                node.args[0].op() == Some(Op::Contains) && on_old(&node.args[0], 0)
            }
            ("insert_key" | "remove_key", _, Some("get")) => on_old(node, 1),
            _ => false,
        };
        let given = [result]
            .into_iter()
            .chain(result.strict_nodes())
            .find(is_given)?;
        let item = ty.peeled().item()?;
        let item = ty
            .collection()
            .map_or(item, |kind| kind.arguments(item).last().unwrap_or(item))
            .clone();
        let own = match given.op() {
            Some(Op::Not | Op::Contains) => RustType::Bool,
            Some(Op::Index) => item,
            _ => RustType::Adt(crate::model::AdtId::OPTION, vec![item]),
        };
        (is_apart(self, operands) && self.is_writable(place)).then(|| {
            (
                given.clone(),
                Effect::Change(method.into()).at([place.clone()], own, operands),
            )
        })
    }

    /// Gives a variable of its own to each value that a call in `node` would change.
    pub fn localize(&mut self, node: &mut Node) {
        let model = self.shapes.model;
        let is_lent = |node: &Node| matches!(node.kind, Kind::Effect(Effect::Lend, ..));
        let changes = |node: &Node| {
            signature(model, node).is_some_and(|it| !it.changed().is_empty())
                && !node.args.iter().any(is_lent)
        };
        if let Some((ty, start)) = self.start_of(node, &changes) {
            let (whole, mut is_done) = (node.clone(), false);
            let local = self.keeping(Effect::Own, ty, start.clone(), &mut |this, var| {
                let changed = this.in_place(
                    &Place::whole(var),
                    &this.restarted(&whole, &changes, Node::var(var)),
                );
                is_done = changed.is_some();
                steps(changed.into_iter().chain([Node::var(var)]))
            });
            if is_done {
                *node = local;
            }
        }
        if let Some(signature) = signature(model, node) {
            if changes(node) && standard(model, node).is_none() {
                *node = self.lending(node.clone(), &signature.changed());
            }
            // rustc infers nothing from a parameter that is generic.
            let is_call = node.kind == Kind::Call;
            for (argument, param) in node.args[1..]
                .iter_mut()
                .zip(&signature.params)
                .filter(|_| is_call)
            {
                if matches!(param.passing, Passing::Into | Passing::AsRef) {
                    *argument = Effect::Give.at([], param.ty.clone(), [argument.take()]);
                }
            }
        }
        node.args.iter_mut().for_each(|arg| self.localize(arg));
    }

    /// Which argument a change starts from, and the type that it changes.
    fn subject_of(
        &self,
        node: &Node,
        changes: &dyn Fn(&Node) -> bool,
    ) -> Option<(usize, RustType)> {
        if node.op() == Some(Op::Fold) {
            let steps = node.args[2].args[0].leaves();
            return Some((
                1,
                steps
                    .iter()
                    .find_map(|step| self.subject_of(step, changes))?
                    .1,
            ));
        }
        let signature = signature(self.shapes.model, node).filter(|_| changes(node))?;
        match signature.outputs()[..] {
            [Some(index)] => Some((index + 1, signature.result.clone())),
            _ => None,
        }
    }

    /// The value that a run of changes starts from, and their type.
    fn start_of<'n>(
        &self,
        node: &'n Node,
        changes: &dyn Fn(&Node) -> bool,
    ) -> Option<(RustType, &'n Node)> {
        let (at, ty) = self.subject_of(node, changes)?;
        let inner = self
            .start_of(&node.args[at], changes)
            .filter(|inner| inner.0 == ty);
        Some(inner.unwrap_or((ty, &node.args[at])))
    }

    /// A run of changes, with another start.
    fn restarted(&self, node: &Node, changes: &dyn Fn(&Node) -> bool, start: Node) -> Node {
        let (at, ty) = self.subject_of(node, changes).expect("it is a change");
        let goes_on = self
            .subject_of(&node.args[at], changes)
            .is_some_and(|inner| inner.1 == ty);
        let mut node = node.clone();
        node.args[at] = if goes_on {
            self.restarted(&node.args[at], changes, start)
        } else {
            start
        };
        node
    }

    /// A call as the tuple of its outputs, with a variable for each of these parameters.
    fn lending(&mut self, call: Node, changed: &[usize]) -> Node {
        let signature = signature(self.shapes.model, &call).expect("it is a call");
        let Some((&index, rest)) = changed.split_first() else {
            let lent = call.args.iter().filter_map(|arg| match &arg.kind {
                Kind::Effect(Effect::Lend, places, _) => Some(places[0].node()),
                _ => None,
            });
            let mut outputs = lent.collect_vec();
            let Some(own) = signature.own_result() else {
                let result = if outputs.len() == 1 {
                    outputs.remove(0)
                } else {
                    Kind::Tuple.of(outputs)
                };
                return steps([Effect::Discard.at([], RustType::default(), [call]), result]);
            };
            return self.keeping(Effect::Keep, own.clone(), call, &mut |_, var| {
                Kind::Tuple.of([&[Node::var(var)], &outputs[..]].concat())
            });
        };
        let ty = signature.params[index].ty.children()[0].to_owning();
        self.keeping(
            Effect::Own,
            ty.clone(),
            call.args[index + 1].clone(),
            &mut |this, var| {
                let mut call = call.clone();
                call.args[index + 1] = Effect::Lend.at([Place::whole(var)], ty.clone(), []);
                this.lending(call, rest)
            },
        )
    }
}

/// Whether a type has a method that makes this change.
fn has_method(ty: &RustType, method: &str) -> bool {
    let is_general = matches!(method, "clear" | "append" | "retain");
    let keeps_length = matches!(
        method,
        "reverse" | "sort" | "sort_by_key" | "assign_at" | "swap"
    );
    let by_key =
        method.ends_with("_entry") || matches!(method, "insert_key" | "remove_key" | "or_insert");
    let by_item = method.ends_with("_item");
    match ty.peeled() {
        _ if matches!(ty, RustType::Pointer(..)) && ty.peeled().to_owning() != *ty.peeled() => {
            keeps_length
        }
        RustType::String => matches!(method, "clear" | "append"),
        RustType::Vec(_) => !by_key && !by_item,
        RustType::Slice(_) | RustType::Array(..) => keeps_length,
        RustType::Collection(CollectionKind::VecDeque, _) => {
            !by_key && !by_item && !matches!(method, "reverse" | "sort" | "sort_by_key" | "dedup")
        }
        RustType::Collection(kind, _) => is_general || if kind.is_map() { by_key } else { by_item },
        _ => false,
    }
}
