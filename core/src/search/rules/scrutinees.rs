//! The matches that a scope can make, whatever the examples.

use super::Rules;
use crate::flat::mix;
use crate::op::Law;
use crate::ordered::{Map, Sort};
use crate::search::bank::Kind;
use crate::search::base::{
    Base, ExprId, Form, Matched, Origin, ScopeId, Setting, Slot, Split, Test, bound_by, case_count,
    cost, is_scalar,
};
use crate::{Collect, Type, TypeId, Variant};
use std::rc::Rc;

const DEAREST_SCRUTINEE: u32 = 9;
/// The same for an element that is sought in a sequence, whose closure is most of the cost.
const DEAREST_SOUGHT: u32 = 13;
pub const DEAREST_SPLIT: u32 = cost::MATCH + DEAREST_SOUGHT;
/// This covers a table, and a length compared with a literal.
pub const DEAREST_SIMPLE_SPLIT: u32 = cost::MATCH + 8;
pub const DEAREST_PLAIN_SPLIT: u32 = cost::MATCH + 2 * cost::NODE;
/// The costliest scrutinee of a match that splits nothing yet, but may once recursion adds worlds.
const DEAREST_HOPE: u32 = 4;
const DEAREST_PAIRED: u32 = 2;
/// Splits that differ only in the case that they ask for, in the order of the cases.
pub type Alternatives = Vec<Rc<Split>>;

pub struct Splits {
    by_cost: Map<(ScopeId, u32), Rc<[Alternatives]>>,
    sets: Vec<Vec<u64>>,
    set_ids: Map<Vec<u64>, Matched>,
}

impl Default for Splits {
    fn default() -> Self {
        Self {
            by_cost: Map::new(),
            sets: vec![Vec::new()],
            set_ids: Map::new(),
        }
    }
}

impl Splits {
    pub fn after(&mut self, matched: Matched, split: &Split) -> Matched {
        if split.mark == 0 {
            return matched;
        }
        let mut set = [&*self.sets[matched.0 as usize], &[split.mark]].concat();
        set.order();
        *self.set_ids.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            Matched(self.sets.len() as u32 - 1)
        })
    }

    pub fn has(&self, matched: Matched, mark: u64) -> bool {
        self.sets[matched.0 as usize].contains(&mark)
    }
}

impl Rules {
    /// The splits of a scope, other than by literals, whose own cost is `cost`.
    pub(super) fn splits_of(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        cost: u32,
    ) -> Rc<[Alternatives]> {
        if let Some(known) = self.splits.by_cost.get(&(scope, cost)) {
            return known.clone();
        }
        let mut tests = Vec::new();
        let price = cost - cost::MATCH;
        for scrutinee in self.scrutinees(cx, scope, price) {
            let count = case_count(&cx.library.types, cx.exprs.get(scrutinee).ty);
            tests.push(vec![Test::Cases(scrutinee)]);
            if count > 2 {
                let fits = |case| Test::Fits(vec![(scrutinee, Variant(case))]);
                tests.push((0..count).map_vec(fits));
            }
        }
        for first_price in (1..price).filter(|first| first * 2 <= price) {
            let (firsts, seconds) = (
                self.scrutinees(cx, scope, first_price),
                self.scrutinees(cx, scope, price - first_price),
            );
            for (&first, &second) in firsts
                .iter()
                .flat_map(|first| seconds.iter().map(move |second| (first, second)))
            {
                if first < second && are_peers(cx, first, second) {
                    let cases = paired_cases(cx, first, second).into_iter();
                    tests.push(cases.map_vec(|(a, b)| Test::Fits(vec![(first, a), (second, b)])));
                }
            }
        }
        let mut split_all = |tests: Vec<Test>| {
            tests
                .into_iter()
                .map_vec(|test| split(cx, scope, test, cost))
        };
        let splits: Rc<[Alternatives]> = tests.into_iter().map(&mut split_all).collect();
        self.splits.by_cost.insert((scope, cost), splits.clone());
        splits
    }

    /// The terms that cost `price` to match on.
    fn scrutinees(&mut self, cx: &mut Base, scope: ScopeId, price: u32) -> Vec<ExprId> {
        if price > DEAREST_SCRUTINEE {
            let mut sought = Vec::new();
            for element in self.bank.elements(cx, scope) {
                let option = cx.library.types.option(element);
                sought.extend(
                    self.bank
                        .guess(cx, scope, option, Kind::Elimination, price)
                        .iter()
                        .filter(|&&term| {
                            cx.exprs.get(term).form.law() == Law::Finds
                                && !cx.exprs.get(term).recurses
                        }),
                );
            }
            return sought;
        }
        let mut tys = self.bank.sources(cx, scope).to_vec();
        let has_scalars = tys.iter().any(|&ty| {
            is_scalar(cx.library.types.get(ty))
                || matches!(cx.library.types.get(ty), Type::Opaque(_))
        });
        let mut extra = vec![TypeId::BOOL];
        extra.extend(has_scalars.then_some(TypeId::ORDERING));
        for element in self.bank.elements(cx, scope) {
            extra.push(cx.library.types.option(element));
        }
        extra.retain(|ty| !tys.contains(ty));
        tys.extend(extra);
        let mut found = Vec::new();
        tys.retain(|&ty| case_count(&cx.library.types, ty) > 1);
        for ty in tys {
            for cost in price.saturating_sub(cost::DEEP_PEEK).max(cost::NODE)..=price {
                let is_seq = matches!(cx.library.types.get(ty), Type::Seq(_));
                if (is_seq || cx.is_recursive(ty))
                    && cost > if is_seq { cost::NODE } else { DEAREST_HOPE }
                {
                    continue;
                }
                for &term in self
                    .bank
                    .guess(cx, scope, ty, Kind::Elimination, cost)
                    .iter()
                {
                    cx.meter.spend(3);
                    if cost + surcharge(cx, scope, term) == price && is_worth_matching(cx, term) {
                        found.push(term);
                    }
                }
            }
        }
        found
    }
}

/// What matching on a term costs beyond the term.
fn surcharge(cx: &mut Base, scope: ScopeId, id: ExprId) -> u32 {
    let expr = *cx.exprs.get(id);
    if expr.recurses {
        let is_two_way = cx.is_recursive(expr.ty) && case_count(&cx.library.types, expr.ty) == 2;
        return cost::MATCH_ON_RECURSION + if is_two_way { cost::PEEK } else { 0 };
    }
    if let Type::Seq(_) = cx.library.types.get(expr.ty) {
        return cost::MATCH_ON_SEQUENCE;
    }
    if !cx.is_recursive(expr.ty) {
        return 0;
    }
    let types = &cx.library.types;
    let is_two_way = types.arguments(expr.ty).len() == 2;
    let is_chain = is_two_way
        && types
            .parts(expr.ty)
            .iter()
            .filter(|&&part| part == expr.ty)
            .count()
            <= 1;
    match expr.origin {
        Origin::Whole(_) if is_chain => 0,
        Origin::Whole(param) if cx.scopes.family_of(scope).shrinking == Some(param) => 0,
        Origin::Part(param) if is_two_way && cx.scopes.get(scope).slots[param].ty == expr.ty => {
            if is_chain {
                cost::PEEK
            } else {
                cost::TREE_PEEK
            }
        }
        _ => cost::DEEP_PEEK,
    }
}

/// Leaves out conditions that only swap the arms of another, or that a match on literals covers.
fn is_worth_matching(cx: &Base, id: ExprId) -> bool {
    let expr = cx.exprs.get(id);
    let is_copied = |&operand: &ExprId| {
        matches!(cx.exprs.get(operand).form, Form::Literal(_))
            && cx.exprs.get(operand).cost > cost::NODE
    };
    match expr.form.law() {
        _ if expr.walks || expr.slots == 0 => false,
        Law::Negates | Law::Differs => false,
        Law::Equates => !cx.exprs.operands(id).iter().any(is_copied),
        _ => true,
    }
}

/// Whether two terms would be matched together: two parameters, or two alike in type and kind.
fn are_peers(cx: &Base, first: ExprId, second: ExprId) -> bool {
    let (a, b) = (cx.exprs.get(first), cx.exprs.get(second));
    let are_params = matches!((a.origin, b.origin), (Origin::Whole(_), Origin::Whole(_)));
    let are_alike =
        a.ty == b.ty && a.cost == b.cost && a.recurses == b.recurses && a.cost <= DEAREST_PAIRED;
    a.ty != TypeId::BOOL && b.ty != TypeId::BOOL && (are_params || are_alike)
}

fn paired_cases(cx: &Base, first: ExprId, second: ExprId) -> Vec<(Variant, Variant)> {
    let types = &cx.library.types;
    let (a, b) = (cx.exprs.get(first).ty, cx.exprs.get(second).ty);
    let cases = |ty| (0..case_count(types, ty)).map(Variant);
    let binding =
        |ty| cases(ty).filter(move |&case| !bound_by(types, ty, Origin::Other, case).is_empty());
    match a == b {
        true => binding(a).map_vec(|case| (case, case)),
        false => binding(a)
            .take(4)
            .flat_map(|x| binding(b).take(4).map(move |y| (x, y)))
            .collect_vec(),
    }
}

pub fn split(cx: &mut Base, scope: ScopeId, test: Test, cost: u32) -> Rc<Split> {
    let bound = |id: ExprId, case| {
        bound_by(
            &cx.library.types,
            cx.exprs.get(id).ty,
            cx.exprs.get(id).origin,
            case,
        )
    };
    let (scrutinees, arms): (Vec<_>, Vec<Vec<Slot>>) = match &test {
        Test::Cases(id) => {
            let count = case_count(&cx.library.types, cx.exprs.get(*id).ty);
            (
                vec![*id],
                (0..count).map_vec(|case| bound(*id, Variant(case))),
            )
        }
        Test::Fits(wanted) => {
            let slots = wanted
                .iter()
                .flat_map(|&(id, case)| bound(id, case))
                .collect_vec();
            (
                wanted.iter().map_vec(|&(id, _)| id),
                vec![slots, Vec::new()],
            )
        }
        Test::Fields(_) => unreachable!("a constructor has no scrutinee"),
        Test::Keys(id, keys) => {
            let last = keys.iter().map(|key| key.arm).max().unwrap_or(0);
            (vec![*id], vec![Vec::new(); last + 2])
        }
    };
    cx.meter.spend(20 + 20 * arms.len() as u64);
    let exprs = [scrutinees[0], scrutinees[scrutinees.len() - 1]].map(|id| *cx.exprs.get(id));
    let is_seq = exprs.map(|expr| matches!(cx.library.types.get(expr.ty), Type::Seq(_)));
    let is_hopeful = exprs[0].cost <= DEAREST_HOPE && !matches!(test, Test::Keys(..));
    let is_plain =
        !matches!(test, Test::Keys(..)) && scrutinees.iter().all(|&id| cx.is_plain_scrutinee(id));
    let may_gain_worlds = cx.scopes.family_of(scope).shrinking.is_some();
    // A condition is not marked, so that arms reached through different ones can share a query.
    let mark = match &test {
        Test::Fits(wanted) if wanted.len() > 1 => {
            exprs[0].shape ^ exprs[1].shape ^ wanted[0].1.0 as u64
        }
        _ if exprs[0].ty == TypeId::BOOL && !(is_hopeful && may_gain_worlds) => 0,
        _ => exprs[0].shape,
    };
    let arms = arms
        .iter()
        .map_vec(|bound| cx.scopes.extend(scope, Setting::Body, bound));
    let asked: Vec<_> = match &test {
        Test::Cases(_) | Test::Fields(_) => Vec::new(),
        Test::Fits(wanted) => wanted.iter().map_vec(|(_, case)| case.0 as u32),
        Test::Keys(_, keys) => keys.iter().map_vec(|key| key.literal.0),
    };
    let shape = asked
        .into_iter()
        .fold(mix(exprs[0].shape, cost) ^ exprs[1].shape, mix);
    Rc::new(Split {
        shape,
        test,
        scrutinees,
        is_seq,
        cost,
        arms,
        is_hopeful,
        is_plain,
        mark,
    })
}
