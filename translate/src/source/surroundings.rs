//! What a body that is written out must know of the code around it.

use unstub_core::ordered::Set;

use super::DefId;

/// The names around a stub. The default knows of none, which is all that a macro can say.
#[derive(Clone, Default)]
pub struct Surroundings {
    /// For each definition of the source, a path to it from the stub.
    pub paths: Vec<String>,
    /// The definitions in the stub's own scope, whose names for things are therefore the stub's too.
    pub beside: Vec<DefId>,
    /// Names that may hide one of the prelude's.
    pub declared: Set<String>,
    /// Names that a variable cannot have, since in a pattern they would mean something else.
    pub patterns: Set<String>,
    /// Whether the crate does without `std`.
    pub is_no_std: bool,
}
