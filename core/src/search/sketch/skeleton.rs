//! The ways in which a program may begin: its outermost match, and its local functions.

use super::irefine_fix::{family, local_functions};
use crate::ordered::Sort;
use crate::search::base::{Base, ExprId, Family, FamilyId, Member, Origin, case_count};
use crate::search::rules::Rules;
use crate::{Collect, Type, TypeId};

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
    /// The atom at this position.
    Cases(usize),
    /// Whether the sequences in these parameters, which may be the same, all have a first element.
    Walk([usize; 2]),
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
    skeletons.extend(walks(cx, &unbounded));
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

/// A sequence is walked where another value of any size sets the pace, since no iterator does that:
/// a second sequence, or a tree into which it is a path.
fn walks(cx: &mut Base, unbounded: &[usize]) -> Option<Skeleton> {
    let is_seq =
        |&&at: &&usize| matches!(cx.library.types.get(cx.problem.params[at]), Type::Seq(_));
    let mut sequences = unbounded.iter().filter(is_seq).copied();
    let first = sequences.next()?;
    let is_tree = |at: usize| cx.library.types.is_recursive(cx.problem.params[at]);
    let (second, rarity) = match sequences.next() {
        Some(second) => (second, 1),
        None if !is_tree(first) && unbounded.iter().any(|&at| is_tree(at)) => (first, 2),
        None => return None,
    };
    let plain = family(cx, Some(first), &[]);
    let family = Family {
        walks: true,
        ..Family::clone(&cx.scopes.families[plain.0])
    };
    Some(Skeleton::new(
        cx.scopes.add_family(family),
        Head::Walk([first, second]),
        rarity,
    ))
}

pub(super) fn can_open_with(cx: &Base, atom: ExprId) -> bool {
    let ty = cx.exprs.get(atom).ty;
    ty != TypeId::BOOL && cx.library.types.arguments(ty).len() > 1
}
