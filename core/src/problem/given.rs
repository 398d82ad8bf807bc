//! What a user states besides examples.

use crate::{Collect, ComponentId, FunctionId, Lambda, Program, Term, TypeId, ValueId, Variant};
use std::sync::Arc;

/// The written parts of a body, and the laws that it must keep. Most problems have neither.
#[derive(Clone, Debug, Default, Hash)]
pub struct Given {
    /// Arms that come before those of the main function.
    pub arms: Option<WrittenArms>,
    /// The component that is the user's body. The main function only calls it, and it calls the
    /// program's next functions in the places of its holes.
    pub written: Option<ComponentId>,
    /// The functions that an answer has after the main one: holes, then stubs that share a law.
    pub unknowns: Vec<Unknown>,
    /// What must hold of every input.
    pub laws: Vec<Law>,
    /// The parameters that the main function has no duty to use.
    pub spare: Vec<usize>,
}

impl Given {
    /// Whether examples have to be deduced before anything can be searched for.
    pub fn is_indirect(&self) -> bool {
        self.written.is_some() || !self.laws.is_empty()
    }

    /// What a function is to the user.
    pub(crate) fn role(&self, function: FunctionId) -> &Role {
        function
            .0
            .checked_sub(1)
            .map_or(&Role::Stub, |at| &self.unknowns[at].role)
    }

    /// The parameters that a function has no duty to use.
    pub(crate) fn spare_of(&self, function: FunctionId) -> &[usize] {
        match function.0.checked_sub(1) {
            Some(index) => self.unknowns.get(index).map_or(&[], |it| &it.spare),
            None => &self.spare,
        }
    }
}

/// The user's arms of a `match` on a parameter. Every call of the main function tries them first.
#[derive(Clone, Debug, Hash)]
pub struct WrittenArms {
    /// A function of the problem's parameters. It recurses through [`FunctionId::MAIN`], and
    /// reaches [`Term::Hole`] where the main function's own body is to give the result.
    pub code: Arc<Lambda>,
    /// The position of the parameter.
    pub param: usize,
    /// The variants that never get past these arms.
    pub covered: Vec<Variant>,
}

/// A function to find along with the main one.
#[derive(Clone, Debug, Hash)]
pub struct Unknown {
    /// The types of its parameters. Those of a hole are the variables in scope.
    pub params: Vec<TypeId>,
    /// The type of its result.
    pub result: TypeId,
    /// The parameters that the code around it uses already.
    pub spare: Vec<usize>,
    /// What it is to the user.
    pub role: Role,
}

/// Why a function is unknown.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// A hole anywhere.
    Hole,
    /// The last arm of a `match` on this parameter, after arms that cover these variants. It gives
    /// the stub's result, and its first parameters are the stub's.
    Rest(usize, Vec<Variant>),
    /// A stub of its own.
    Stub,
}

/// A test that every input must pass.
#[derive(Clone, Debug, Hash)]
pub struct Law {
    /// The types of its inputs.
    pub params: Vec<TypeId>,
    /// The test, which calls the program's functions.
    pub test: Arc<Lambda>,
    /// The inputs that it is tried on, smallest first. On each it gets as far as a call.
    pub inputs: Vec<Vec<ValueId>>,
    /// The steps that making them took.
    pub effort: u64,
}

impl Program {
    /// The function `id` with the local ones that it calls, as a program. Where it calls the
    /// main function, the part calls `main`.
    pub fn part(&self, id: FunctionId, main: &Term) -> Self {
        let (mut taken, mut functions) = (vec![id], Vec::new());
        while let Some(next) = taken.get(functions.len()) {
            let mut function = self.functions[next.0].clone();
            function.body.rewrite(&mut |term| match *term {
                Term::Function(FunctionId::MAIN) if id != FunctionId::MAIN => *term = main.clone(),
                Term::Function(callee) => {
                    let at = taken.iter().position(|&known| known == callee);
                    *term = Term::Function(FunctionId(at.unwrap_or(taken.len())));
                    taken.extend(at.is_none().then_some(callee));
                }
                _ => {}
            });
            functions.push(function);
        }
        Self { functions }
    }

    /// This program with the main function of `part` as the function `id`. The part's calls of
    /// its main function become calls of `recursion`.
    pub(crate) fn with_part(&self, id: FunctionId, part: &Self, recursion: FunctionId) -> Self {
        let offset = self.functions.len() - 1;
        let mut added = part.functions.iter().map_vec(|function| {
            let mut function = function.clone();
            function.body.rewrite(&mut |term| match term {
                Term::Function(FunctionId::MAIN) => *term = Term::Function(recursion),
                Term::Function(local) => local.0 += offset,
                _ => {}
            });
            function
        });
        let mut functions = self.functions.clone();
        functions[id.0] = added.remove(0);
        functions.extend(added);
        Self { functions }
    }
}
