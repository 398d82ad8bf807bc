//! A hole in a written body, which is printed as if it were a function of its scope.

use unstub_core::Variant;

use super::{Returns, Signature};

/// What Rust knows of a hole. Variables go by their positions in the signature.
#[derive(Clone, Debug, Default, Hash)]
pub struct Hole {
    /// The variables in scope, and the type of the hole.
    pub signature: Signature,
    /// The owned variables that it changes or that are needed later, each with the sign that
    /// borrows it. The signature has references to them.
    pub lent: Vec<(usize, &'static str)>,
    /// The fields of variables that have been moved out.
    pub moved: Vec<(usize, usize)>,

    /// The `match` whose remaining arms it stands for.
    pub rest: Option<Rest>,
}

impl Hole {
    /// The name of a variable. The `Formatter` of a `fmt` comes after the others.
    pub fn variable(&self, at: usize) -> &str {
        match (self.signature.params.get(at), &self.signature.returns) {
            (Some(param), _) => param.name.as_deref().unwrap_or_default(),
            (None, Returns::Text(formatter, _)) => formatter,
            (None, _) => "",
        }
    }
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
