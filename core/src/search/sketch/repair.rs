//! Finding a fold by mending it, one clause at a time.
//!
//! A match on a recursive result hands no goal down, so filling holes would have to guess every arm
//! before any example could refute one. A fold is always whole, and how wrong it is shows the way.

use super::fold::{Clause, Fold, MOST_CHILDREN, Subtree, Wanted, Yield};
use crate::contest::Candidate;
use crate::flat::mix;
use crate::ordered::{Map, Set, Sort};
use crate::score::Bits;
use crate::search::base::{Base, Claim, UNKNOWN};
use crate::{Collect, Library, Rule, Type, TypeId, ValueId, Variant};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Folds to mend before giving up.
const MOST_REPAIRS: usize = 300;
const MOST_SUBTREES: usize = 400;
const MOST_CONSTANTS: usize = 8;
/// The most results that one clause looks at.
const MOST_TESTS: usize = 2;
/// What an example that fails counts for, as a cost.
const FAILURE: u32 = 4;

/// Saying that a function is a fold, which also pays for its outermost match.
const BEING_A_FOLD: Bits = Bits::whole(16);

/// A fold, and what it makes of each subtree.
struct Tried {
    fold: Fold,
    results: Box<[ValueId]>,
}

pub struct Repairs {
    /// Children first.
    subtrees: Vec<Subtree>,
    /// The subtree and the goal of each example, smallest first.
    goals: Vec<(usize, ValueId)>,
    constants: Vec<ValueId>,
    /// What no clause takes, a simplifier leaves as it is, and a check refuses.
    otherwise: Option<Yield>,
    tried: Vec<Tried>,
    /// By cost and errors together, then oldest.
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    /// The least cost of a fold with these results, by their hash.
    least: Map<u64, u32>,
    /// The clauses of each fold so far, in no order.
    known: Set<Vec<(usize, Clause)>>,
    repairs: usize,
}

impl Repairs {
    /// There are folds over a tree with variants, into an enum, where every example gives its result.
    pub fn new(cx: &mut Base) -> Option<Self> {
        let (&[ty], result) = (&*cx.problem.params, cx.problem.result) else {
            return None;
        };
        let types = &cx.library.types;
        let variants = types.arguments(ty).len();
        let children = |at| {
            types
                .fields(ty, Variant(at))
                .iter()
                .filter(|&&field| field == ty)
                .count()
        };
        let widest = (0..variants).map(children).max()?;
        if variants < 3
            || !(2..=MOST_CHILDREN).contains(&widest)
            || types.arguments(result).len() < 2
        {
            return None;
        }
        let otherwise = match types.option_item(result) {
            _ if result == ty => Some(Yield::Rebuilt),
            item => item.map(|_| Yield::Constant(ValueId::NONE)),
        };
        let (subtrees, goals, constants, tried, queue, least, known) = Default::default();
        let mut this = Self {
            subtrees,
            goals,
            constants,
            tried,
            queue,
            least,
            known,
            otherwise,
            repairs: 0,
        };
        for case in cx.evidence.cases.clone().iter() {
            let [claim @ Claim { residue: None, .. }] = &*case.claims else {
                return None;
            };
            let subtree = this.subtree(cx, claim.arguments[0])?;
            this.goals.push((subtree, claim.goal));
        }
        let seen = cx.evidence.seen.get(&result)?.iter().copied();
        this.constants = seen
            .filter(|&value| is_constant(cx, result, value))
            .take(MOST_CONSTANTS)
            .collect_vec();
        let starts = match otherwise {
            Some(start) => vec![start],
            None => this
                .constants
                .iter()
                .map_vec(|&value| Yield::Constant(value)),
        };
        for start in starts {
            this.consider(cx, Fold(vec![[Clause::last(start)].into(); variants]), None);
        }
        Some(this)
    }

    fn subtree(&mut self, cx: &mut Base, value: ValueId) -> Option<usize> {
        cx.meter.spend(10 + self.subtrees.len() as u64 / 4);
        if let Some(known) = self
            .subtrees
            .iter()
            .position(|subtree| subtree.value == value)
        {
            return Some(known);
        }
        let (ty, variant, mut children) = (
            cx.problem.params[0],
            cx.library.values.variant(value),
            Vec::new(),
        );
        for field in 0..cx.library.types.fields(ty, variant).len() {
            if cx.library.types.fields(ty, variant)[field] == ty {
                children.push((
                    field,
                    self.subtree(cx, cx.library.values.part(value, field))?,
                ));
            }
        }
        self.subtrees.push(Subtree {
            value,
            variant,
            children: children.into(),
        });
        (self.subtrees.len() <= MOST_SUBTREES).then(|| self.subtrees.len() - 1)
    }

    pub fn is_done(&self) -> bool {
        self.queue.is_empty() || self.repairs >= MOST_REPAIRS
    }

    /// Takes up the most promising fold. If that one fits every example, it is returned.
    pub fn advance(&mut self, cx: &mut Base) -> Option<Candidate> {
        let Reverse((_, at)) = self.queue.pop()?;
        let (fold, results) = (self.tried[at].fold.clone(), self.tried[at].results.clone());
        self.repairs += 1;
        for (variant, clauses) in fold.0.iter().enumerate() {
            for needless in 0..clauses.len() - 1 {
                let others = [&clauses[..needless], &clauses[needless + 1..]].concat();
                self.change(cx, at, Variant(variant), others);
            }
        }
        let Some(&(failing, _)) = self
            .goals
            .iter()
            .find(|&&(root, goal)| !cx.admits(goal, results[root]))
        else {
            // Only a few rivals are still wanted.
            self.repairs += MOST_REPAIRS / 8;
            let rule = self.otherwise.map(|_| Rule {
                bits: self.bits(cx, &fold),
                ..Rule::default()
            });
            return Some(Candidate {
                program: fold.program(cx),
                rule,
            });
        };
        // Some clause must change the result of some part of that example.
        let (mut parts, mut next, mut fresh) = (vec![failing], 0, Set::new());
        while let Some(&part) = parts.get(next) {
            next += 1;
            let subtree = &self.subtrees[part];
            let below = subtree
                .children
                .iter()
                .map_vec(|&(_, child)| results[child]);
            for &(_, child) in &subtree.children {
                parts.extend((!parts.contains(&child)).then_some(child));
            }
            for clause in self.clauses_for(cx, &below, results[part]) {
                fresh.insert((subtree.variant, clause));
            }
        }
        for (variant, clause) in fresh {
            let mut clauses = fold.0[variant.0].to_vec();
            let (last, ty) = (clauses.len() - 1, cx.problem.params[0]);
            let has_children = cx.library.types.fields(ty, variant).contains(&ty);
            match (clause.tests(), clause.comparison()) {
                (0, _)
                    if self.otherwise.is_some()
                        && (has_children || clauses[last].gives == Yield::Rebuilt) =>
                {
                    continue;
                }
                (0, _) => clauses[last] = clause,
                (_, None) => clauses.insert(0, clause),
                _ if clauses.iter().any(|other| other.comparison().is_some()) => continue,
                _ => clauses.insert(last, clause),
            }
            self.change(cx, at, variant, clauses);
        }
        None
    }

    /// What it takes to write a fold down as its clauses alone. The recursive calls and the last
    /// clause, which are most of its program, go without saying.
    fn bits(&self, cx: &Base, fold: &Fold) -> Bits {
        let (ty, constants, mut bits) = (
            cx.problem.params[0],
            self.constants.len() as u64,
            BEING_A_FOLD,
        );
        for (variant, clauses) in fold.0.iter().enumerate() {
            let fields = cx.library.types.fields(ty, Variant(variant));
            let children = fields.iter().filter(|&&field| field == ty).count() as u64;
            for clause in clauses.iter() {
                bits += Bits::whole(1);
                if clause.tests() > 0 || Some(clause.gives) != self.otherwise {
                    bits += Bits::choice(children * (constants + 1)) * clause.tests()
                        + Bits::choice(children + constants)
                        + Bits::whole(u32::from(children == 2));
                }
            }
        }
        bits
    }

    /// The clauses that take these results of children, and give something else than `now`.
    fn clauses_for(&self, cx: &mut Base, below: &[ValueId], now: ValueId) -> Vec<Clause> {
        let (result, is_finite) = (cx.problem.result, !cx.is_unbounded(cx.problem.result));
        let Library { types, values, .. } = &cx.library;
        // A check that has failed in a child is never saved.
        if self.otherwise.is_some_and(|otherwise| {
            below
                .iter()
                .any(|&value| otherwise == Yield::Constant(value))
        }) && now == ValueId::NONE
        {
            return Vec::new();
        }
        let mut patterns = vec![Clause::last(Yield::Rebuilt)];
        for (child, &value) in below.iter().enumerate() {
            let mut tests = vec![match self.constants.contains(&value) {
                true => Wanted::Constant(value),
                false => Wanted::Variant(values.variant(value)),
            }];
            tests.extend(
                (0..child)
                    .filter(|&earlier| is_finite && below[earlier] == value)
                    .map(Wanted::SameAs),
            );
            for at in 0..patterns.len() {
                for &test in &tests {
                    let mut clause = patterns[at];
                    let is_free = !matches!(test, Wanted::SameAs(earlier) if clause.wanted[earlier] != Wanted::Any || clause.comparison().is_some());
                    clause.wanted[child] = test;
                    patterns.extend((is_free && clause.tests() <= MOST_TESTS).then_some(clause));
                }
            }
        }
        let mut clauses = Vec::new();
        for pattern in patterns {
            let mut yields = self
                .constants
                .iter()
                .map_vec(|&value| (Yield::Constant(value), value));
            for (child, &value) in below.iter().enumerate() {
                match pattern.wanted[child] {
                    Wanted::Any => yields.push((Yield::Child(child), value)),
                    Wanted::Variant(variant) => {
                        let fields = types.fields(result, variant);
                        let inner = (0..fields.len()).filter(|&field| fields[field] == result);
                        yields.extend(
                            inner.map(|field| {
                                (Yield::Inside(child, field), values.part(value, field))
                            }),
                        );
                    }
                    _ => {}
                }
            }
            let may_mirror =
                below.len() == 2 && pattern.tests() == 1 && pattern.comparison().is_none();
            for (gives, _) in yields.into_iter().filter(|&(_, value)| value != now) {
                clauses.push(Clause { gives, ..pattern });
                clauses.extend(may_mirror.then_some(Clause {
                    gives,
                    is_mirrored: true,
                    ..pattern
                }));
            }
        }
        cx.meter.spend(30 * clauses.len() as u64);
        clauses
    }

    fn change(&mut self, cx: &mut Base, parent: usize, variant: Variant, clauses: Vec<Clause>) {
        let mut fold = self.tried[parent].fold.clone();
        fold.0[variant.0] = clauses.into();
        self.consider(cx, fold, Some((parent, variant)));
    }

    /// Runs a fold, which may differ from an earlier one in one variant only, and queues it.
    fn consider(&mut self, cx: &mut Base, fold: Fold, from: Option<(usize, Variant)>) {
        let (mut results, before): (Box<[_]>, &[ValueId]) = match from {
            Some((parent, _)) => (
                self.tried[parent].results.clone(),
                &self.tried[parent].results,
            ),
            None => ([UNKNOWN].repeat(self.subtrees.len()).into(), &[]),
        };
        let (subtrees, mut hash, mut at): (&[Subtree], _, _) = (&self.subtrees, 0, 0);
        while at < subtrees.len() {
            let (subtree, mut below, mut child) =
                (&subtrees[at], [ValueId::UNIT; MOST_CHILDREN], 0);
            let mut may_differ =
                !matches!(from, Some((_, changed)) if changed.0 != subtree.variant.0);
            while child < subtree.children.len() {
                let position = subtree.children[child].1;
                below[child] = results[position];
                may_differ = may_differ || below[child].0 != before[position].0;
                child += 1;
            }
            if may_differ {
                results[at] = fold.run(&mut cx.library.values, subtree, below);
                cx.meter.spend(5);
            }
            hash = mix(hash, results[at].0);
            at += 1;
        }
        cx.meter.spend(60 + at as u64);
        let (mut cost, mut clauses) = (0, Vec::new());
        for (variant, own) in fold.0.iter().enumerate() {
            for clause in own.iter() {
                cost += clause.tests() as u32
                    + u32::from(clause.tests() > 0)
                    + u32::from(clause.gives != Yield::Rebuilt);
                clauses.push((variant, *clause));
            }
        }
        let least = self.least.entry(hash).or_insert(cost);
        *least = cost.min(*least);
        clauses.order();
        if cost > *least || !self.known.insert(clauses) {
            return;
        }
        let values = &cx.library.values;
        for &(root, goal) in self
            .goals
            .iter()
            .filter(|&&(root, goal)| !cx.admits(goal, results[root]))
        {
            // A tree of about the right size is on its way.
            let distance = values.size(results[root]).abs_diff(values.size(goal));
            cost += FAILURE
                + if cx.problem.result == cx.problem.params[0] {
                    (distance.saturating_add(1)).ilog2()
                } else {
                    0
                };
        }
        self.queue.push(Reverse((cost, self.tried.len())));
        self.tried.push(Tried { fold, results });
    }
}

/// Whether a value holds nothing but constructors without children, and literals that every bank has.
fn is_constant(cx: &Base, ty: TypeId, value: ValueId) -> bool {
    let Library { types, values, .. } = &cx.library;
    if types.as_data(ty).is_none() {
        return matches!(types.get(ty), Type::Int(_)) && cx.is_plain_constant(value);
    }
    let mut fields = types
        .fields(ty, values.variant(value))
        .iter()
        .zip(values.parts(value));
    fields.all(|(&field, &part)| field != cx.problem.result && is_constant(cx, field, part))
}
