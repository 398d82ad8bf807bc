//! Maps, sets, queues and iterators, which the calculus takes for sequences.

use super::chain::{Chain, is_chain};
use super::closure::Argument;
use super::order::Mark;
use super::types::{self, option, same, vector};
use super::{Goal, Live, Val, Writer, all_loans, exprs, loans};
use crate::model::{AdtId, CollectionKind, RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::standard;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form};
use crate::rust::toll::Unprintable;
use unstub_core::{Collect, IntType, Op};

/// The reference by which a key of this type is looked up.
pub fn sought(key: &RustType) -> RustType {
    match key {
        RustType::String => reference(RustType::Str),
        RustType::Ref(_, to) if **to == RustType::Str => reference(RustType::Str),
        _ => reference(loans::erase(key)),
    }
}

impl Writer<'_> {
    /// A node that makes a standard type other than a `Vec`, or calls one of its own methods.
    pub fn on_collection(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Option<Val> {
        if let Some(name) = standard(self.model, node) {
            return Some(self.standard_call(name, node, goal, live));
        }
        if let Kind::Build(RustType::Adt(AdtId::RANGE, ends), _) = &node.kind {
            let vals = self.in_order(&node.args, live, &mut |this, at, live| {
                this.value(&node.args[at], Goal::exactly(&ends[0]), live)
            });
            return Some(self.made(
                Form::Joined("..").of(exprs(vals)),
                RustType::Adt(AdtId::RANGE, ends.clone()),
                Vec::new(),
            ));
        }
        let is_made = matches!(node.kind, Kind::Seq(_) | Kind::Op(Op::Concat, _)) || is_chain(node);
        if is_made && let Some(want) = goal.ty.filter(|want| want.collection().is_some()) {
            return Some(self.gather(node, want.peeled(), goal, live));
        }
        let op = node.op().filter(|op| {
            matches!(
                op,
                Op::Len
                    | Op::IsEmpty
                    | Op::Contains
                    | Op::First
                    | Op::Last
                    | Op::Element
                    | Op::Eq
                    | Op::Ne
            )
        })?;
        let ty = self.shapes.of(&node.args[0]);
        let kind = ty.collection().or_else(|| {
            self.shapes
                .of(node.args.get(1)?)
                .collection()
                .filter(|kind| kind.is_iterator() && matches!(op, Op::Eq | Op::Ne))
        })?;
        if kind.is_iterator() {
            self.on_iterator(op, &node.args, live)
        } else {
            self.on_stored(op, kind, &ty, &node.args, live)
        }
    }

    fn on_iterator(&mut self, op: Op, operands: &[Node], live: Live<'_>) -> Option<Val> {
        if op == Op::Contains {
            return None;
        }
        let chain = self.chain(&operands[0], None, &self.vars.before(&operands[1..], live));
        let (live, item) = (&chain.live(live), chain.item.ty.clone());
        let (expr, ty) = match op {
            Op::Len => (
                chain.expr.method("count", []),
                RustType::Int(IntType::Usize),
            ),
            Op::IsEmpty => (
                chain.expr.method("next", []).method("is_none", []),
                RustType::Bool,
            ),
            Op::First => (chain.expr.method("next", []), option(item)),
            Op::Last => (chain.expr.method("last", []), option(item)),
            Op::Element => (
                chain
                    .expr
                    .method("nth", [self.position(&operands[1], live)]),
                option(item),
            ),
            _ => {
                self.charge_comparison(&item);
                let others = self
                    .chain(&operands[1], Some(&loans::erase(&item)), live)
                    .iterable();
                (
                    chain
                        .expr
                        .method(if op == Op::Eq { "eq" } else { "ne" }, [others]),
                    RustType::Bool,
                )
            }
        };
        Some(self.made(expr, ty, chain.item.loans))
    }

    fn on_stored(
        &mut self,
        op: Op,
        kind: CollectionKind,
        ty: &RustType,
        operands: &[Node],
        live: Live<'_>,
    ) -> Option<Val> {
        let (item, is_queue) = (shapes::element(ty), kind == CollectionKind::VecDeque);
        let name = match op {
            Op::Len => "len",
            Op::IsEmpty => "is_empty",
            Op::Contains
                if is_queue
                    || !kind.is_map() && !matches!(item, RustType::Ref(..))
                    || types::is_text(&item) =>
            {
                "contains"
            }
            Op::First if is_queue => "front",
            Op::Last if is_queue => "back",
            Op::Element if is_queue => "get",
            Op::First if kind == CollectionKind::BTreeSet => "first",
            Op::Last if kind == CollectionKind::BTreeSet => "last",
            Op::Eq | Op::Ne if same(ty, &self.shapes.of(&operands[1])) => "",
            Op::First | Op::Last | Op::Element => return self.on_iterator(op, operands, live),
            _ => return None,
        };
        self.not_const("look into a collection");
        let this = self.look_at(&operands[0], &self.vars.before(&operands[1..], live));
        let (live, loans) = (
            &[live, &this.held()].concat(),
            [this.holder(), this.loans.clone()].concat(),
        );
        let (argument, result) = match op {
            Op::Eq | Op::Ne => {
                self.check_key(ty);
                self.charge_comparison(ty);
                let other = self.look_at(&operands[1], live).expr;
                return Some(
                    self.made(
                        this.expr
                            .infix(if op == Op::Eq { "==" } else { "!=" }, other),
                        RustType::Bool,
                        Vec::new(),
                    ),
                );
            }
            Op::Contains => {
                self.check_key(ty);
                self.toll.compares |= is_queue && self.charge_comparison(&item);
                let want = if is_queue {
                    reference(loans::erase(&item))
                } else {
                    sought(&item)
                };
                (
                    Some(self.value(&operands[1], Goal::exactly(&want), live).expr),
                    RustType::Bool,
                )
            }
            Op::Len => (None, RustType::Int(IntType::Usize)),
            Op::IsEmpty => (None, RustType::Bool),
            _ => (
                operands.get(1).map(|at| self.position(at, live)),
                option(reference(item)),
            ),
        };
        Some(self.made(this.expr.receiver().method(name, argument), result, loans))
    }

    /// A method that came to the search as a component.
    fn standard_call(&mut self, name: &str, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        self.not_const("look into a collection");
        let ty = loans::erase(&self.shapes.of(node));
        if name.starts_with("sorted_") {
            let wanted = goal
                .ty
                .map(RustType::peeled)
                .filter(|want| want.collection().is_some_and(CollectionKind::is_keyed));
            return self.collected(&node.args[1], wanted.unwrap_or(&ty), goal, live);
        }
        let this = self.look_at(&node.args[1], &self.vars.before(&node.args[2..], live));
        let (RustType::Tuple(pair), true, "get" | "contains_key" | "value_of_key") = (
            shapes::element(&this.ty),
            this.ty.collection().is_some_and(CollectionKind::is_map),
            name,
        ) else {
            self.fault(Unprintable::Unsupported(
                "a method of another kind of collection",
            ));
            return self.hole(Goal::exactly(&ty));
        };
        self.check_key(&this.ty);
        let key = self
            .value(
                &node.args[2],
                Goal::exactly(&sought(&pair[0])),
                &[live, &this.held()].concat(),
            )
            .expr;
        let (holder, value) = (this.holder(), pair[1].clone());
        let (map, loans) = (
            this.expr.receiver(),
            [holder.clone(), this.loans.clone()].concat(),
        );
        match name {
            "get" => self.made(map.method(name, [key]), option(reference(value)), loans),
            "contains_key" => self.made(map.method(name, [key]), RustType::Bool, Vec::new()),
            _ => Val {
                home: super::Home::Shared(holder),
                ..self.made(Form::Index.of([map, key]), value, this.loans)
            },
        }
    }

    /// Refuses keys of a type parameter whose bounds do not let them be found.
    pub fn check_key(&mut self, ty: &RustType) {
        let Some(kind) = ty.collection().filter(|kind| kind.is_keyed()) else {
            return;
        };
        let (item, generics) = (shapes::element(ty), &self.model.stub.generics);
        let mut lacks = |ty: &RustType| match *ty {
            RustType::Param(at) if kind.is_hashed() => {
                !generics[at].bounds.partial_eq
                    || !generics[at]
                        .bound_texts
                        .iter()
                        .any(|bound| bound.ends_with("Hash"))
            }
            RustType::Param(at) => !generics[at].bounds.ord,
            _ => false,
        };
        if let Some(key) = kind.arguments(&item)[0].find(&mut lacks) {
            self.fault(Unprintable::MissingBound(
                self.model.describe(key),
                if kind.is_hashed() { "Eq + Hash" } else { "Ord" },
            ));
        }
    }

    /// An iterator over a collection, which gives its items away if it `may_move` and can.
    pub fn iterate(
        &mut self,
        this: Val,
        names: Vec<String>,
        may_move: bool,
        live: Live<'_>,
    ) -> Chain {
        let (kind, item) = (
            this.ty.collection().expect("only collections are passed"),
            shapes::element(&this.ty),
        );
        let is_movable = this.is_movable(live);
        if kind.is_iterator() && !is_movable {
            self.fault(Unprintable::MissingBound(
                self.model.describe(&this.ty),
                "Clone",
            ));
        }
        let mark = Mark::of(self.model, kind, &item);
        let (expr, ty, loans) = match &item {
            _ if kind == CollectionKind::Iterator => (this.expr, item, this.loans),
            _ if kind.is_iterator() || is_movable && may_move => {
                (this.expr.method("into_iter", []), item, this.loans)
            }
            _ => {
                let lent = kind.arguments(&item).iter().cloned().map_vec(reference);
                let ty = if kind.is_map() {
                    RustType::Tuple(lent)
                } else {
                    reference(item)
                };
                let loans = [this.holder(), this.loans].concat();
                (this.expr.receiver().method("iter", []), ty, loans)
            }
        };
        Chain {
            expr: Form::Marked(mark).of([expr]),
            item: Argument { ty, loans, names },
        }
    }

    /// A collection as a `Vec` of its items or of references to them, for what only a slice can do.
    pub fn as_vector(&mut self, this: Val, live: Live<'_>) -> Val {
        self.not_const("iterate");
        let chain = self.iterate(this, Vec::new(), true, live);
        self.made(
            chain.expr.method(&self.collector(Goal::ANY), []),
            vector(chain.item.ty),
            chain.item.loans,
        )
    }

    /// The sequence `node` as a collection of the type `want`.
    pub fn gather(&mut self, node: &Node, want: &RustType, goal: Goal<'_>, live: Live<'_>) -> Val {
        // Rust would sort the items, which the calculus has not done.
        let is_keyed = want.collection().is_some_and(CollectionKind::is_keyed);
        if is_keyed
            && matches!(goal.ty, Some(RustType::Ref(..)))
            && node.op() != Some(Op::Filter)
            && !(matches!(node.kind, Kind::Seq(_)) && node.args.len() < 2)
        {
            self.fault(Unprintable::Inconvertible(self.model.describe(want)));
        }
        self.collected(node, want, goal, live)
    }

    fn collected(&mut self, node: &Node, want: &RustType, goal: Goal<'_>, live: Live<'_>) -> Val {
        let kind = want.collection().expect("only collections are passed");
        let name = self.dialect.std(Std::of_collection(kind));
        if matches!(node.kind, Kind::Seq(_)) && !kind.is_iterator() {
            self.not_const("allocate");
            let items = (!node.args.is_empty()).then(|| self.items_for(want, node, live));
            let (function, loans) = items.as_ref().map_or(("new", Vec::new()), |items| {
                ("from", items.item.loans.clone())
            });
            let expr = Expr::path(format!("{name}::{function}")).call(items.map(Chain::iterable));
            return self.made(expr, want.clone(), loans);
        }
        let Chain { expr, item } = self.items_for(want, node, live);
        let vector = self.collector(Goal::ANY);
        let expr = match kind {
            CollectionKind::Iterator if goal.returns => Form::Marked(Mark::Returned).of([expr]),
            CollectionKind::Iterator => expr,
            _ if kind.is_iterator()
                && matches!(&expr.form, Form::Method(name) if name == "into_iter") =>
            {
                expr
            }
            _ if kind.is_iterator() => expr.method(&vector, []).method("into_iter", []),
            _ if goal.is_known && goal.ty == Some(want) => expr.method("collect", []),
            _ => expr.method(
                &format!(
                    "collect::<{name}<{}>>",
                    if kind.is_map() { "_, _" } else { "_" }
                ),
                [],
            ),
        };
        self.made(expr, want.clone(), item.loans)
    }

    /// The items of `node`, to go into a collection of the type `ty`.
    pub fn items_for(&mut self, ty: &RustType, node: &Node, live: Live<'_>) -> Chain {
        self.check_key(ty);
        let (item, pieces) = (
            loans::erase(&shapes::element(ty)),
            node.pieces().into_iter().cloned().collect_vec(),
        );
        let vals = self.in_order(&pieces, live, &mut |this, at, live| {
            let (expr, loans) = if let Kind::Seq(_) = pieces[at].kind {
                let nodes = &pieces[at].args;
                let items = this.in_order(nodes, live, &mut |this, at, live| {
                    this.value(&nodes[at], Goal::exactly(&item), live)
                });
                let loans = all_loans(&items);
                (
                    Form::List(String::new())
                        .of(exprs(items))
                        .method("into_iter", []),
                    loans,
                )
            } else {
                let chain = this.chain(&pieces[at], Some(&item), live);
                (chain.expr, chain.item.loans)
            };
            this.made(expr, reference(item.clone()), loans)
        });
        let argument = Argument {
            ty: item,
            loans: all_loans(&vals),
            names: Vec::new(),
        };
        let add = |front: Expr, expr| {
            front.method(
                "chain",
                [Chain {
                    expr,
                    item: argument.clone(),
                }
                .iterable()],
            )
        };
        let mut expr = exprs(vals)
            .into_iter()
            .reduce(add)
            .expect("a node has a piece");
        // Of two pairs with one key the later wins, so their order counts.
        if ty
            .collection()
            .is_some_and(|kind| kind.is_keyed() && (!kind.is_map() || self.keeps_keys(node)))
            && !matches!(node.kind, Kind::Seq(_))
        {
            expr = Form::Marked(Mark::InAnyOrder).of([expr]);
        }
        Chain {
            expr,
            item: argument,
        }
    }

    /// Whether each pair of each piece of `node` has a key of its own, which comes from a map.
    fn keeps_keys(&mut self, node: &Node) -> bool {
        match (
            node.op(),
            node.args.last().map(|last| (&last.kind, &last.args[..])),
        ) {
            (Some(Op::Concat), _) => node.args.iter().all(|piece| self.keeps_keys(piece)),
            (Some(Op::Filter), _) => self.keeps_keys(&node.args[0]),
            (Some(Op::Map), Some((Kind::Lambda(vars), [body]))) => {
                let (pair, is_built) = (Node::var(vars[0]), body.kind == Kind::Tuple);
                (*body == pair || is_built && body.args[0] == Kind::Proj(0).of([pair]))
                    && self.keeps_keys(&node.args[0])
            }
            _ => self
                .shapes
                .of(node)
                .collection()
                .is_some_and(CollectionKind::is_map),
        }
    }
}
