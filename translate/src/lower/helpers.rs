//! The code of the helpers, constants and other stubs that a stub reaches.

use std::sync::Arc;

use unstub_core::{Helper, HelperId, Term, Type, TypeId};
use unstub_print::model::Returns;

use super::{Context, Lowered, Lowering, Solver, body, lower_stub};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_STUB_CHAIN;
use crate::source::{DefId, Item, Source};

/// The stubs that are solved along the way. Each has a library of its own, so that its body is
/// the one that its own expansion finds.
pub(super) struct OtherStubs<'o, 'f> {
    solve: &'o mut Solver<'f>,
    /// The stubs being lowered, outermost first.
    chain: Vec<DefId>,
    solved: Vec<Solved>,
}

struct Solved {
    lowered: Lowered,
    main: HelperId,
}

impl<'o, 'f> OtherStubs<'o, 'f> {
    pub fn new(solve: &'o mut Solver<'f>) -> Self {
        Self {
            solve,
            chain: vec![DefId::STUB],
            solved: Vec::new(),
        }
    }

    fn solution(&mut self, source: &Source, stub: DefId) -> Lowering<&Solved> {
        let name = source[stub].item.name();
        if self.chain.contains(&stub) {
            return Err(
                Diagnostic::at(name, format!("`{name}` is needed to synthesize itself"))
                    .note("a helper or a stub that it uses calls it in turn")
                    .help("break the cycle: a body may recurse, and may define local functions"),
            );
        }
        if self.chain.len() >= MAX_STUB_CHAIN {
            return Err(
                Diagnostic::at(name, "too many stubs use one another in a chain")
                    .note(format!("the limit is {MAX_STUB_CHAIN} stubs"))
                    .help(
                        "write one of them out with `cargo unstub eject`, and mark it `#[helper]`",
                    ),
            );
        }
        if let Some(known) = self
            .solved
            .iter()
            .position(|known| known.lowered.stub == stub)
        {
            return Ok(&self.solved[known]);
        }
        self.chain.push(stub);
        let lowered = lower_stub(source, stub, self);
        self.chain.pop();
        let mut lowered = lowered?;
        if lowered.model.stub.returns == Returns::ChangedBorrow {
            let message = format!(
                "`{name}` both changes and lends its argument, so no other stub can use it"
            );
            return Err(Diagnostic::at(name, message)
                .help("split it into a stub that changes and one that lends"));
        }
        let program = (self.solve)(&mut lowered)?;
        let main = lowered.library.install(&lowered.problem, &program);
        self.solved.push(Solved { lowered, main });
        Ok(&self.solved[self.solved.len() - 1])
    }
}

impl Context<'_> {
    /// The id of a marked function or constant. Its code follows in [`Context::write_helpers`].
    pub(super) fn helper(&mut self, definition: DefId) -> HelperId {
        *self.helpers[definition.0].get_or_insert_with(|| {
            self.unwritten.push(definition);
            self.library
                .add_helper(Helper::Constant(Arc::new(Term::Hole)))
        })
    }

    /// Gives every helper that was mentioned its code.
    pub(super) fn write_helpers(&mut self, others: &mut OtherStubs<'_, '_>) -> Lowering<()> {
        while let Some(definition) = self.unwritten.pop() {
            let id = self.helper(definition);
            let item = &self.source[definition].item;
            self.library.helpers[id.0] = match item {
                Item::Stub(_) => self.import(others.solution(self.source, definition)?, id),
                _ => body::helper(self, definition)
                    .map_err(|error| error.note(format!("in the helper `{}`", item.name())))?,
            };
        }
        Ok(())
    }

    /// The main function of a solved stub, to be stored as `id`. Its local functions are added.
    fn import(&mut self, solved: &Solved, id: HelperId) -> Helper {
        // The local functions are the last helpers of that library, after the main one.
        let functions = &solved.lowered.library.helpers[solved.main.0..];
        let first_local = self.library.helpers.len();
        self.library.helpers.extend_from_slice(&functions[1..]);
        let mut translate = |term: &mut Term| match term {
            Term::Helper(callee) => {
                *callee = match callee.0.checked_sub(solved.main.0) {
                    None => match definition_of(&solved.lowered.helpers, *callee) {
                        Some(definition) => self.helper(definition),
                        // A method of a collection, which calls no other helper.
                        None => self
                            .library
                            .add_helper(solved.lowered.library.helpers[callee.0].clone()),
                    },
                    Some(0) => id,
                    Some(local) => HelperId(first_local + local - 1),
                };
            }
            // The only types that evaluation looks at are those of numbers and characters.
            Term::Op(_, ty, _) => {
                *ty = match solved.lowered.library.types.get(*ty) {
                    scalar @ (Type::Int(_) | Type::Float(_) | Type::Char) => {
                        self.library.types.intern(scalar.clone())
                    }
                    _ => TypeId::ERASED,
                };
            }
            _ => {}
        };
        let mut functions = functions.to_vec();
        for function in &mut functions {
            if let Helper::Function(lambda) = function {
                Arc::make_mut(lambda).body.rewrite(&mut translate);
            }
        }
        let main = functions.remove(0);
        self.library.helpers[first_local..][..functions.len()].clone_from_slice(&functions);
        main
    }
}

/// The marked item behind a helper, given the helper of each definition.
pub(super) fn definition_of(helpers: &[Option<HelperId>], id: HelperId) -> Option<DefId> {
    helpers
        .iter()
        .position(|&known| known == Some(id))
        .map(DefId)
}
