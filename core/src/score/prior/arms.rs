//! Arms that a programmer would not write together.

use super::names::{Names, Role, UNUSED_FIELD, Usage};
use crate::score::Bits;
use crate::{Arm, DataKind, Pattern, Term, TypeId, Types, Variant};

/// A key for what the last arm is there for: a failure, or no change. Also a last arm that is neither.
const IDLE_KEY: Bits = Bits::whole(4);

/// Asking whether an optional parameter is there, and not what it holds.
const IDLE_PAYLOAD: Bits = Bits::whole(5);

/// The charge for the keys of a match that gives a `ty`, in a function with these parameters.
pub fn of_keys(types: &Types, names: &Names, params: &[TypeId], arms: &[Arm], ty: TypeId) -> Bits {
    let is_key = |arm: &Arm| matches!(arm.pattern, Pattern::Literal(_));
    let is_idle = |arm: &Arm| is_idle(types, names, &arm.body);
    let [first, .., last] = arms else {
        return Bits(0);
    };
    let could_idle = match types.as_data(ty).map(|id| types.kind(id)) {
        Some(DataKind::Bool | DataKind::Option(_) | DataKind::Result(..)) => true,
        kind => kind == Some(DataKind::Declared) && params.contains(&ty),
    };
    let idle = arms
        .iter()
        .filter(|arm| is_key(arm) && is_idle(arm))
        .count();
    IDLE_KEY * (idle + usize::from(is_key(first) && could_idle)) * usize::from(!is_idle(last))
}

/// The charge for an arm on an `Option`, once it has been read. Its names start at `mark`.
pub fn of_optional(types: &Types, names: &Names, subject: &Term, arm: &Arm, mark: usize) -> Bits {
    let is_left = matches!(subject, Term::Var(var) if !arm.body.mentions(*var));
    let is_ignored = names.0[mark..].iter().any(|it| it.usage == Usage::None);
    IDLE_PAYLOAD * usize::from(is_left && is_ignored && is_idle(types, names, subject))
}

/// Whether a term is a failure, or a parameter as it came.
fn is_idle(types: &Types, names: &Names, term: &Term) -> bool {
    match term {
        Term::Var(_) => names.of(term).is_some_and(|it| it.role == Role::Parameter),
        Term::Ctor(ty, variant, _) => match types.as_data(*ty).map(|id| types.kind(id)) {
            Some(DataKind::Bool) => *variant == Variant::FALSE,
            Some(DataKind::Option(_)) => *variant == Variant::NONE,
            Some(DataKind::Result(..)) => *variant == Variant::ERR,
            _ => false,
        },
        _ => false,
    }
}

/// The charge for the branches of a condition that drop a child, or hand it back as it is, while
/// another branch rebuilds it.
pub fn cut_short(types: &Types, names: &Names, arms: &[Arm], ty: TypeId) -> Bits {
    let is_child = |term: &Term| names.of(term).is_some_and(|it| it.role == Role::Child);
    let descends = |term: &Term| match term {
        Term::Apply(callee, arguments) => {
            matches!(**callee, Term::Function(_)) && arguments.iter().any(is_child)
        }
        _ => false,
    };
    let is_bare = |arm: &Arm| matches!(&arm.pattern, Pattern::Ctor(_, inner) if **inner == Pattern::Tuple(Vec::new()));
    let recurses = |arm: &Arm| arm.body.contains(&descends);
    if !arms.iter().all(is_bare) || !arms.iter().any(recurses) || !types.is_recursive(ty) {
        return Bits(0);
    }
    let stops =
        |arm: &&Arm| is_child(&arm.body) || !arm.body.contains(&|it| matches!(it, Term::Var(_)));
    UNUSED_FIELD * arms.iter().filter(stops).count()
}
