//! The ways in which a program may begin: its outermost match, and its local functions.

use crate::ordered::Sort;
use crate::search::base::{Base, ExprId, Family, FamilyId, Member, Origin, case_count};
use crate::search::rules::Rules;
use crate::{Collect, DataKind, Type, TypeId};

/// The most atoms that get a plan of their own.
pub const MOST_SKELETONS: usize = 6;
const MOST_JOINT_ARMS: usize = 12;
/// The rarity of a skeleton that few functions need.
pub const SELDOM: u32 = 6;

/// What the main function matches on first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// Nothing, or whatever the search finds.
    Free,
    /// Nothing, and each field of the result is found by itself.
    Fields,
    /// The atom at this position.
    Cases(usize),
    /// Whether the sequences in these two parameters both have a first element.
    InStep(usize, usize),
    /// Whether the sequence in this parameter has a first element.
    Along(usize),
}

/// How a program begins.
#[derive(Clone, Copy)]
pub struct Skeleton {
    pub family: FamilyId,
    pub head: Head,
    /// How much less likely than the first skeleton this one is, as a cost.
    pub rarity: u32,
    /// Whether all arms form one stage, the recursive ones first. Those then hand goals down to the
    /// others, which helps where no example shows a base case by itself.
    pub is_joint: bool,
}

impl Skeleton {
    fn new(family: FamilyId, head: Head, rarity: u32) -> Self {
        Self {
            family,
            head,
            rarity,
            is_joint: false,
        }
    }
}

pub fn skeletons(cx: &mut Base, rules: &mut Rules) -> Vec<Skeleton> {
    let params = cx.problem.params.clone();
    let unbounded = (0..params.len())
        .filter(|&at| cx.is_unbounded(params[at]))
        .collect_vec();
    let is_recursive = |&at: &usize| cx.library.types.is_recursive(params[at]);
    let usual = unbounded
        .iter()
        .copied()
        .find(is_recursive)
        .or(unbounded.first().copied());
    let mut skeletons = vec![Skeleton::new(family(cx, usual, &[]), Head::Free, 0)];
    skeletons.extend(skeletons_by_cases(cx, rules, usual));
    for skeleton in skeletons.clone() {
        skeletons.extend(with_local_functions(cx, skeleton));
    }
    for skeleton in skeletons.clone() {
        skeletons.extend(jointly(cx, skeleton));
    }
    skeletons.extend(in_step(cx, &unbounded));
    skeletons.extend(along_a_path(cx, &unbounded, usual));
    if cx
        .library
        .types
        .projections(cx.problem.result)
        .is_some_and(|fields| fields.len() > 1)
    {
        skeletons.push(Skeleton::new(family(cx, None, &[]), Head::Fields, 1));
    }
    let is_wide = |&ty: &TypeId| cx.library.types.arguments(ty).len() > MOST_JOINT_ARMS;
    if params.iter().any(is_wide) {
        skeletons[0].rarity = 8;
    } else if usual.is_some()
        && skeletons.iter().any(|skeleton| {
            skeleton.rarity < SELDOM
                && (skeleton.head, skeleton.family) != (Head::Free, skeletons[0].family)
        })
    {
        skeletons[0].rarity = 1;
    }
    skeletons
}

/// `usual` is the parameter that shrinks unless the match is on another that can.
fn skeletons_by_cases(cx: &mut Base, rules: &mut Rules, usual: Option<usize>) -> Vec<Skeleton> {
    let plain = family(cx, usual, &[]);
    let scope = cx.scopes.root(plain, &cx.problem.params);
    let mut matchable = rules
        .bank
        .atoms(cx, scope)
        .iter()
        .copied()
        .enumerate()
        .collect_vec();
    matchable.retain(|&(_, atom)| can_open_with(cx, atom));
    matchable.order_by_key(|&(_, atom)| !cx.library.types.is_recursive(cx.exprs.get(atom).ty));
    let mut skeletons = Vec::new();
    for &(at, atom) in matchable.iter().take(MOST_SKELETONS) {
        let Origin::Part(param) = cx.exprs.get(atom).origin.part() else {
            continue;
        };
        let (family, rarity) = match usual {
            None => (plain, 0),
            Some(_) if cx.is_unbounded(cx.exprs.get(atom).ty) => {
                // A node's `left` and `right` are treated alike, as a local function does.
                let link = *cx.exprs.get(atom);
                let is_twin = |&(_, other): &(usize, ExprId)| {
                    let expr = cx.exprs.get(other);
                    other != atom && (expr.ty, expr.origin) == (link.ty, link.origin)
                };
                let is_lopsided = cx.library.types.is_recursive(cx.problem.params[param])
                    && matchable.iter().any(is_twin);
                (
                    family(cx, Some(param), &[]),
                    if is_lopsided { SELDOM } else { 0 },
                )
            }
            Some(_) => (plain, 2),
        };
        skeletons.push(Skeleton::new(family, Head::Cases(at), rarity));
    }
    skeletons
}

fn with_local_functions(cx: &mut Base, skeleton: Skeleton) -> Vec<Skeleton> {
    let Some(shrinking) = cx.scopes.families[skeleton.family.0].shrinking else {
        return Vec::new();
    };
    let whole = cx.problem.params[shrinking];
    let is_enum = cx.library.types.arguments(whole).len() > 1;
    if skeleton.rarity > 0 || (skeleton.head != Head::Free) != is_enum {
        return Vec::new();
    }
    let sets = local_functions(cx, whole);
    let with = |(locals, rarity): (Vec<_>, _)| {
        Skeleton::new(family(cx, Some(shrinking), &locals), skeleton.head, rarity)
    };
    sets.into_iter().map_vec(with)
}

fn jointly(cx: &mut Base, skeleton: Skeleton) -> Option<Skeleton> {
    let family = cx.scopes.families[skeleton.family.0].clone();
    let has_arms = skeleton.head != Head::Free || family.members.len() > 1;
    let shrinking = family
        .shrinking
        .filter(|_| skeleton.rarity == 0 && has_arms)?;
    let cases = |member: &Member| case_count(&cx.library.types, member.params[shrinking]);
    let arms: usize = family.members.iter().map(cases).sum();
    let is_recursive = cx.is_recursive(family.members.last()?.params[shrinking]);
    let rarity = if arms > 2 { 1 } else { 5 };
    (arms <= MOST_JOINT_ARMS && is_recursive).then_some(Skeleton {
        is_joint: true,
        rarity,
        ..skeleton
    })
}

/// No iterator goes through two sequences at the pace that their elements set.
fn in_step(cx: &mut Base, unbounded: &[usize]) -> Option<Skeleton> {
    let is_seq =
        |&&at: &&usize| matches!(cx.library.types.get(cx.problem.params[at]), Type::Seq(_));
    let mut sequences = unbounded.iter().filter(is_seq);
    let (&first, &second) = (sequences.next()?, sequences.next()?);
    Some(Skeleton::new(
        walking_family(cx, first),
        Head::InStep(first, second),
        1,
    ))
}

fn walking_family(cx: &mut Base, sequence: usize) -> FamilyId {
    let plain = family(cx, Some(sequence), &[]);
    cx.scopes.add_family(Family {
        walks: true,
        ..Family::clone(&cx.scopes.families[plain.0])
    })
}

/// A sequence beside a recursive value may be a path into it, and then it is the path that shrinks.
fn along_a_path(cx: &mut Base, unbounded: &[usize], usual: Option<usize>) -> Option<Skeleton> {
    let (types, params) = (&cx.library.types, &cx.problem.params);
    usual.filter(|&tree| types.is_recursive(params[tree]))?;
    let is_path = |ty| matches!(types.get(ty), Type::Seq(_)) && !types.is_recursive(ty);
    let path = unbounded.iter().copied().find(|&at| is_path(params[at]))?;
    Some(Skeleton::new(
        walking_family(cx, path),
        Head::Along(path),
        2,
    ))
}

pub(super) fn can_open_with(cx: &Base, atom: ExprId) -> bool {
    let ty = cx.exprs.get(atom).ty;
    ty != TypeId::BOOL && cx.library.types.arguments(ty).len() > 1
}

fn family(cx: &mut Base, shrinking: Option<usize>, locals: &[(TypeId, TypeId)]) -> FamilyId {
    let main = Member {
        params: cx.problem.params.clone(),
        result: cx.problem.result,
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
    cx.scopes.add_family(Family {
        shrinking,
        members,
        walks: false,
    })
}

/// Sets of local functions, as parameter and result, that a parameter of type `whole` may call for.
fn local_functions(cx: &mut Base, whole: TypeId) -> Vec<(Vec<(TypeId, TypeId)>, u32)> {
    let (types, result) = (&cx.library.types, cx.problem.result);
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
        is_enum(ty) || *ty != whole && is_declared(*ty) && holds_itself_directly(cx, *ty)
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
    let (elements, rarity) = if enums.is_empty() && !types.is_recursive(whole) {
        (others, SELDOM)
    } else {
        (enums, 2)
    };
    let results = match *types.get(result) {
        Type::Seq(item) if rarity == SELDOM => vec![item],
        Type::Seq(item) => vec![item, result],
        Type::Int(_) | Type::Float(_) | Type::Str => vec![result],
        _ if rarity == SELDOM => Vec::new(),
        _ => vec![result],
    };
    for result in results.into_iter().filter(|_| !elements.is_empty()) {
        sets.push((elements.iter().map_vec(|&ty| (ty, result)), rarity));
    }
    sets
}

/// Whether a struct holds itself with no enum between, as the node of a rose tree does.
fn holds_itself_directly(cx: &Base, ty: TypeId) -> bool {
    let types = &cx.library.types;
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
