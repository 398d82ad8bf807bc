//! The answers to one stage, roughly cheapest first.

use super::fill::{Frontier, Settled};
use super::plan::Plan;
use super::tiers::TIERS;
use crate::flat::mix;
use crate::ordered::Set;
use crate::search::base::{Base, Fill, cost, is_value};
use crate::search::rules::{Knowledge, Rules};
use crate::{Collect, ValueId};

/// The effort that a frontier counts as having had before it starts.
const HEAD_START: u64 = 500;
/// The steps for which an answer waits to see if a deeper frontier has a cheaper one, beyond half again what it took.
const GRACE: u64 = 3000;

/// How far one tier has come.
struct TierSearch {
    frontier: Option<Frontier>,
    /// The least that its next answer can cost, unless it has no more.
    bound: Option<u32>,
    effort: u64,
}

pub struct StageSearch {
    before: Settled,
    knowledge: Knowledge,
    tiers: [TierSearch; TIERS.len()],
    /// Answers not yet given out, each with the weighted effort up to which it waits for the other frontiers.
    pending: Vec<(Settled, u64)>,
    /// The shapes of its answers so far, since tiers overlap.
    shapes: Set<u64>,
    /// What answers had to cost less than, when last it ran.
    ceiling: u32,
    /// What each answer so far makes of the stage's probes.
    behaviours: Vec<Vec<ValueId>>,
}

impl StageSearch {
    /// A search that continues the sketch which settled the stage before.
    pub fn new(before: Settled) -> Self {
        let tier = |at: usize| {
            let least = TIERS[at].fewest * (cost::MATCH + 2 * cost::NODE);
            TierSearch {
                frontier: None,
                bound: Some(before.cost + least),
                effort: 0,
            }
        };
        let tiers = std::array::from_fn(tier);
        Self {
            before,
            knowledge: Knowledge::default(),
            tiers,
            pending: Vec::new(),
            shapes: Set::new(),
            ceiling: u32::MAX,
            behaviours: Vec::new(),
        }
    }

    /// The least that any further answer can cost, unless there is none.
    pub fn bound(&self) -> Option<u32> {
        let pending = self.pending.iter().map(|(answer, _)| answer.cost);
        self.tiers
            .iter()
            .filter_map(|tier| tier.bound)
            .chain(pending)
            .min()
    }

    /// Gives no more answers.
    pub fn abandon(&mut self) {
        self.pending.clear();
        self.tiers.iter_mut().for_each(|tier| tier.bound = None);
    }

    /// The weighted effort of the frontier that goes next.
    pub fn weighted_effort(&self) -> u64 {
        let waiting = (!self.pending.is_empty()).then_some(HEAD_START);
        self.contenders(self.ceiling)
            .map(|at| self.weighted(at))
            .chain(waiting)
            .min()
            .unwrap_or(0)
    }

    /// The frontiers that may have an answer under `ceiling`.
    fn contenders(&self, ceiling: u32) -> impl Iterator<Item = usize> {
        (0..TIERS.len())
            .filter(move |&at| self.tiers[at].bound.is_some_and(|bound| bound < ceiling))
    }

    fn weighted(&self, at: usize) -> u64 {
        (self.tiers[at].effort + HEAD_START) * TIERS[at].weight
    }

    /// Works for about `slice` steps towards the next answer that costs less than `ceiling`.
    pub fn next_answer(
        &mut self,
        cx: &mut Base,
        rules: &mut Rules,
        plan: &Plan,

        ceiling: u32,
        slice: u64,
    ) -> Option<Settled> {
        rules.exchange(&mut self.knowledge);
        let end = cx.meter.steps() + slice;
        let answer = loop {
            let cheapest = (0..self.pending.len()).min_by_key(|&at| self.pending[at].0.cost);
            let (to_beat, deadline) = cheapest.map_or((ceiling, u64::MAX), |at| {
                (self.pending[at].0.cost.min(ceiling), self.pending[at].1)
            });
            let next = self.contenders(to_beat).min_by_key(|&at| self.weighted(at));
            match next.filter(|&at| self.weighted(at) < deadline && !cx.meter.is_spent()) {
                None => break cheapest.map(|at| self.pending.remove(at).0),
                Some(_) if cx.meter.steps() >= end => break None,
                Some(at) => self.advance_tier(cx, rules, plan, at, to_beat),
            }
        };
        self.ceiling = ceiling;
        rules.exchange(&mut self.knowledge);
        answer
    }

    fn advance_tier(
        &mut self,
        cx: &mut Base,
        rules: &mut Rules,
        plan: &Plan,

        at: usize,
        ceiling: u32,
    ) {
        let (start, tier) = (cx.meter.steps(), &mut self.tiers[at]);
        let frontier = tier
            .frontier
            .get_or_insert_with(|| Frontier::open(cx, rules, plan, self.before, TIERS[at].room));
        let mut answer = None;
        while answer.is_none()
            && cx.meter.steps() - start < HEAD_START
            && frontier.bound().is_some_and(|bound| bound < ceiling)
        {
            answer = frontier
                .advance(cx, rules, plan)
                .filter(|&answer| self.shapes.insert(shape_of(cx, plan, answer)));
        }
        cx.meter.spend(30);
        tier.bound = frontier
            .bound()
            .map(|bound| bound.max(tier.bound.unwrap_or(0)));
        tier.effort += cx.meter.steps() - start;
        let deadline = self.weighted(at) * 3 / 2 + GRACE;
        self.pending.extend(answer.map(|answer| (answer, deadline)));
    }

    /// Whether an answer acts like an earlier one on all the calls that later stages are likely to make.
    pub fn is_redundant(
        &mut self,
        cx: &mut Base,
        rules: &mut Rules,
        plan: &Plan,

        answer: Settled,
    ) -> bool {
        rules.exchange(&mut self.knowledge);
        cx.meter.spend(cx.tree.switch_to(answer.sketch) as u64);
        let probes = &plan.stages[cx.tree.stage.0].probes;
        let behaviour = probes
            .iter()
            .map_vec(|&(function, arguments)| rules.bank.run.probe(cx, function, arguments));
        rules.exchange(&mut self.knowledge);
        let is_redundant = self.behaviours.contains(&behaviour);
        if !is_redundant && behaviour.iter().all(|&value| is_value(value)) {
            self.behaviours.push(behaviour);
        }
        is_redundant
    }
}

/// Equal for answers to the running stage that are written alike.
fn shape_of(cx: &mut Base, plan: &Plan, answer: Settled) -> u64 {
    cx.meter.spend(cx.tree.switch_to(answer.sketch) as u64);
    let mut shape = 0;
    for &arm in &plan.stages[cx.tree.stage.0].arms {
        cx.tree.walk(arm, &mut |node| {
            let own = match cx.tree.node(node).fill {
                Fill::Hole => 0,
                Fill::Leaf(term) => cx.exprs.get(term).shape,
                Fill::Match(split, _) => cx.tree.splits[split].shape,
            };
            shape = mix(shape ^ own, 1);
            cx.meter.spend(6);
        });
    }
    shape
}
