//! The variables in scope, and what may be done to each.

use std::rc::Rc;

use syn::Expr;
use unstub_core::{Pattern, Var};
use unstub_print::model::RustType;

use super::syntax::single_name;
use crate::lower::bare;

/// A variable. It is the [`Var`] of its position among those in scope.
pub struct Local {
    pub name: String,
    pub ty: RustType,
    pub access: Access,
}

/// What an assignment to a variable does.
#[derive(Clone)]
pub enum Access {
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
pub struct Lender {
    pub place: Expr,
    pub pattern: Pattern,
    /// The first variable that the pattern binds.
    pub first_local: usize,
}

impl Local {
    pub fn is_mutable(&self) -> bool {
        !matches!(self.access, Access::Fixed | Access::Spent)
    }

    /// Whether it is a `&mut` reference.
    pub fn is_exclusive(&self) -> bool {
        matches!(self.access, Access::Exclusive | Access::Alias(_))
    }
}

/// The variables in scope, innermost last.
#[derive(Default)]
pub struct Locals {
    list: Vec<Local>,
    /// The first that may be named. A standard method cannot see its caller's.
    visible_from: usize,
    assignments: usize,
}

impl Locals {
    /// Whether `expr` names a `&mut` reference.
    pub fn is_exclusive(&self, expr: &Expr) -> bool {
        self.named(expr).is_some_and(|at| self[at].is_exclusive())
    }

    /// The position of the variable that `expr` names.
    pub fn named(&self, expr: &Expr) -> Option<usize> {
        self.find(&single_name(expr)?)
    }

    /// The position of the variable of which `expr` is the whole or a field.
    pub fn root_of(&self, expr: &Expr) -> Option<usize> {
        match bare(expr) {
            Expr::Field(field) => self.root_of(&field.base),
            _ => self.named(expr),
        }
    }

    /// A variable that no local in scope is. Only terms that are already lowered may be outside
    /// its binding, and only terms of the desugaring inside.
    pub fn scratch(&self) -> Var {
        Var(self.list.len() as u32)
    }

    pub fn declare(&mut self, name: String, ty: RustType, is_mutable: bool) -> Var {
        let var = self.scratch();
        let access = if is_mutable {
            Access::Mutable
        } else {
            Access::Fixed
        };
        self.list.push(Local { name, ty, access });
        var
    }

    /// Declares a variable that the user cannot name.
    pub fn temporary(&mut self, ty: RustType) -> Var {
        self.declare(String::new(), ty, false)
    }

    /// The position of the innermost variable of this name.
    pub fn find(&self, name: &str) -> Option<usize> {
        let found = self.list[self.visible_from..]
            .iter()
            .rposition(|local| local.name == name);
        found.map(|index| self.visible_from + index)
    }

    /// Hides the variables before `first`, and gives what to restore afterwards.
    pub fn show_from(&mut self, first: usize) -> usize {
        std::mem::replace(&mut self.visible_from, first)
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Local> {
        self.list.iter()
    }

    /// The variables from this position on.
    pub fn since(&mut self, first: usize) -> &mut [Local] {
        &mut self.list[first..]
    }

    /// Ends the scope of all but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        self.list.truncate(count);
    }

    /// Ends the scope of the innermost.
    pub fn pop(&mut self) {
        self.list.pop();
    }

    pub fn note_assignment(&mut self) {
        self.assignments += 1;
    }

    /// How many assignments have been lowered.
    pub fn assignments(&self) -> usize {
        self.assignments
    }
}

impl std::ops::Index<usize> for Locals {
    type Output = Local;

    fn index(&self, index: usize) -> &Local {
        &self.list[index]
    }
}

impl std::ops::IndexMut<usize> for Locals {
    fn index_mut(&mut self, index: usize) -> &mut Local {
        &mut self.list[index]
    }
}
