//! What every layer works on: the arenas, the examples and the meter. Nothing here searches.

pub mod cost;
mod emit;
mod evidence;
mod expr;
mod goal;
mod meter;
mod operations;
mod scope;
mod split;
#[cfg(test)]
mod tests;
mod tree;

pub use evidence::{CaseId, Claim, Parts, call_key, is_scalar, roughness, texts};
pub use expr::{Expr, ExprId, ExprList, Exprs, Form, NO_PLACE, slot_bit};
pub use goal::{FAULT, UNKNOWN, is_exact, is_value};
pub use operations::{compares, cost_of, pairs};
pub use scope::{Family, FamilyId, Member, Origin, ScopeId, Setting, Slot, bound_by, case_count};
pub use split::{Key, Matched, Split, Test, fields_of};
pub use tree::{ChoiceId, Depth, Fill, Node, NodeId, StageId};

use crate::{Library, Problem, Steps};
use evidence::Evidence;
use meter::Meter;
use operations::Operations;
use scope::Scopes;
use std::rc::Rc;
use tree::Tree;

/// The common ground of one search, which each layer is handed as `cx`.
pub struct Base {
    /// The caller's, lent for one turn at a time.
    pub library: Library,
    pub problem: Rc<Problem>,

    pub evidence: Evidence,
    pub ops: Operations,
    pub exprs: Exprs,
    pub scopes: Scopes,
    pub tree: Tree,
    pub meter: Meter,
}

impl Base {
    pub fn new(library: &mut Library, problem: &Problem, budget: Steps) -> Self {
        Self {
            evidence: Evidence::gather(library, problem),
            library: Library::default(),
            problem: Rc::new(problem.clone()),
            ops: Operations::default(),
            exprs: Exprs::default(),
            scopes: Scopes::default(),
            tree: Tree::default(),
            meter: Meter::new(budget),
        }
    }

    /// Borrows the caller's library, or gives it back.
    pub fn exchange(&mut self, library: &mut Library) {
        std::mem::swap(&mut self.library, library);
    }
}
