//! How the work is divided. A proposer that seldom wins on such types gets less of it.

use super::Source;
use crate::{DataKind, Problem, Type, TypeId, Types};

/// About what the formulas' first turn takes.
const FIRST_FORMULAS: u64 = 20_000;

/// Most recursive functions need only the search's own operations, and are found with less effort.
const EXTENDED_WAITS: u64 = 600_000;

/// A rule that fits is nearly always found within this many steps.
const PLAIN_RULES: u64 = 400_000;

/// What a step of each proposer counts for.
pub struct Weights {
    search: u64,
    formula: u64,
}

impl Weights {
    /// Formulas have the operations of `std`, and the search is at home among constructors.
    pub fn of(types: &Types, problem: &Problem) -> Self {
        let given = types.reachable(&problem.params);
        let is_declared = |&ty: &TypeId| {
            types
                .as_data(ty)
                .is_some_and(|data| types.kind(data) == DataKind::Declared)
        };
        let is_enum = |ty: &TypeId| is_declared(ty) && types.arguments(*ty).len() > 1;
        let is_algebraic = |&ty: &TypeId| {
            matches!(
                types.get(ty),
                Type::Data(_) | Type::Tuple(_) | Type::Fun(..) | Type::Opaque(_)
            )
        };
        let has_no_operands = given.iter().all(is_algebraic)
            && types.reachable(&[problem.result]).iter().all(is_algebraic);
        let (search, formula) = match () {
            () if has_no_operands || given.iter().any(|&ty| types.is_recursive(ty)) => (2, 32),
            () if problem.params.iter().any(is_enum) => (2, 8),
            () if given.iter().any(is_declared) => (2, 3),
            () => (3, 2),
        };
        Self { search, formula }
    }
}

/// The work that one proposer has done.
#[derive(Clone, Copy)]
pub struct Share {
    pub source: Source,
    pub steps: u64,
    pub weight: u64,
}

impl Share {
    pub const ALONE: Self = Self {
        source: Source::Search,
        steps: 0,
        weight: 2,
    };

    pub fn new(source: Source, weights: &Weights) -> Self {
        let weight = match source {
            Source::Formula => weights.formula,
            Source::Search => weights.search,
            Source::Extended => 4,
            _ => 2,
        };
        Self {
            source,
            steps: 0,
            weight,
        }
    }

    pub fn effort(self) -> u64 {
        self.steps * self.weight
    }

    /// The effort at which its next turn comes. A turn of the formulas doubles their work, so it waits
    /// until the others are halfway there.
    pub fn due(self) -> u64 {
        match self.source {
            Source::Formula => (self.steps * 3 + FIRST_FORMULAS) / 2 * self.weight,
            Source::Extended => EXTENDED_WAITS + self.effort(),
            Source::View => self.effort() + self.steps.saturating_sub(PLAIN_RULES) * 6,
            _ => self.effort(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the formulas go next, once they have had nearly as many steps as the search.
    fn formulas_go_next(types: &Types, param: TypeId) -> bool {
        let problem = Problem {
            params: vec![param],
            result: TypeId::USIZE,
            components: Vec::new(),
            examples: Vec::new(),
            given: Default::default(),
        };
        let weights = Weights::of(types, &problem);
        let due = |source, steps| {
            Share {
                steps,
                ..Share::new(source, &weights)
            }
            .due()
        };
        due(Source::Formula, 80_000) < due(Source::Search, 100_000)
    }

    #[test]
    fn formulas_lead_on_text_and_wait_on_recursive_data() {
        let mut types = Types::default();
        let (id, list) = types.declare();
        types.define(id, vec![vec![], vec![TypeId::USIZE, list]]);
        assert!(formulas_go_next(&types, TypeId::STR));
        assert!(!formulas_go_next(&types, list));
    }
}
