//! Operations that take a sequence to one value.

use super::chain::{Reach, is_chain, payload};
use super::closure::Argument;
use super::types::{is_scalar, option, same};
use super::{Goal, Live, Val, Writer};
use crate::model::{AdtId, RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::syntax::{Expr, Form, Pat};
use unstub_core::{Op, Variant};

impl Writer<'_> {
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
        let before = self.vars.before(
            &node.args[1..node.args.len() - 1],
            &self.vars.captures(lambda, live),
        );
        let reach = if op == Some(Op::LastPosition) {
            Reach::Counted
        } else {
            Reach::Forwards
        };
        let chain = self.reaching(source, reach, &before);
        let live = &chain.live(live);
        let wanted = goal.ty.map(shapes::owned);
        if let Some((each, is_kept)) = until_error(node) {
            let ty = wanted.as_ref().unwrap_or(ty);
            let mut result = ty.clone();
            if let (RustType::Adt(_, parts), true) = (&mut result, is_kept) {
                parts[0] = shapes::element(&parts[0]);
            }
            let step = self.closure(&each, vec![chain.item], Some(&result), live);
            let collect = format!("collect::<{}>", self.typing.spell_type(ty, &[]));
            let expr = match is_kept {
                true => chain.expr.method("map", [step.expr]).method(&collect, []),
                false => chain.expr.method("try_for_each", [step.expr]),
            };
            return self.made(expr, ty.clone(), step.loans);
        }
        let (arguments, val) = match op {
            Some(Op::Fold) => {
                let ty = goal
                    .ty
                    .filter(|want| !matches!(want, RustType::Ref(..)))
                    .unwrap_or(ty);
                let waiting = self
                    .vars
                    .before(&node.args[..1], &self.vars.captures(lambda, live));
                let mut start = self.value(&node.args[1], Goal::exactly(ty), &waiting);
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
                    pats[0] =
                        Pat::Typed(Box::new(pats[0].clone()), self.typing.spell_type(ty, &[]));
                }
                // One field of the result tells rustc nothing until it is used.
                if let (Form::Tuple, Some(first), None) =
                    (&start.expr.form, ty.children().first(), goal.ty)
                {
                    start.expr.args[0].give_type(&self.typing.spell_type(first, &[]));
                }
                if step.expr.needs_types() {
                    start.expr.give_type(&self.typing.spell_type(ty, &[]));
                }
                (vec![start.expr, step.expr.clone()], step)
            }
            Some(Op::FindMap) => {
                self.check_inferable(&lambda.args[0]);
                let closure = self.closure(lambda, vec![chain.item], wanted.as_ref(), live);
                let closure = self.optional(closure);
                (vec![closure.expr.clone()], closure)
            }
            Some(Op::Find | Op::GreatestBy | Op::LeastBy) => {
                let test = self.key(lambda, chain.by_reference(), live);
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

    /// A sum, a product, a string of characters, or the greatest or least element.
    fn reduce(
        &mut self,
        source: &Node,
        name: &str,
        ty: &RustType,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        if name == "is_sorted" {
            self.not_const("iterate");
            let items = match is_chain(source) {
                true => self.chain(source, None, live).expr,
                false => self.look(source, live).expr.receiver(),
            };
            return self.made(items.method(name, []), RustType::Bool, Vec::new());
        }
        let Some(item) = payload(ty) else {
            let item = shapes::element(&self.shapes.of(source));
            let mut chain = self.chain(source, Some(&item), live).expr;
            if chain.form == Form::Method("copied".into()) {
                chain = chain.args.remove(0);
            }
            // A hole may be an operand, where rustc infers nothing.
            let is_inferred = goal.is_known && goal.ty == Some(ty) && !self.model.is_hole;
            let method = if is_inferred {
                name.into()
            } else {
                format!("{name}::<{}>", self.typing.spell_type(ty, &[]))
            };
            return self.made(chain.method(&method, []), ty.clone(), Vec::new());
        };
        let chain = self.chain(source, Some(item).filter(|item| is_scalar(item)), live);
        let expr = match item {
            RustType::Float(_) => chain.expr.method(
                "reduce",
                [Expr::path(format!(
                    "{}::{name}",
                    self.typing.spell_type(item, &[])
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
                    || self.typing.is_copy(&shapes::element(&sequence.0.ty)) =>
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
                let method = match self.reach(source) {
                    _ if op == Op::First => "next",
                    Reach::Forwards => "last",
                    _ => "next_back",
                };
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
                let sequence = this.look(
                    source,
                    &this.vars.before(std::slice::from_ref(sought), live),
                );
                let held = shapes::element(&sequence.ty);
                let live = [live, &sequence.held()].concat();
                let natural = this.attempt(&|this| this.value(sought, Goal::ANY, &live)).0;
                let is_held = match held {
                    RustType::Ref(..) => same(&natural.ty, &held),
                    _ => same(&this.descend(natural, &|ty| same(ty, &held)).ty, &held),
                };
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

/// For a fold that only runs a function on each item until one gives an `Err`: that function, and
/// whether the results are kept.
fn until_error(fold: &Node) -> Option<(Node, bool)> {
    let [
        _,
        start,
        Node {
            kind: Kind::Lambda(vars),
            args,
        },
    ] = &fold.args[..]
    else {
        return None;
    };
    let content = |node: &Node, variant: Variant| match node.kind {
        Kind::Build(RustType::Adt(AdtId::RESULT, _), own) if own == variant.0 => {
            Some(node.args[0].clone())
        }
        _ => None,
    };
    // The subject of a match that passes an error on, what it binds otherwise, and that arm.
    let tried = |node: &Node| match &node.rows().collect::<Vec<_>>()[..] {
        [(ok, then), (error, failure)]
            if content(failure, Variant::ERR)?.is_var(*error.binders().first()?) =>
        {
            Some((node.args[0].clone(), ok.binders().pop(), (*then).clone()))
        }
        _ => None,
    };
    let (state, done, step) = tried(&args[0])?;
    let is_plain = fold.op() == Some(Op::Fold) && state.is_var(vars[0]) && !step.mentions(vars[0]);
    let (start, lambda) = (
        content(start, Variant::OK).filter(|_| is_plain)?,
        Kind::Lambda(vec![vars[1]]),
    );
    let Some(done) = done else {
        return (start == Kind::Tuple.leaf()).then(|| (lambda.of([step]), false));
    };
    let (each, item, longer) = tried(&step)?;
    let longer = content(&longer, Variant::OK).filter(|it| it.op() == Some(Op::Concat))?;
    let adds_item =
        matches!(longer.args[1].kind, Kind::Seq(_)) && longer.args[1].args == [Node::var(item?)];
    let is_collected = start.is_empty_literal()
        && longer.args[0].is_var(done)
        && adds_item
        && !each.mentions(done);
    is_collected.then(|| (lambda.of([each]), true))
}
