//! A `let`, `match` or `for` that starts with an effect.

use crate::model::RustType;
use crate::rust::node::{Effect, Kind, Node, Place};
use crate::rust::price::Unprintable;
use crate::rust::shapes;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::loans::Loan;
use crate::rust::write::base::types::{UNIT, is_map, is_open};
use crate::rust::write::base::{Argument, Goal, Live, Val, is_vague, type_names};
use crate::rust::write::data::{after_let, as_statement};
use crate::rust::write::idiom::{Arm, assemble, exclusively};
use crate::rust::write::ownership::{Mode, Scope};
use crate::rust::write::state::Role;
use crate::rust::write::walk::Writer;
use unstub_core::{Collect, FunctionId, Var};

pub fn around_effect(
    walk: &mut Writer<'_>,
    node: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Option<Val> {
    let Kind::Effect(effect, places, ty) = &node.args.first()?.kind else {
        return None;
    };
    Some(match node.kind {
        Kind::Let(var) => kept(walk, var, *effect == Effect::Own, node, goal, live),
        Kind::Match(_) if *effect == Effect::Lend => {
            match_exclusively(walk, &places[0], node, goal, live)
        }
        Kind::For(var) if *effect == Effect::Lend => Val::new(
            for_exclusively(walk, var, &places[0], ty, &node.args[1], live),
            UNIT,
        ),
        _ => return None,
    })
}

/// A loop over `&mut` references to the items in `place`.
fn for_exclusively(
    walk: &mut Writer<'_>,
    var: Var,
    place: &Place,
    ty: &RustType,
    body: &Node,
    live: Live<'_>,
) -> Expr {
    let (mut item, items) = (shapes::element(ty), walk.look_at(&place.node(), &[]));
    let source = if is_map(ty) {
        item = item.children()[1].clone();
        items.expr.receiver().method("values_mut", [])
    } else if !place.path.is_empty() && items.pointers == 0 {
        items.expr.prefix("&mut ")
    } else {
        items.expr.receiver().method("iter_mut", [])
    };
    let names = walk.hints().element_names(&place.node(), &item);
    let vars = walk.vars_mut();
    vars.name(var, names);
    vars.declare(var, item, Vec::new());
    vars.give_role(var, Role::Exclusive(vec![Loan::Local(Place::whole(var))]));
    let live = vars.captures(body, live);
    Form::For(Pat::bind(var)).of([source, as_statement(walk, body, &live)])
}

/// A `let` that no later change can affect.
fn kept(
    walk: &mut Writer<'_>,
    var: Var,
    is_mutable: bool,
    node: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let (value, before) = (&node.args[0], walk.vars().before(&node.args[1..], live));
    let clones = walk.bill().clones();
    let val = walk.value(value, Goal::ANY, &before);
    // A clone that is only made to be changed could have been the original.
    if is_mutable {
        walk.bill().regret_clones(clones);
    }
    let params = &walk.functions().routine(FunctionId::MAIN).params;
    let mut state = params
        .iter()
        .filter_map(|param| walk.vars().exclusive(*param));
    if state.any(|own| own.iter().any(|loan| val.loans.contains(loan))) {
        walk.bill().fault(Unprintable::Lifetime);
    }
    walk.bill().check_escape(&val, &[]);
    let last = node.args[1].args.last();
    let names = match value.args.first() {
        Some(inner) if is_mutable || inner.place().is_some() => {
            walk.hints().value_names(inner, &val.ty)
        }
        _ if last.is_some_and(|last| last.is_var(var)) => {
            vec!["result".into()]
        }
        _ => type_names(walk.model(), &val.ty),
    };
    walk.vars_mut().name(var, names);
    let mut pat = Pat::Bind(if is_mutable { "mut " } else { "" }, var, "");
    if value
        .args
        .first()
        .is_some_and(|inner| is_vague(walk.model(), inner))
        || val.expr.is_untyped()
    {
        pat = walk.typing().annotated(pat, &val.ty);
    }
    walk.vars_mut().declare(var, val.ty, val.loans);
    let declaration = Form::Let(pat).of([val.expr]);
    after_let(walk, (var, declaration), &node.args[1], goal, live)
}

/// A match whose patterns bind `&mut` references.
fn match_exclusively(
    walk: &mut Writer<'_>,
    place: &Place,
    node: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let subject = walk.look_at(&place.node(), &[]);
    let names = walk.hints().value_names(&place.node(), &subject.ty);
    let mut written = Vec::new();
    for (pattern, body) in node.rows() {
        // An arm may change a field that it never reads.
        let uses = pattern.binders().into_iter().map_vec(Node::var);
        let mut scope = Scope::new(&Kind::Tuple.of(uses));
        let argument = Argument::of(&subject, names.clone());
        let pat = walk
            .patterns(&mut scope)
            .pattern(pattern, argument, Mode::Move);
        for &var in &scope.bound {
            walk.vars_mut()
                .give_role(var, Role::Exclusive(subject.holder()));
        }
        let val = walk.block(body, goal, live);
        written.push(Arm::new(walk.vars(), pattern, pat, &scope.bound, val));
    }
    let is_open = is_open(walk.model(), &subject.ty);
    assemble(
        walk.typing(),
        exclusively(subject.expr),
        written,
        is_open,
        goal,
    )
}
