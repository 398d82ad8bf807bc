//! IRefine-Fix: the functions of a program, which come from the types that its parameters hold.

use super::skeleton::SELDOM;
use crate::search::base::{Base, Family, FamilyId, Member};
use crate::{Collect, DataKind, Type, TypeId};

pub(super) fn family(
    cx: &mut Base,
    shrinking: Option<usize>,
    locals: &[(TypeId, TypeId)],
) -> FamilyId {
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
pub(super) fn local_functions(cx: &mut Base, whole: TypeId) -> Vec<(Vec<(TypeId, TypeId)>, u32)> {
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
