//! Plans: the outermost matches of a program, and the order in which to solve their arms.
//!
//! An example can only reach the arms for the variants that its input holds. So the arms fall into
//! stages, each of which some examples settle without any later one.

use super::Engine;
use super::evidence::{CaseId, Parts};
use super::expr::{ExprId, Form};
use super::fields::Role;
use super::rank;
use super::scope::{Family, FamilyId, Member, Origin, case_count};
use super::sketch::{ChoiceId, NodeId, StageId};
use super::split::Test;
use crate::{DataKind, FunctionId, Type, TypeId, ValueId};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// The most atoms that get a plan of their own.
const MOST_OPENINGS: usize = 6;
const MOST_JOINT_ARMS: usize = 12;
const MOST_PROBES: usize = 16;

/// How a program begins.
#[derive(Clone, Copy)]
pub struct Opening {
    pub family: FamilyId,
    /// The position among the atoms of what the main function matches on first, if anything.
    pub scrutinee: Option<usize>,
    /// How much less likely than the first opening this one is, as a cost.
    pub handicap: u32,
    /// Whether all arms form one stage, the recursive ones first. Those then hand goals down to the
    /// others, which helps where no example shows a base case by itself.
    pub is_joint: bool,
}

pub struct Plan {
    pub family: FamilyId,
    pub roots: Rc<[NodeId]>,
    /// The sketch with only the outermost matches.
    pub start: ChoiceId,
    /// Their cost. A local function's is added once it is known to be called.
    pub cost: u32,
    pub stages: Vec<Stage>,
    /// Marks the atoms that other plans begin with, so that this one need not.
    pub leaves_out: Vec<u64>,
    /// Arms to fill only when no other hole has a goal.
    pub goes_last: Vec<NodeId>,
}

#[derive(Default)]
pub struct Stage {
    pub arms: Vec<NodeId>,
    /// The examples that this stage settles, and the others that begin in its arms.
    pub cases: Vec<CaseId>,
    /// The earlier stages whose arms those examples can reach.
    pub needs: BTreeSet<StageId>,
    /// Calls that the examples are likely to make in its arms: the function, and the tuple of arguments.
    pub probes: Vec<(FunctionId, ValueId)>,
}

impl Engine<'_> {
    pub(super) fn openings(&mut self) -> Vec<Opening> {
        let params = &self.problem.params;
        let unbounded: Vec<_> = (0..params.len())
            .filter(|&at| self.role == Role::Whole && self.is_unbounded(params[at]))
            .collect();
        let usual = unbounded
            .iter()
            .copied()
            .find(|&at| self.library.types.is_recursive(params[at]))
            .or(unbounded.first().copied());
        let plain = self.family(usual, &[]);
        let mut openings = vec![Opening {
            family: plain,
            scrutinee: None,
            handicap: 0,
            is_joint: false,
        }];
        let scope = self.scopes.root(plain, params);
        let mut matchable: Vec<_> = self
            .atoms(scope)
            .iter()
            .copied()
            .enumerate()
            .filter(|&(_, atom)| self.can_open_with(atom))
            .collect();
        matchable
            .sort_by_key(|&(_, atom)| !self.library.types.is_recursive(self.exprs.get(atom).ty));
        for (at, atom) in matchable.into_iter().take(MOST_OPENINGS) {
            let Origin::Part(param) = self.exprs.get(atom).origin.part() else {
                continue;
            };
            let is_unbounded = usual.is_some() && self.is_unbounded(self.exprs.get(atom).ty);
            let family = if is_unbounded {
                self.family(Some(param), &[])
            } else {
                plain
            };
            openings.push(Opening {
                family,
                scrutinee: Some(at),
                is_joint: false,
                handicap: if is_unbounded || usual.is_none() {
                    0
                } else {
                    2
                },
            });
        }
        for at in 0..openings.len() {
            let opening = openings[at];
            let Some(shrinking) = self.scopes.families[opening.family.0].shrinking else {
                continue;
            };
            let is_enum = case_count(&self.library.types, params[shrinking]) > 1
                && self.library.types.as_data(params[shrinking]).is_some();
            if opening.handicap == 0 && opening.scrutinee.is_some() == is_enum {
                for (locals, handicap) in self.local_functions(params[shrinking]) {
                    openings.push(Opening {
                        family: self.family(Some(shrinking), &locals),
                        handicap,
                        ..opening
                    });
                }
            }
        }
        for opening in openings
            .clone()
            .into_iter()
            .filter(|opening| opening.handicap == 0)
        {
            let family = self.scopes.families[opening.family.0].clone();
            let Some(shrinking) = family
                .shrinking
                .filter(|_| opening.scrutinee.is_some() || family.members.len() > 1)
            else {
                continue;
            };
            let arms: usize = family
                .members
                .iter()
                .map(|member| case_count(&self.library.types, member.params[shrinking]))
                .sum();
            if arms <= MOST_JOINT_ARMS
                && self.is_recursive(family.members[family.members.len() - 1].params[shrinking])
            {
                openings.push(Opening {
                    is_joint: true,
                    handicap: if arms > 2 { 1 } else { 5 },
                    ..opening
                });
            }
        }
        let is_wide = |&ty: &TypeId| self.library.types.arguments(ty).len() > MOST_JOINT_ARMS;
        if params.iter().any(is_wide) {
            openings[0].handicap = 8;
        } else if openings.len() > 1 && usual.is_some() {
            openings[0].handicap = 1;
        }
        openings
    }

    fn can_open_with(&self, atom: ExprId) -> bool {
        let ty = self.exprs.get(atom).ty;
        ty != TypeId::BOOL && self.library.types.arguments(ty).len() > 1
    }

    fn family(&mut self, shrinking: Option<usize>, locals: &[(TypeId, TypeId)]) -> FamilyId {
        let main = Member {
            params: self.problem.params.clone(),
            result: self.problem.result,
        };
        let mut members = vec![main.clone()];
        for (at, &(param, result)) in shrinking
            .into_iter()
            .flat_map(|at| locals.iter().map(move |local| (at, local)))
        {
            let mut params = main.params.clone();
            params[at] = param;
            members.push(Member { params, result });
        }
        self.scopes.add_family(Family { shrinking, members })
    }

    /// Sets of local functions, as parameter and result, that a parameter of type `whole` may call for.
    fn local_functions(&mut self, whole: TypeId) -> Vec<(Vec<(TypeId, TypeId)>, u32)> {
        let (types, result) = (&self.library.types, self.problem.result);
        let inside = types.reachable(&[whole]);
        let is_enum =
            |ty: &TypeId| *ty != whole && *ty != TypeId::BOOL && types.arguments(*ty).len() > 1;
        let is_declared = |ty| {
            types
                .as_data(ty)
                .is_some_and(|data| types.kind(data) == DataKind::Declared)
        };
        let mut sets = Vec::new();

        // Types that recurse among themselves. One that only holds itself, such as a number, is a plain value
        // unless it is all there is to recurse on.
        let holds_whole = |ty| types.reachable(&[ty]).contains(&whole);
        let is_cyclic = |ty: &TypeId| {
            if types.is_recursive(whole) {
                holds_whole(*ty)
            } else {
                types.is_recursive(*ty)
            }
        };
        let has_body = |ty: &TypeId| {
            is_enum(ty) || *ty != whole && is_declared(*ty) && self.holds_itself_directly(*ty)
        };
        let cycle = inside
            .iter()
            .copied()
            .filter(|ty| has_body(ty) && is_cyclic(ty));
        let cycle: Vec<_> = cycle
            .map(|ty| (ty, if result == whole { ty } else { result }))
            .collect();
        if !cycle.is_empty() {
            sets.push((cycle, 0));
        }

        // A closure holds no match, so a match on the elements of a sequence is a local function.
        let elements = inside.iter().filter_map(|&ty| {
            if let Type::Seq(element) = *types.get(ty) {
                Some(element)
            } else {
                None
            }
        });
        let elements: Vec<_> = elements
            .filter(|ty| is_enum(ty) && !types.is_recursive(*ty))
            .collect();
        let results = match *types.get(result) {
            Type::Seq(item) => vec![item, result],
            _ => vec![result],
        };
        for result in results.into_iter().filter(|_| !elements.is_empty()) {
            sets.push((elements.iter().map(|&ty| (ty, result)).collect(), 2));
        }
        sets
    }

    /// Whether a struct holds itself with no enum between, as the node of a rose tree does.
    fn holds_itself_directly(&self, ty: TypeId) -> bool {
        let types = &self.library.types;
        let (mut found, mut next) = (types.parts(ty), 0);
        while let Some(&part) = found.get(next) {
            if types.arguments(part).len() < 2 {
                let new: Vec<_> = types
                    .parts(part)
                    .into_iter()
                    .filter(|part| !found.contains(part))
                    .collect();
                found.extend(new);
            }
            next += 1;
        }
        types.arguments(ty).len() == 1 && found.contains(&ty)
    }

    pub(super) fn plan(&mut self, opening: Opening) -> Plan {
        self.sketch.switch_to(ChoiceId::default());
        let family = self.scopes.families[opening.family.0].clone();
        let (mut roots, mut arms, mut leaves_out) = (Vec::new(), Vec::new(), Vec::new());
        // For each function: what it matches on, and the position of its first arm.
        let mut heads = Vec::new();
        for (at, member) in family.members.iter().enumerate() {
            let scope = self.scopes.root(opening.family, &member.params);
            let root = self.sketch.add_root(scope, member.result);
            let atoms = self.atoms(scope);
            let is_shrinking = |&atom: &ExprId| {
                Some(self.exprs.get(atom).form) == family.shrinking.map(Form::Slot)
                    && self.can_open_with(atom)
            };
            let scrutinee = if at == 0 {
                opening.scrutinee.map(|at| atoms[at])
            } else {
                atoms.iter().copied().find(is_shrinking)
            };
            if at == 0 && scrutinee.is_none() {
                let others = atoms.iter().filter(|&&atom| self.can_open_with(atom));
                leaves_out.extend(
                    others
                        .take(MOST_OPENINGS)
                        .map(|&atom| self.exprs.get(atom).shape),
                );
            }
            if let Some(scrutinee) = scrutinee {
                let split = self.split(scope, Test::Cases(scrutinee), rank::MATCH + rank::NODE);
                let fill = self.match_with_holes(root, &split);
                self.sketch.choose(root, fill, StageId(0));
            }
            heads.push((scrutinee, arms.len()));
            arms.extend(self.sketch.arms(root).map_or(vec![root], |(_, arms)| arms));
            roots.push(root);
        }
        let count = self.evidence.cases.len();
        let is_base = |&arm: &NodeId| self.recursive_slots(arm).is_empty();
        let is_base: Vec<_> = arms.iter().map(is_base).collect();
        let (stages, goes_last) = if opening.is_joint {
            let stage = Stage {
                arms: arms.clone(),
                cases: (0..count).map(CaseId).collect(),
                ..Stage::default()
            };
            (
                vec![stage],
                arms.iter()
                    .zip(is_base)
                    .filter(|(_, is_base)| *is_base)
                    .map(|(&arm, _)| arm)
                    .collect(),
            )
        } else {
            let reach = |case| self.arms_in_reach(CaseId(case), &family, &heads);
            let reaches: Vec<_> = (0..count).map(reach).collect();
            (stages(&arms, &is_base, &reaches), Vec::new())
        };
        let last = StageId(stages.len() - 1);
        arms.iter()
            .for_each(|&arm| self.sketch.reschedule(arm, last));
        for (at, stage) in stages.iter().enumerate() {
            stage
                .arms
                .iter()
                .for_each(|&arm| self.sketch.reschedule(arm, StageId(at)));
        }
        let cost = if opening.scrutinee.is_some() {
            rank::MATCH + rank::NODE
        } else {
            0
        };
        Plan {
            family: opening.family,
            roots: roots.into(),
            start: self.sketch.current(),
            cost,
            stages,
            leaves_out,
            goes_last,
        }
    }

    /// These arguments with other values for those that a recursive call may change freely, if any.
    fn varied(&mut self, family: &Family, arguments: ValueId) -> Option<ValueId> {
        let mut varied = self.library.values.parts(arguments).to_vec();
        for (at, &ty) in self.problem.params.iter().enumerate() {
            if Some(at) != family.shrinking && !matches!(self.library.types.get(ty), Type::Fun(..))
            {
                varied[at] =
                    Some(self.draw(ty)).filter(|&value| super::evaluate::is_value(value))?;
            }
        }
        Some(self.library.values.tuple(&varied)).filter(|&varied| varied != arguments)
    }

    fn arms_in_reach(
        &mut self,
        case: CaseId,
        family: &Family,
        heads: &[(Option<ExprId>, usize)],
    ) -> Reach {
        let mut reach = Reach::default();
        let cases = self.evidence.cases.clone();
        for claim in &cases[case.0].claims {
            let mut calls = vec![(0, self.library.values.tuple(&claim.arguments))];
            if let Some(shrinking) = family.shrinking {
                let mut parts = Parts::default();
                parts.add(
                    self.library,
                    self.problem.params[shrinking],
                    claim.arguments[shrinking],
                );
                for (at, member) in family.members.iter().enumerate() {
                    for &part in parts
                        .by_type
                        .get(&member.params[shrinking])
                        .into_iter()
                        .flatten()
                    {
                        let mut arguments: Vec<ValueId> = claim.arguments.clone();
                        arguments[shrinking] = part;
                        calls.push((at, self.library.values.tuple(&arguments)));
                    }
                }
            }
            self.steps += 20 * calls.len() as u64;
            for (turn, (function, env)) in calls.into_iter().enumerate() {
                let (scrutinee, first_arm) = heads[function];
                let value = scrutinee.map(|scrutinee| self.eval_in(scrutinee, env));
                let arm = first_arm + value.map_or(0, |value| self.library.values.variant(value).0);
                reach.first.extend((turn == 0).then_some(arm));
                reach.all.insert(arm);
                if turn > 0 && reach.calls.len() < 2 * MOST_PROBES {
                    reach.calls.push((arm, FunctionId(function), env));
                    reach.calls.extend(
                        self.varied(family, env)
                            .map(|env| (arm, FunctionId(function), env)),
                    );
                }
            }
        }
        reach
    }
}

/// The arms, by position, that an example can reach.
#[derive(Default)]
struct Reach {
    first: Vec<usize>,
    all: BTreeSet<usize>,
    calls: Vec<(usize, FunctionId, ValueId)>,
}

/// Makes a stage of the new arms of whichever example has the fewest, until none has any.
/// Examples that cannot recurse go first, then those whose arms the most others need.
fn stages(arms: &[NodeId], is_base: &[bool], reaches: &[Reach]) -> Vec<Stage> {
    let mut reached_by = vec![Vec::new(); arms.len()];
    for (case, reach) in reaches.iter().enumerate() {
        reach.all.iter().for_each(|&arm| reached_by[arm].push(case));
    }
    let mut missing: Vec<_> = reaches.iter().map(|reach| reach.all.len()).collect();
    let keys: Vec<_> = (0..reaches.len())
        .map(|case| {
            let own = reaches[case]
                .first
                .iter()
                .map(|&arm| reached_by[arm].len())
                .max();
            (
                !reaches[case].all.iter().all(|&arm| is_base[arm]),
                std::cmp::Reverse(own),
                case,
            )
        })
        .collect();
    let mut waiting: BTreeSet<_> = missing.iter().copied().zip(keys.iter().copied()).collect();
    let (mut stages, mut stage_of) = (Vec::<Stage>::new(), BTreeMap::new());
    while let Some(&(_, (.., next))) = waiting.first() {
        let (mut stage, mut cases) = (Stage::default(), BTreeSet::new());
        for &arm in &reaches[next].all {
            if stage_of.contains_key(&arm) {
                continue;
            }
            stage_of.insert(arm, StageId(stages.len()));
            stage.arms.push(arms[arm]);
            for &case in &reached_by[arm] {
                waiting.remove(&(missing[case], keys[case]));
                missing[case] -= 1;
                waiting.extend((missing[case] > 0).then_some((missing[case], keys[case])));
                cases.extend(
                    (missing[case] == 0 || reaches[case].first.contains(&arm)).then_some(case),
                );
            }
        }
        waiting.remove(&(0, keys[next]));
        stage.needs = cases
            .iter()
            .flat_map(|&case| &reaches[case].all)
            .filter_map(|arm| stage_of.get(arm).copied())
            .collect();
        stage.cases = cases.into_iter().map(CaseId).collect();
        stages.push(stage);
    }
    for &(arm, function, arguments) in reaches.iter().flat_map(|reach| &reach.calls) {
        let probes = &mut stages[stage_of[&arm].0].probes;
        if probes.len() < MOST_PROBES && !probes.contains(&(function, arguments)) {
            probes.push((function, arguments));
        }
    }
    if stages.is_empty() {
        stages.push(Stage::default());
    }
    stages
}
