//! Terms for the arms that no example reaches.

use crate::TypeId;
use crate::ordered::Map;
use crate::search::bank::{DEAREST_GUESS, Kind};
use crate::search::base::{Base, ExprId, Fill, Form, NodeId, cost, slot_bit};
use crate::search::rules::Rules;
use std::cmp::Reverse;

/// Gives a term to each hole under `id`, unless some hole has none.
pub(super) fn fill_unreached(cx: &mut Base, rules: &mut Rules, id: NodeId) -> bool {
    let Some((split, arms)) = cx.tree.arms(id) else {
        return !matches!(cx.tree.node(id).fill, Fill::Hole) || fill_with(cx, rules, id, None);
    };
    let node = *cx.tree.node(id);
    let outer_slots = slot_bit(cx.scopes.get(node.scope).slots.len()) - 1;
    // The term that most other arms share is what a programmer would put after `_`.
    let mut counts = Map::<u64, usize>::new();
    let mut shared = Vec::new();
    for &arm in &arms {
        if let Fill::Leaf(term) = cx.tree.node(arm).fill
            && cx.exprs.get(term).slots & !outer_slots == 0
        {
            *counts.entry(cx.exprs.get(term).shape).or_default() += 1;
            shared.push(term);
        }
    }
    let rank = |term: &ExprId| {
        let expr = cx.exprs.get(*term);
        let is_neutral = matches!(expr.form, Form::Ctor(crate::Variant(0))) && expr.arity == 0;
        (
            counts[&expr.shape],
            expr.is_atom,
            is_neutral,
            Reverse(expr.cost),
        )
    };
    let common = shared
        .iter()
        .rev()
        .copied()
        .max_by_key(rank)
        .map(|term| (term, counts[&cx.exprs.get(term).shape]));
    let unchanged = split
        .scrutinees
        .first()
        .copied()
        .filter(|&term| cx.exprs.get(term).ty == node.ty && node.ty != TypeId::BOOL);
    let default = match common {
        Some((term, count)) if count > 1 => Some(term),
        _ if unchanged.is_some() => unchanged,
        Some((term, _))
            if cx.exprs.get(term).cost == cost::NODE && cx.exprs.get(term).slots != 0 =>
        {
            Some(term)
        }
        _ => None,
    };
    let fallback = common.map(|(term, _)| term);
    arms.into_iter().all(|arm| match cx.tree.node(arm).fill {
        Fill::Hole => fill_with(cx, rules, arm, default) || fill_with(cx, rules, arm, fallback),
        _ => fill_unreached(cx, rules, arm),
    })
}

/// Fills a hole with `term`, or else with the simplest term there is.
fn fill_with(cx: &mut Base, rules: &mut Rules, id: NodeId, term: Option<ExprId>) -> bool {
    let node = *cx.tree.node(id);
    let simplest = |(cost, kind)| {
        rules
            .bank
            .guess(cx, node.scope, node.ty, kind, cost)
            .iter()
            .copied()
            .find(|&term| !cx.exprs.get(term).walks)
    };
    let mut shelves = (1..=DEAREST_GUESS)
        .flat_map(|cost| [(cost, Kind::Introduction), (cost, Kind::Elimination)]);
    let term = term.or_else(|| shelves.find_map(simplest));
    term.inspect(|&term| cx.tree.choose(id, Fill::Leaf(term), node.opens))
        .is_some()
}
