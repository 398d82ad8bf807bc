//! A call whose arguments are lowered one by one.

use quote::ToTokens;
use syn::{Expr, Pat};
use unstub_core::{Collect, Term};
use unstub_print::model::RustType;

use crate::lower::unborrowed;

/// An argument of a call. A receiver is lowered before its method is known.
pub struct Argument<'e> {
    pub expr: Option<&'e Expr>,
    pub lowered: Option<(Term, RustType)>,
    /// Whether it is Rust of the parameter's type as it stands.
    pub exact: bool,
    /// Whether it would be exact if it were borrowed or dereferenced, as a receiver is.
    pub adjusted: bool,
}

impl<'e> Argument<'e> {
    pub fn written(expr: &'e Expr) -> Self {
        Self::new(Some(expr), None)
    }

    pub fn made(term: Term, ty: RustType) -> Self {
        Self::new(None, Some((term, ty)))
    }

    pub fn new(expr: Option<&'e Expr>, lowered: Option<(Term, RustType)>) -> Self {
        Self {
            expr,
            lowered,
            exact: true,
            adjusted: false,
        }
    }

    pub fn is_closure(&self) -> bool {
        matches!(self.expr.map(unborrowed), Some(Expr::Closure(_)))
    }
}

/// A call, apart from what is called.
pub struct Site<'e> {
    pub arguments: Vec<Argument<'e>>,
    pub expected: &'e RustType,
    /// The whole call.
    pub place: &'e dyn ToTokens,
    /// The name of what is called.
    pub callee: &'e dyn ToTokens,
    /// The types after `::<`.
    pub turbofish: Vec<RustType>,
    /// Whether the first argument stands before a dot.
    pub has_receiver: bool,
}

impl<'e> Site<'e> {
    pub fn new(
        arguments: Vec<Argument<'e>>,
        expected: &'e RustType,
        place: &'e dyn ToTokens,
    ) -> Self {
        Self {
            arguments,
            expected,
            place,
            callee: place,
            turbofish: Vec::new(),
            has_receiver: false,
        }
    }

    /// A call with these arguments, as they are written.
    pub fn written(
        arguments: &[&'e Expr],
        expected: &'e RustType,
        place: &'e dyn ToTokens,
    ) -> Self {
        let arguments = arguments.iter().copied().map_vec(Argument::written);
        Self::new(arguments, expected, place)
    }

    /// The terms of the arguments, once all are lowered.
    pub fn terms(self) -> Vec<Term> {
        let lowered = self.arguments.into_iter().filter_map(|it| it.lowered);
        lowered.map_vec(|entry| entry.0)
    }
}

/// A parameter of a function or a closure.
pub enum Input<'e> {
    Receiver(&'e syn::Receiver),
    Pattern(&'e Pat),
}
