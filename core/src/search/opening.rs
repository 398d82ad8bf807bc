//! The ways in which a program may begin: its outermost match, and its local functions.

use super::Engine;
use super::expr::ExprId;
use super::fields::Role;
use super::scope::{Family, FamilyId, Member, Origin, case_count};
use crate::ordered::Sort;
use crate::{Collect, DataKind, Type, TypeId};

/// The most atoms that get a plan of their own.
pub const MOST_OPENINGS: usize = 6;
const MOST_JOINT_ARMS: usize = 12;
/// The handicap of an opening that few functions need.
pub const SELDOM: u32 = 6;

/// What the main function matches on first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// Nothing, or whatever the search finds.
    Free,
    /// The atom at this position.
    Cases(usize),
    /// Whether the sequences in these two parameters both have a first element.
    InStep(usize, usize),
    /// Whether the sequence in this parameter has a first element.
    Along(usize),
}

/// How a program begins.
#[derive(Clone, Copy)]
pub struct Opening {
    pub family: FamilyId,
    pub head: Head,
    /// How much less likely than the first opening this one is, as a cost.
    pub handicap: u32,
    /// Whether all arms form one stage, the recursive ones first. Those then hand goals down to the
    /// others, which helps where no example shows a base case by itself.
    pub is_joint: bool,
}

impl Opening {
    fn new(family: FamilyId, head: Head, handicap: u32) -> Self {
        Self {
            family,
            head,
            handicap,
            is_joint: false,
        }
    }
}

impl Engine<'_> {
    pub(super) fn openings(&mut self) -> Vec<Opening> {
        let params = &self.problem.params;
        let unbounded = (0..params.len())
            .filter(|&at| self.role == Role::Whole && self.is_unbounded(params[at]))
            .collect_vec();
        let is_recursive = |&at: &usize| self.library.types.is_recursive(params[at]);
        let usual = unbounded
            .iter()
            .copied()
            .find(is_recursive)
            .or(unbounded.first().copied());
        let mut openings = vec![Opening::new(self.family(usual, &[]), Head::Free, 0)];
        openings.extend(self.openings_by_cases(usual));
        for opening in openings.clone() {
            openings.extend(self.with_local_functions(opening));
        }
        for opening in openings.clone() {
            openings.extend(self.jointly(opening));
        }
        openings.extend(self.in_step(&unbounded));
        openings.extend(self.along_a_path(&unbounded, usual));
        let is_wide = |&ty: &TypeId| self.library.types.arguments(ty).len() > MOST_JOINT_ARMS;
        if params.iter().any(is_wide) {
            openings[0].handicap = 8;
        } else if usual.is_some()
            && openings.iter().any(|opening| {
                opening.handicap < SELDOM
                    && (opening.head, opening.family) != (Head::Free, openings[0].family)
            })
        {
            openings[0].handicap = 1;
        }
        openings
    }

    /// `usual` is the parameter that shrinks unless the match is on another that can.
    fn openings_by_cases(&mut self, usual: Option<usize>) -> Vec<Opening> {
        let plain = self.family(usual, &[]);
        let scope = self.scopes.root(plain, &self.problem.params);
        let mut matchable = self.atoms(scope).iter().copied().enumerate().collect_vec();
        matchable.retain(|&(_, atom)| self.can_open_with(atom));
        matchable
            .order_by_key(|&(_, atom)| !self.library.types.is_recursive(self.exprs.get(atom).ty));
        let mut openings = Vec::new();
        for &(at, atom) in matchable.iter().take(MOST_OPENINGS) {
            let Origin::Part(param) = self.exprs.get(atom).origin.part() else {
                continue;
            };
            let (family, handicap) = match usual {
                None => (plain, 0),
                Some(_) if self.is_unbounded(self.exprs.get(atom).ty) => {
                    // A node's `left` and `right` are treated alike, as a local function does.
                    let link = *self.exprs.get(atom);
                    let is_twin = |&(_, other): &(usize, ExprId)| {
                        let expr = self.exprs.get(other);
                        other != atom && (expr.ty, expr.origin) == (link.ty, link.origin)
                    };
                    let is_lopsided = self.library.types.is_recursive(self.problem.params[param])
                        && matchable.iter().any(is_twin);
                    (
                        self.family(Some(param), &[]),
                        if is_lopsided { SELDOM } else { 0 },
                    )
                }
                Some(_) => (plain, 2),
            };
            openings.push(Opening::new(family, Head::Cases(at), handicap));
        }
        openings
    }

    fn with_local_functions(&mut self, opening: Opening) -> Vec<Opening> {
        let Some(shrinking) = self.scopes.families[opening.family.0].shrinking else {
            return Vec::new();
        };
        let whole = self.problem.params[shrinking];
        let is_enum = self.library.types.arguments(whole).len() > 1;
        if opening.handicap > 0 || (opening.head != Head::Free) != is_enum {
            return Vec::new();
        }
        let sets = self.local_functions(whole);
        let with = |(locals, handicap): (Vec<_>, _)| {
            Opening::new(
                self.family(Some(shrinking), &locals),
                opening.head,
                handicap,
            )
        };
        sets.into_iter().map_vec(with)
    }

    fn jointly(&mut self, opening: Opening) -> Option<Opening> {
        let family = self.scopes.families[opening.family.0].clone();
        let has_arms = opening.head != Head::Free || family.members.len() > 1;
        let shrinking = family
            .shrinking
            .filter(|_| opening.handicap == 0 && has_arms)?;
        let cases = |member: &Member| case_count(&self.library.types, member.params[shrinking]);
        let arms: usize = family.members.iter().map(cases).sum();
        let is_recursive = self.is_recursive(family.members.last()?.params[shrinking]);
        let handicap = if arms > 2 { 1 } else { 5 };
        (arms <= MOST_JOINT_ARMS && is_recursive).then_some(Opening {
            is_joint: true,
            handicap,
            ..opening
        })
    }

    /// No iterator goes through two sequences at the pace that their elements set.
    fn in_step(&mut self, unbounded: &[usize]) -> Option<Opening> {
        let is_seq = |&&at: &&usize| {
            matches!(
                self.library.types.get(self.problem.params[at]),
                Type::Seq(_)
            )
        };
        let mut sequences = unbounded.iter().filter(is_seq);
        let (&first, &second) = (sequences.next()?, sequences.next()?);
        Some(Opening::new(
            self.walking_family(first),
            Head::InStep(first, second),
            1,
        ))
    }

    fn walking_family(&mut self, sequence: usize) -> FamilyId {
        let plain = self.family(Some(sequence), &[]);
        self.scopes.add_family(Family {
            walks: true,
            ..Family::clone(&self.scopes.families[plain.0])
        })
    }

    /// A sequence beside a recursive value may be a path into it, and then it is the path that shrinks.
    fn along_a_path(&mut self, unbounded: &[usize], usual: Option<usize>) -> Option<Opening> {
        let (types, params) = (&self.library.types, &self.problem.params);
        usual.filter(|&tree| types.is_recursive(params[tree]))?;
        let is_path = |ty| matches!(types.get(ty), Type::Seq(_)) && !types.is_recursive(ty);
        let path = unbounded.iter().copied().find(|&at| is_path(params[at]))?;
        Some(Opening::new(
            self.walking_family(path),
            Head::Along(path),
            2,
        ))
    }

    pub(super) fn can_open_with(&self, atom: ExprId) -> bool {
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
        self.scopes.add_family(Family {
            shrinking,
            members,
            walks: false,
        })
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
        let cycle = cycle.map_vec(|ty| (ty, if result == whole { ty } else { result }));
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
        let (enums, others): (Vec<_>, Vec<_>) = elements
            .filter(|&ty| !types.is_recursive(ty) && ty != whole)
            .partition(is_enum);
        let (elements, handicap) = if enums.is_empty() && !types.is_recursive(whole) {
            (others, SELDOM)
        } else {
            (enums, 2)
        };
        let results = match *types.get(result) {
            Type::Seq(item) if handicap == SELDOM => vec![item],
            Type::Seq(item) => vec![item, result],
            Type::Int(_) | Type::Float(_) | Type::Str => vec![result],
            _ if handicap == SELDOM => Vec::new(),
            _ => vec![result],
        };
        for result in results.into_iter().filter(|_| !elements.is_empty()) {
            sets.push((elements.iter().map_vec(|&ty| (ty, result)), handicap));
        }
        sets
    }

    /// Whether a struct holds itself with no enum between, as the node of a rose tree does.
    fn holds_itself_directly(&self, ty: TypeId) -> bool {
        let types = &self.library.types;
        let (mut found, mut next) = (types.parts(ty), 0);
        while let Some(&part) = found.get(next) {
            if types.arguments(part).len() < 2 {
                let new = types
                    .parts(part)
                    .into_iter()
                    .filter(|part| !found.contains(part))
                    .collect_vec();
                found.extend(new);
            }
            next += 1;
        }
        types.arguments(ty).len() == 1 && found.contains(&ty)
    }
}
