//! Maps, sets, queues and iterators, which the calculus takes for sequences.

use super::access::measured;
use super::chain::chain_of;
use crate::model::{CollectionKind, RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::standard;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form};
use crate::rust::write::base::types::{self, is_iterator, is_keyed, is_map, option, same, sought};
use crate::rust::write::base::{Argument, Chain, Goal, Home, Live, Val, all_loans, exprs, loans};
use crate::rust::write::data::{each_as, hole, scalar};
use crate::rust::write::idiom::{Mark, iterable};
use crate::rust::write::reshape::{is_chain, keeps_keys};
use crate::rust::write::walk::Writer;
use unstub_core::{Collect, IntType, Op};

/// A node that makes a standard type other than a `Vec`, or calls one of its own methods.
pub fn on_collection(
    walk: &mut Writer<'_>,
    node: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Option<Val> {
    if let Some(name) = standard(walk.model(), node) {
        return Some(standard_call(walk, name, node, goal, live));
    }

    let is_made = matches!(node.kind, Kind::Seq(_) | Kind::Op(Op::Concat, _)) || is_chain(node);
    if is_made && let Some(want) = goal.ty.filter(|want| want.collection().is_some()) {
        return Some(gather(walk, node, want.peeled(), goal, live));
    }
    let op = node.op()?;
    let is_equality = matches!(op, Op::Eq | Op::Ne);
    let is_access = matches!(op, Op::First | Op::Last | Op::Element | Op::Contains);
    if !(is_equality || is_access || matches!(op, Op::Len | Op::IsEmpty)) {
        return None;
    }
    let ty = walk.shape(&node.args[0]);
    if is_iterator(&ty)
        || ty.collection().is_none() && is_equality && is_iterator(&walk.shape(&node.args[1]))
    {
        return on_iterator(walk, op, &node.args, live);
    }
    on_stored(walk, op, ty.collection()?, &ty, &node.args, live)
}

fn on_iterator(walk: &mut Writer<'_>, op: Op, operands: &[Node], live: Live<'_>) -> Option<Val> {
    if op == Op::Contains {
        return None;
    }
    let chain = chain_of(
        walk,
        &operands[0],
        None,
        &walk.vars().before(&operands[1..], live),
    );
    let (model, live) = (walk.model(), &chain.live(live));
    Some(match op {
        Op::Len => Val::new(measured(chain.expr, op), RustType::Int(IntType::Usize)),
        Op::IsEmpty => Val::new(measured(chain.expr, op), RustType::Bool),
        Op::First => chain.pick(model, "next", None),
        Op::Last => chain.pick(model, "last", None),
        Op::Element => chain.pick(model, "nth", Some(scalar(walk, &operands[1], live))),
        _ => {
            walk.bill().charge_comparison(&chain.item.ty);
            let others = chain_of(
                walk,
                &operands[1],
                Some(&loans::erase(&chain.item.ty)),
                live,
            );
            let name = if op == Op::Eq { "eq" } else { "ne" };
            let test = chain.expr.method(name, [iterable(others.expr)]);
            Val::new(test, RustType::Bool)
        }
    })
}

fn on_stored(
    walk: &mut Writer<'_>,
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
        Op::Eq | Op::Ne if same(ty, &walk.shape(&operands[1])) => "",
        Op::First | Op::Last | Op::Element => return on_iterator(walk, op, operands, live),
        _ => return None,
    };
    walk.bill().not_const("look into a collection");
    let this = walk.look_at(&operands[0], &walk.vars().before(&operands[1..], live));
    let (live, loans) = (&this.live(live), this.lending());
    let (argument, result) = match op {
        Op::Eq | Op::Ne => {
            walk.bill().check_key(ty);
            walk.bill().charge_comparison(ty);
            let other = walk.look_at(&operands[1], live).expr;
            let sign = if op == Op::Eq { "==" } else { "!=" };
            return Some(Val::new(this.expr.infix(sign, other), RustType::Bool));
        }
        Op::Contains => {
            walk.bill().check_key(ty);
            let want = if is_queue {
                walk.bill().charge_comparison(&item);
                reference(loans::erase(&item))
            } else {
                sought(&item)
            };
            let item = walk.value(&operands[1], Goal::exactly(&want), live);
            (Some(item.expr), RustType::Bool)
        }
        Op::Len => (None, RustType::Int(IntType::Usize)),
        Op::IsEmpty => (None, RustType::Bool),
        _ => (
            operands.get(1).map(|at| scalar(walk, at, live)),
            option(reference(item)),
        ),
    };
    Some(walk.made(this.expr.receiver().method(name, argument), result, loans))
}

/// A method that came to the search as a component.
fn standard_call(
    walk: &mut Writer<'_>,
    name: &str,
    node: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    walk.bill().not_const("look into a collection");
    let ty = loans::erase(&walk.shape(node));
    if name.starts_with("sorted_") {
        let wanted = goal.ty.map(RustType::peeled).filter(|want| is_keyed(want));
        return collected(walk, &node.args[1], wanted.unwrap_or(&ty), goal, live);
    }
    let this = walk.look_at(&node.args[1], &walk.vars().before(&node.args[2..], live));
    let (RustType::Tuple(pair), true, "get" | "contains_key" | "value_of_key") =
        (shapes::element(&this.ty), is_map(&this.ty), name)
    else {
        walk.bill()
            .unsupported("a method of another kind of collection");
        return hole(walk.typing(), Goal::exactly(&ty));
    };
    walk.bill().check_key(&this.ty);
    let (want, live) = (sought(&pair[0]), &this.live(live));
    let key = walk.value(&node.args[2], Goal::exactly(&want), live).expr;
    let (home, loans) = (Home::Shared(this.holder()), this.lending());
    let (map, value) = (this.expr.receiver(), pair[1].clone());
    match name {
        "get" => walk.made(map.method(name, [key]), option(reference(value)), loans),
        "contains_key" => Val::new(map.method(name, [key]), RustType::Bool),
        _ => walk
            .made(Form::Index.of([map, key]), value, this.loans)
            .at(home),
    }
}

/// The sequence `node` as a collection of the type `want`.
pub fn gather(
    walk: &mut Writer<'_>,
    node: &Node,
    want: &RustType,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    // Rust would sort the items, which the calculus has not done.
    if is_keyed(want)
        && goal.is_lent()
        && node.op() != Some(Op::Filter)
        && !(matches!(node.kind, Kind::Seq(_)) && node.args.len() < 2)
    {
        walk.bill().inconvertible(want);
    }
    collected(walk, node, want, goal, live)
}

fn collected(
    walk: &mut Writer<'_>,
    node: &Node,
    want: &RustType,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let kind = want.collection().expect("only collections are passed");
    let name = Std::of_collection(kind);
    if matches!(node.kind, Kind::Seq(_)) && !kind.is_iterator() {
        walk.bill().not_const("allocate");
        if node.args.is_empty() {
            return Val::new(walk.typing().member(name, "new").call([]), want.clone());
        }
        let Chain { expr, item } = items_for(walk, want, node, live);
        let expr = walk.typing().member(name, "from").call([iterable(expr)]);
        return walk.made(expr, want.clone(), item.loans);
    }
    let Chain { expr, item } = items_for(walk, want, node, live);
    let typing = walk.typing();
    let expr = match kind {
        CollectionKind::Iterator if goal.returns => Form::Marked(Mark::Returned).of([expr]),
        CollectionKind::Iterator => expr,
        _ if kind.is_iterator() && expr.form == Form::Method("into_iter".into()) => expr,
        _ if kind.is_iterator() => typing.collect_into(expr, Std::Vec).method("into_iter", []),
        _ if goal.tells(want) => expr.method("collect", []),
        _ => typing.collect_into(expr, name),
    };
    walk.made(expr, want.clone(), item.loans)
}

/// The items of `node`, to go into a collection of the type `ty`.
pub fn items_for(walk: &mut Writer<'_>, ty: &RustType, node: &Node, live: Live<'_>) -> Chain {
    walk.bill().check_key(ty);
    let item = loans::erase(&shapes::element(ty));
    let pieces = node.pieces().into_iter().cloned().collect_vec();
    let vals = walk.in_order(&pieces, live, &mut |walk, at, live| {
        let (expr, loans) = if let Kind::Seq(_) = pieces[at].kind {
            let items = each_as(walk, &pieces[at].args, &item, live);
            let (loans, array) = (all_loans(&items), Form::List(String::new()));
            (array.of(exprs(items)).method("into_iter", []), loans)
        } else {
            let chain = chain_of(walk, &pieces[at], Some(&item), live);
            (chain.expr, chain.item.loans)
        };
        walk.made(expr, reference(item.clone()), loans)
    });
    let item = Argument::new(item, all_loans(&vals), Vec::new());
    let add = |front: Expr, back| front.method("chain", [iterable(back)]);
    let all = exprs(vals).into_iter().reduce(add);
    let mut expr = all.expect("a node has a piece");
    // Of two pairs with one key the later wins, so their order counts.
    if is_keyed(ty)
        && (!is_map(ty) || keeps_keys(walk.vars_mut(), node))
        && !matches!(node.kind, Kind::Seq(_))
    {
        expr = Form::Marked(Mark::InAnyOrder).of([expr]);
    }
    Chain { expr, item }
}
