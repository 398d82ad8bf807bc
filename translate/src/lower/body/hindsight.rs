//! The types that a first reading found, by which a second chooses its terms.

use unstub_print::model::RustType;

use crate::lower::unify::Unifier;

/// What is known of the types that only later code decides.
pub(super) struct Hindsight<'h> {
    /// The types that the first reading found, during the second.
    solution: Option<&'h Unifier>,
    guessed: bool,
}

impl<'h> Hindsight<'h> {
    pub fn new(solution: Option<&'h Unifier>) -> Self {
        Self {
            solution,
            guessed: false,
        }
    }

    /// The fullest types at hand, given those of the `current` reading.
    pub fn best<'t>(&'t self, current: &'t Unifier) -> &'t Unifier {
        self.solution.unwrap_or(current)
    }

    /// What the type behind all references turns out to be, unless that is not known yet.
    pub fn settled(&mut self, current: &Unifier, ty: &RustType) -> Option<RustType> {
        let types = self.solution.unwrap_or(current);
        let is_open = types.openness(ty).is_some();
        self.guessed |= is_open;
        (!is_open).then(|| types.peel(ty).clone())
    }

    /// Whether a term was chosen without knowing a type that it depends on.
    pub fn has_guessed(&self) -> bool {
        self.guessed
    }
}
