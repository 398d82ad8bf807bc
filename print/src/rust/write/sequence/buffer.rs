//! A `let mut` that is appended to, and the operations that are written with one.

use super::chain::chain_of;
use super::text::push_text;
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::{self, negate};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::types::{self, is_keyed, is_text, same, vector};
use crate::rust::write::base::{Argument, Goal, Live, Val, all_loans, exprs, loans};
use crate::rust::write::call::key_closure;
use crate::rust::write::data::{after_let, each_as};
use crate::rust::write::idiom::{built_variable, iterable, let_mut, reversed};
use crate::rust::write::ownership::lend;
use crate::rust::write::reshape::is_chain;
use crate::rust::write::walk::Writer;
use unstub_core::{Collect, Op, Var};

/// `let mut out = ..;` and the rest.
pub fn with_buffer(
    walk: &mut Writer<'_>,
    var: Var,
    args: &[Node],
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let own = walk.shape(&args[0]);
    // What a local function fills keeps its own type, and is collected into a set at the end.
    let is_lent = args[1].any(&|node| node.kind == Kind::Lend);
    let is_result = args[1].args.last().is_some_and(|last| last.is_var(var))
        || matches!(args[1].kind, Kind::Loop(_));
    let ty = goal
        .ty
        .filter(|&ty| is_result && (!is_lent || is_keyed(&own) || !is_keyed(ty)))
        .map_or_else(|| loans::erase(&own), shapes::owned);
    let before = walk.vars().before(&args[1..], live);
    let start = walk.value(&args[0], Goal::exactly(&ty), &before);
    let names = if is_result {
        vec!["out".into()]
    } else {
        walk.hints().buffer_names(var, &ty, &args[1])
    };
    walk.vars_mut().name(var, names);
    walk.vars_mut().declare(var, ty, start.loans);
    let fills =
        |node: &Node| matches!(node.kind, Kind::Append | Kind::Lend) && node.args[0].is_var(var);
    let mode = if args[1].any(&fills) { "mut " } else { "" };
    let declaration = Form::Let(Pat::Bind(mode, var, "")).of([start.expr]);
    after_let(walk, (var, declaration), &args[1], goal, live)
}

/// Sequences one after another. The first is extended, so that an owned one is not copied.
pub fn concatenate(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let (out, mut pieces) = (walk.vars_mut().fresh(), node.pieces());
    let is_whole = |piece: &Node| !plan::is_composite(piece) && piece.op() != Some(Op::FlatMap);
    let first = match plan::is_composite(pieces[0]) {
        true => plan::empty(&walk.shape(node)),
        false => pieces.remove(0).clone(),
    };
    let mut steps = pieces.into_iter().map_vec(|piece| match is_whole(piece) {
        true => Kind::Append.of([Node::var(out), piece.clone()]),
        false => plan::append(piece, out, &[]),
    });
    steps.push(Node::var(out));
    let ty = goal.ty.map_or_else(|| walk.shape(node), shapes::owned);
    let args = [first, Kind::Steps.of(steps)];
    with_buffer(walk, out, &args, Goal::exactly(&ty), live)
}

pub fn append(walk: &mut Writer<'_>, buffer: &Node, piece: &Node, live: Live<'_>) -> Expr {
    walk.bill().not_const("allocate");
    let Val { expr: out, ty, .. } = walk.filled_buffer(buffer, Vec::new());
    if is_text(&ty) {
        return push_text(walk, out, piece, live);
    }
    let element = shapes::element(&ty);
    if piece.kind == Kind::Next {
        return out.method("extend", [advance(piece)]);
    }
    if let Kind::Var(var) = piece.kind
        && walk.vars().is_drained(var)
        && !live.iter().any(|place| place.var == var)
    {
        return out.method("extend", [Expr::var(var)]);
    }
    if let Kind::Seq(_) = piece.kind {
        let items = each_as(walk, &piece.args, &element, live);
        walk.filled_buffer(buffer, all_loans(&items));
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
        let whole = walk.attempt(&|walk| walk.value(piece, Goal::ANY, live));
        let core = whole.0.clone().core(walk.model());
        if !core.is_movable(live) && same(&shapes::element(&core.ty), &element) {
            let whole = walk.commit(whole);
            walk.bill().charge_clone(&core, &element);
            walk.filled_buffer(buffer, core.loans);
            let slice = lend(walk.bill(), whole, &types::referent(&ty), true, live);
            return out.method("extend_from_slice", [slice.expr]);
        }
    }
    let chain = chain_of(walk, piece, Some(&element), live);
    walk.filled_buffer(buffer, chain.item.loans.clone());
    out.method("extend", [iterable(chain.expr)])
}

/// Takes the first element of a sequence that a loop drains.
pub fn advance(next: &Node) -> Expr {
    let rest = next.args[0].place().expect("only a variable is drained");
    Expr::var(rest.var).method("next", [])
}

/// The elements that a new vector for `node` should have: those wanted, or else the cheapest.
fn held_element(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> RustType {
    let own = shapes::element(&walk.shape(node));
    match goal.ty {
        Some(want) => loans::erase(&shapes::element(want)),
        None if walk.typing().is_copy(&own) || node.args.len() == 3 => own,
        None => {
            let natural = walk.attempt(&|walk| chain_of(walk, &node.args[0], None, live));
            natural.0.item.ty
        }
    }
}

pub fn mutable(walk: &mut Writer<'_>, names: Vec<String>, mut start: Val) -> (Var, Expr) {
    walk.bill().check_escape(&start, &[]);
    if let Some(var) = built_variable(&start.expr) {
        start.expr.args.pop();
        return (var, start.expr);
    }
    let var = walk.vars_mut().fresh();
    walk.vars_mut().name(var, names);
    walk.vars_mut().declare(var, start.ty, start.loans);
    (var, let_mut(var, start.expr))
}

/// `let mut v = ..; v.name(..); v`
pub fn in_place(
    walk: &mut Writer<'_>,
    node: &Node,
    name: &str,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    walk.bill().not_const("allocate");
    let (source, others) = (&node.args[0], &node.args[1..]);
    let before = walk.vars().before(others, live);
    let element = held_element(walk, node, goal, &before);
    let ty = vector(element.clone());
    let start = walk.value(source, Goal::exactly(&ty), &before);
    let mut loans = start.loans.clone();
    let mut names = walk.hints().value_names(source, &ty);
    if name.starts_with("sort") {
        names.insert(0, "sorted".into());
    }
    let (var, declaration) = mutable(walk, names, start);
    let mut vals = walk.in_order(others, live, &mut |walk, index, live| {
        let operand = &others[index];
        if !matches!(operand.kind, Kind::Lambda(_)) {
            let is_new = index == 1 && node.op() != Some(Op::Swap);
            let own = walk.shape(operand);
            let ty = if is_new { &element } else { &own };
            return walk.value(operand, Goal::known(ty), live);
        }
        let names = walk.hints().element_names(source, &element);
        let item = Argument::new(reference(element.clone()), loans.clone(), names);
        key_closure(walk, operand, item, live)
    });
    // A new element outlives the statement that puts it in.
    for val in vals.iter().skip(1) {
        walk.bill().check_escape(val, &[]);
    }
    loans.extend(all_loans(&vals));
    let typing = walk.typing();
    match node.op() {
        Some(Op::Dedup) => drop(walk.bill().charge_comparison(&element)),
        Some(Op::SortDownBy) => {
            vals[0].expr = reversed(walk.vars_mut(), typing, vals[0].expr.clone())
        }
        _ => {}
    }
    let mut arguments = exprs(vals);
    let change = if node.op() == Some(Op::SetAt) {
        let place = Form::Index.of([Expr::var(var), arguments.remove(0)]);
        place.infix("=", arguments.remove(0))
    } else {
        Expr::var(var).method(name, arguments)
    };
    let block = Expr::block([declaration, change.statement(), Expr::var(var)]);
    walk.made(block, ty, loans)
}

/// A loop that keeps each element that it has not seen.
pub fn distinct(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let element = held_element(walk, node, goal, live);
    let (out, item) = (walk.vars_mut().fresh(), walk.vars_mut().fresh());
    let list = |items: Vec<Node>| Kind::Seq(element.clone()).of(items);
    let seen = Node::test(Op::Contains, [Node::var(out), Node::var(item)]);
    let push = Kind::Append.of([Node::var(out), list(vec![Node::var(item)])]);
    let step = Kind::If.of([negate(seen), push, Node::skip()]);
    let each = Kind::For(item).of([node.args[0].clone(), step]);
    let args = [list(Vec::new()), Kind::Steps.of([each, Node::var(out)])];
    let mut val = with_buffer(
        walk,
        out,
        &args,
        Goal::exactly(&vector(element.clone())),
        live,
    );
    // The first use of the vector is a search, which tells rustc nothing of its elements.
    let declaration = &mut val.expr.args[0];
    if let Form::Let(pat) = &mut declaration.form {
        *pat = walk.typing().annotated(pat.clone(), &val.ty);
    }
    val
}

/// `vec![item; count]`
pub fn copies(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    walk.bill().not_const("allocate");
    let own = walk.shape(node);
    let types = [
        shapes::element(goal.ty.unwrap_or(&own)),
        walk.shape(&node.args[1]),
    ];
    walk.bill().check_inferable(&node.args[0]);
    let vals = walk.in_order(&node.args, live, &mut |walk, index, live| {
        walk.value(&node.args[index], Goal::exactly(&types[index]), live)
    });
    walk.bill().charge_clone(&vals[0], &types[0]);
    let loans = vals[0].loans.clone();
    let both = Form::Joined("; ").of(exprs(vals));
    let list = Form::List(walk.typing().path(Std::VecMacro) + "!").of([both]);
    walk.made(list, vector(types[0].clone()), loans)
}
