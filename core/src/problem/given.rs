//! What a user states besides examples.

use crate::{Lambda, Variant};
use std::sync::Arc;

/// The written parts of a body, and the laws that it must keep. Most problems have neither.
#[derive(Clone, Debug, Default, Hash)]
pub struct Given {
    /// Arms that come before those of the main function.
    pub arms: Option<WrittenArms>,
}

/// The user's arms of a `match` on a parameter. Every call of the main function tries them first.
#[derive(Clone, Debug, Hash)]
pub struct WrittenArms {
    /// A function of the problem's parameters. It recurses through
    /// [`FunctionId::MAIN`](crate::FunctionId::MAIN), and reaches [`Term::Hole`](crate::Term::Hole)
    /// where the main function's own body is to give the result.
    pub code: Arc<Lambda>,
    /// The position of the parameter.
    pub param: usize,
    /// The variants that never get past these arms.
    pub covered: Vec<Variant>,
}
