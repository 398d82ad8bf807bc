//! The variables in scope, and what may be done to each.

use std::rc::Rc;

use syn::Expr;
use unstub_core::Pattern;
use unstub_print::model::RustType;

/// A variable. It is the [`Var`](unstub_core::Var) of its position among those in scope.
pub(super) struct Local {
    pub name: String,
    pub ty: RustType,
    pub access: Access,
}

/// What an assignment to a variable does.
#[derive(Clone)]
pub(super) enum Access {
    /// There can be none.
    Fixed,
    /// It changes the variable alone.
    Mutable,
    /// It is a `&mut` parameter, whose caller sees the change.
    Exclusive,
    /// It is a `&mut` reference to a part of this, if that is known.
    Alias(Option<Rc<Lender>>),
    /// It is an iterator that was advanced where that could not be recorded.
    Spent,
}

/// A place that was matched through `&mut`.
pub(super) struct Lender {
    pub place: Expr,
    pub pattern: Pattern,
    /// The first variable that the pattern binds.
    pub first_local: usize,
}

impl Local {
    pub fn is_mutable(&self) -> bool {
        !matches!(self.access, Access::Fixed | Access::Spent)
    }
}
