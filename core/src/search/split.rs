//! The matches that a scope can make, whatever the examples.

use super::Engine;
use super::evaluate::{FAULT, UNKNOWN, is_value};
use super::expr::{ExprId, Form};
use super::guess::Kind;
use super::query::QueryId;
use super::rank;
use super::scope::{Origin, ScopeId, Setting, Slot, bound_by, case_count};
use crate::flat::mix;
use crate::ordered::{Map, Sort};
use crate::{Collect, Op, Type, TypeId, ValueId, Variant};
use std::rc::Rc;

const DEAREST_SCRUTINEE: u32 = 9;
/// The same for an element that is sought in a sequence, whose closure is most of the cost.
const DEAREST_SOUGHT: u32 = 13;
pub const DEAREST_SPLIT: u32 = rank::MATCH + DEAREST_SOUGHT;
/// This covers a table, and a length compared with a literal.
pub const DEAREST_SIMPLE_SPLIT: u32 = rank::MATCH + 8;
pub const DEAREST_PLAIN_SPLIT: u32 = rank::MATCH + 2 * rank::NODE;
/// The costliest scrutinee of a match that splits nothing yet, but may once recursion adds worlds.
const DEAREST_HOPE: u32 = 4;
const DEAREST_PAIRED: u32 = 2;

/// What a match asks.
#[derive(Clone, Debug)]
pub enum Test {
    /// Which case it is: an arm for each.
    Cases(ExprId),
    /// Whether each is that case: an arm for yes, and one for no.
    Fits(Vec<(ExprId, Variant)>),
    /// Which literal it is: an arm for each, which several may share, and a last one for none.
    Keys(ExprId, Vec<Key>),
}

#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub literal: ValueId,
    pub arm: usize,
}

#[derive(Debug)]
pub struct Split {
    pub test: Test,
    pub scrutinees: Vec<ExprId>,
    /// For each scrutinee, whether it is a sequence.
    is_seq: [bool; 2],
    pub cost: u32,
    /// The part of the cost that is for looking where a match seldom belongs.
    pub surcharge: u32,
    /// The scope of each arm.
    pub arms: Vec<ScopeId>,
    /// Whether it is worth trying even if it tells no two known worlds apart.
    pub is_hopeful: bool,
    /// Whether it only takes apart variables of finite types.
    pub is_plain: bool,
    /// Equal for splits that are written alike.
    pub shape: u64,
    /// Stands for the scrutinees in [`Matched`].
    pub mark: u64,
}

/// Splits that differ only in the case that they ask for, in the order of the cases.
pub type Alternatives = Vec<Rc<Split>>;

/// A split of one query.
pub struct Branching {
    pub split: Rc<Split>,
    /// The query of each arm that a known world reaches.
    pub arms: Vec<QueryId>,
}

/// A set of scrutinees that enclosing matches have looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Matched(pub u32);

impl Matched {
    pub const NOTHING: Self = Self(0);
}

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

    pub(super) fn has(&self, matched: Matched, mark: u64) -> bool {
        self.sets[matched.0 as usize].contains(&mark)
    }
}

impl Engine<'_> {
    /// The arm that these values of the scrutinees take, or why there is none.
    pub(super) fn choose_arm(
        &self,
        split: &Split,
        scrutinized: [ValueId; 2],
    ) -> Result<usize, ValueId> {
        let values = &self.library.values;
        let case = |at: usize| match split.is_seq[at] {
            true => !values.parts(scrutinized[at]).is_empty() as usize,
            false => values.variant(scrutinized[at]).0,
        };
        match (&split.test, scrutinized) {
            (_, [FAULT, _] | [_, FAULT]) => Err(FAULT),
            (Test::Fits(wanted), _) => {
                let fails = (0..wanted.len())
                    .any(|at| is_value(scrutinized[at]) && case(at) != wanted[at].1.0);
                if fails || is_value(scrutinized[0]) && is_value(scrutinized[1]) {
                    Ok(fails as usize)
                } else {
                    Err(UNKNOWN)
                }
            }
            (_, [UNKNOWN, _]) => Err(UNKNOWN),
            (Test::Cases(_), _) => Ok(case(0)),
            (Test::Keys(_, keys), _) => Ok(keys
                .iter()
                .find(|key| key.literal.0 == scrutinized[0].0)
                .map_or(split.arms.len() - 1, |key| key.arm)),
        }
    }

    /// Pushes what the pattern of an arm binds.
    pub(super) fn bind(&mut self, split: &Split, arm: usize, scrutinized: [ValueId; 2]) {
        let count = match &split.test {
            Test::Cases(_) => 1,
            Test::Fits(wanted) if arm == 0 => wanted.len(),
            _ => 0,
        };
        let mut at = 0;
        while at < count {
            match (split.is_seq[at], self.library.values.parts(scrutinized[at])) {
                (true, [first, rest @ ..]) => {
                    self.machine.stack.push(*first);
                    let rest = rest.to_vec();
                    self.steps += 3 + rest.len() as u64 / 4;
                    self.machine.stack.push(self.library.values.seq(&rest));
                }
                (_, fields) => {
                    let mut field = 0;
                    while field < fields.len() {
                        self.machine.stack.push(fields[field]);
                        field += 1;
                    }
                }
            }
            at += 1;
        }
    }

    /// The splits of a scope, other than by literals, whose own cost is `cost`.
    pub(super) fn splits_of(&mut self, scope: ScopeId, cost: u32) -> Rc<[Alternatives]> {
        if let Some(known) = self.splits.by_cost.get(&(scope, cost)) {
            return known.clone();
        }
        let mut tests = Vec::new();
        let price = cost - rank::MATCH;
        for scrutinee in self.scrutinees(scope, price) {
            let count = case_count(&self.library.types, self.exprs.get(scrutinee).ty);
            tests.push(vec![Test::Cases(scrutinee)]);
            if count > 2 {
                let fits = |case| Test::Fits(vec![(scrutinee, Variant(case))]);
                tests.push((0..count).map_vec(fits));
            }
        }
        for first_price in (1..price).filter(|first| first * 2 <= price) {
            let (firsts, seconds) = (
                self.scrutinees(scope, first_price),
                self.scrutinees(scope, price - first_price),
            );
            for (&first, &second) in firsts
                .iter()
                .flat_map(|first| seconds.iter().map(move |second| (first, second)))
            {
                if first < second && self.are_peers(first, second) {
                    let cases = self.paired_cases(first, second).into_iter();
                    tests.push(cases.map_vec(|(a, b)| Test::Fits(vec![(first, a), (second, b)])));
                }
            }
        }
        let mut split_all = |tests: Vec<Test>| {
            tests
                .into_iter()
                .map_vec(|test| self.split(scope, test, cost))
        };
        let splits: Rc<[Alternatives]> = tests.into_iter().map(&mut split_all).collect();
        self.splits.by_cost.insert((scope, cost), splits.clone());
        splits
    }

    /// The terms that cost `price` to match on.
    fn scrutinees(&mut self, scope: ScopeId, price: u32) -> Vec<ExprId> {
        if price > DEAREST_SCRUTINEE {
            let mut sought = Vec::new();
            for element in self.elements(scope) {
                let option = self.library.types.option(element);
                sought.extend(
                    self.guess(scope, option, Kind::Elimination, price)
                        .iter()
                        .filter(|&&term| {
                            self.exprs.get(term).form == Form::Op(Op::Find)
                                && !self.exprs.get(term).recurses
                        }),
                );
            }
            return sought;
        }
        let mut tys = self.sources(scope).to_vec();
        let has_scalars = tys.iter().any(|&ty| {
            super::evidence::is_scalar(self.library.types.get(ty))
                || matches!(self.library.types.get(ty), Type::Opaque(_))
        });
        let mut extra = vec![TypeId::BOOL];
        extra.extend(has_scalars.then_some(TypeId::ORDERING));
        for element in self.elements(scope) {
            extra.push(self.library.types.option(element));
        }
        extra.retain(|ty| !tys.contains(ty));
        tys.extend(extra);
        let mut found = Vec::new();
        tys.retain(|&ty| case_count(&self.library.types, ty) > 1);
        for ty in tys {
            for cost in price.saturating_sub(rank::DEEP_PEEK).max(rank::NODE)..=price {
                let is_seq = matches!(self.library.types.get(ty), Type::Seq(_));
                if (is_seq || self.is_recursive(ty))
                    && cost > if is_seq { rank::NODE } else { DEAREST_HOPE }
                {
                    continue;
                }
                for &term in self.guess(scope, ty, Kind::Elimination, cost).iter() {
                    self.steps += 3;
                    if cost + self.surcharge(scope, term) == price && self.is_worth_matching(term) {
                        found.push(term);
                    }
                }
            }
        }
        found
    }

    pub(super) fn is_plain_scrutinee(&mut self, id: ExprId) -> bool {
        let expr = *self.exprs.get(id);
        expr.is_atom
            && self.library.types.arguments(expr.ty).len() > 1
            && !self.is_recursive(expr.ty)
    }

    /// What matching on a term costs beyond the term.
    fn surcharge(&mut self, scope: ScopeId, id: ExprId) -> u32 {
        let expr = *self.exprs.get(id);
        if expr.recurses {
            let is_two_way =
                self.is_recursive(expr.ty) && case_count(&self.library.types, expr.ty) == 2;
            return rank::MATCH_ON_RECURSION + if is_two_way { rank::PEEK } else { 0 };
        }
        if let Type::Seq(_) = self.library.types.get(expr.ty) {
            return rank::MATCH_ON_SEQUENCE;
        }
        if !self.is_recursive(expr.ty) {
            return 0;
        }
        let types = &self.library.types;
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
            Origin::Whole(param) if self.scopes.family_of(scope).shrinking == Some(param) => 0,
            Origin::Part(param)
                if is_two_way && self.scopes.get(scope).slots[param].ty == expr.ty =>
            {
                if is_chain {
                    rank::PEEK
                } else {
                    rank::TREE_PEEK
                }
            }
            _ => rank::DEEP_PEEK,
        }
    }

    /// Leaves out conditions that only swap the arms of another, or that a match on literals covers.
    fn is_worth_matching(&self, id: ExprId) -> bool {
        let expr = self.exprs.get(id);
        let is_copied = |&operand: &ExprId| {
            matches!(self.exprs.get(operand).form, Form::Literal(_))
                && self.exprs.get(operand).cost > rank::NODE
        };
        match expr.form {
            _ if expr.walks || expr.slots == 0 => false,
            Form::Op(Op::Not | Op::Ne | Op::Le) => false,
            Form::Op(Op::Eq) => !self.exprs.operands(id).iter().any(is_copied),
            _ => true,
        }
    }

    /// Whether two terms would be matched together: two parameters, or two alike in type and kind.
    fn are_peers(&self, first: ExprId, second: ExprId) -> bool {
        let (a, b) = (self.exprs.get(first), self.exprs.get(second));
        let are_params = matches!((a.origin, b.origin), (Origin::Whole(_), Origin::Whole(_)));
        let are_alike = a.ty == b.ty
            && a.cost == b.cost
            && a.recurses == b.recurses
            && a.cost <= DEAREST_PAIRED;
        a.ty != TypeId::BOOL && b.ty != TypeId::BOOL && (are_params || are_alike)
    }

    fn paired_cases(&self, first: ExprId, second: ExprId) -> Vec<(Variant, Variant)> {
        let types = &self.library.types;
        let (a, b) = (self.exprs.get(first).ty, self.exprs.get(second).ty);
        let cases = |ty| (0..case_count(types, ty)).map(Variant);
        let binding = |ty| {
            cases(ty).filter(move |&case| !bound_by(types, ty, Origin::Other, case).is_empty())
        };
        match a == b {
            true => binding(a).map_vec(|case| (case, case)),
            false => binding(a)
                .take(4)
                .flat_map(|x| binding(b).take(4).map(move |y| (x, y)))
                .collect_vec(),
        }
    }

    pub(super) fn split(&mut self, scope: ScopeId, test: Test, cost: u32) -> Rc<Split> {
        let bound = |id: ExprId, case| {
            bound_by(
                &self.library.types,
                self.exprs.get(id).ty,
                self.exprs.get(id).origin,
                case,
            )
        };
        let (scrutinees, arms): (Vec<_>, Vec<Vec<Slot>>) = match &test {
            Test::Cases(id) => {
                let count = case_count(&self.library.types, self.exprs.get(*id).ty);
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
            Test::Keys(id, keys) => {
                let last = keys.iter().map(|key| key.arm).max().unwrap_or(0);
                (vec![*id], vec![Vec::new(); last + 2])
            }
        };
        self.steps += 20 + 20 * arms.len() as u64;
        let exprs = [scrutinees[0], scrutinees[scrutinees.len() - 1]].map(|id| *self.exprs.get(id));
        let is_seq = exprs.map(|expr| matches!(self.library.types.get(expr.ty), Type::Seq(_)));
        let is_hopeful = exprs[0].cost <= DEAREST_HOPE && !matches!(test, Test::Keys(..));
        let is_plain = !matches!(test, Test::Keys(..))
            && scrutinees.iter().all(|&id| self.is_plain_scrutinee(id));
        let may_gain_worlds = self.scopes.family_of(scope).shrinking.is_some();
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
            .map_vec(|bound| self.scopes.extend(scope, Setting::Body, bound));
        let surcharge = if let Test::Keys(_, keys) = &test {
            cost - rank::MATCH - rank::NODE - rank::KEY * keys.len() as u32
        } else {
            scrutinees.iter().map(|&id| self.surcharge(scope, id)).sum()
        };
        let asked: Vec<_> = match &test {
            Test::Cases(_) => Vec::new(),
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
            surcharge,
            arms,
            is_hopeful,
            is_plain,
            mark,
        })
    }
}
