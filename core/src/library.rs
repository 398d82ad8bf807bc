//! Everything that problems share: the arenas and the helpers.

use crate::{Lambda, Problem, Program, Term, Types, Values};
use std::sync::Arc;

/// The position of a helper in [`Library::helpers`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HelperId(pub usize);

/// Code that the user wrote. It is run, and never searched or type-checked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Helper {
    /// A function, which may call any helper.
    Function(Arc<Lambda>),
    /// A closed term.
    Constant(Arc<Term>),
}

/// The types, values and helpers that a [`Problem`] refers to.
#[derive(Clone, Debug, Default, Hash)]
pub struct Library {
    /// The arena of types.
    pub types: Types,
    /// The arena of values.
    pub values: Values,
    /// The helpers, by [`HelperId`].
    pub helpers: Vec<Helper>,
}

impl Library {
    /// Adds a helper.
    pub fn add_helper(&mut self, helper: Helper) -> HelperId {
        self.helpers.push(helper);
        HelperId(self.helpers.len() - 1)
    }

    /// Adds the answer to `problem` as a helper, so that other problems can use it.
    pub fn install(&mut self, problem: &Problem, program: &Program) -> HelperId {
        let first = self.helpers.len();
        let mut written = crate::holes::written(self, problem);
        for function in &program.functions {
            let Lambda { params, mut body } = match written.take() {
                Some(main) => Arc::unwrap_or_clone(main),
                None => Lambda {
                    params: function.params.clone(),
                    body: function.body.clone(),
                },
            };
            body.rewrite(&mut |term| match *term {
                Term::Function(id) => *term = Term::Helper(HelperId(first + id.0)),
                Term::Component(id) => *term = Term::Helper(problem.components[id.0].helper),
                _ => {}
            });
            self.add_helper(Helper::Function(Arc::new(Lambda { params, body })));
        }
        HelperId(first)
    }
}
