//! A hole in a written body, which is printed as if it were a function of its scope.

use unstub_core::Variant;

use super::Signature;

/// What Rust knows of a hole. Variables go by their positions in the signature.
#[derive(Clone, Debug, Default, Hash)]
pub struct Hole {
    /// The variables in scope, and the type of the hole.
    pub signature: Signature,
    /// The owned variables that are needed later. The signature has references to them.
    pub kept: Vec<usize>,
    /// The variables that are `&mut` references. The signature has what they refer to.
    pub exclusive: Vec<usize>,
    /// The fields of variables that have been moved out.
    pub moved: Vec<(usize, usize)>,
    /// The variables whose new values it gives, if it is a statement.
    pub assigned: Vec<usize>,
    /// The `match` whose remaining arms it stands for.
    pub rest: Option<Rest>,
}

/// A written `match` on a parameter.
#[derive(Clone, Debug, Hash)]
pub struct Rest {
    /// The parameter.
    pub param: usize,
    /// The variants that the written arms take whole.
    pub covered: Vec<Variant>,
    /// The `*` or `&` before the parameter, or `None` if no arms can be set in.
    pub sign: Option<String>,
}
