//! One open function as a problem of its own, and the way back from its answers.

use super::recursion::{self, WholeArm};
use crate::{
    AnyProgram, Binding, Collect, Component, Example, FunctionId, Given, Judge, Library, Op,
    Problem, Program, Role, Ruling, Steps, Term, TypeId, Var, Watcher, WrittenArms,
};

/// What the problem for a function is about.
pub enum Posed {
    /// The stub itself, or one that shares a law with it.
    Stub,
    /// A hole, over its variables and then the values of these terms.
    Scope(Vec<(Term, TypeId)>),
    /// The whole stub after the written arms, of which the hole is the rest or one arm.
    Behind(Behind),
}

#[derive(Clone)]
pub struct Behind {
    pub arms: WrittenArms,
    /// How many variants their parameter has.
    pub variants: usize,
    /// The arm that the hole is, unless it is the rest.
    pub arm: Option<WholeArm>,
    /// A component that gives what the written arms do, for a proposer that must write every arm.
    pub stand_in: Option<Component>,
}

pub struct Posing<'p> {
    pub whole: &'p Problem,
    pub program: &'p Program,
    pub function: FunctionId,
    pub posed: Posed,
    /// The function's parameters that have parts.
    pub wholes: Vec<usize>,
    pub judge: &'p dyn Judge,
}

impl Posing<'_> {
    pub fn problem(&self, examples: Vec<Example>) -> Problem {
        let function = &self.program.functions[self.function.0];
        let mut problem = Problem {
            params: function.params.iter().map_vec(|param| param.ty),
            result: function.result,
            components: self.whole.components.clone(),
            examples,
            given: Given::default(),
        };
        let written = self.whole.given.written;
        problem
            .components
            .truncate(written.map_or(usize::MAX, |last| last.0));
        match &self.posed {
            Posed::Stub => {}
            Posed::Scope(calls) => {
                problem.given.spare = self.whole.given.spare_of(self.function).to_vec();
                for (call, ty) in calls {
                    // The duty to use a variable passes to its elements, or to the one call that takes it.
                    let takes = |at: &usize| call.mentions(function.params[*at].var);
                    let is_only = |at: &usize| {
                        calls
                            .iter()
                            .filter(|it| it.0.mentions(function.params[*at].var))
                            .count()
                            == 1
                    };
                    let taken = self.wholes.iter().copied().filter(takes).collect_vec();
                    let own = self.whole.given.spare_of(self.function);
                    let is_due = |at: &usize| {
                        !own.contains(at)
                            && (matches!(call, Term::Op(Op::Index, ..)) || is_only(at))
                    };
                    problem
                        .given
                        .spare
                        .extend((!taken.iter().any(is_due)).then_some(problem.params.len()));
                    problem.given.spare.extend(taken);
                    problem.params.push(*ty);
                }
            }
            Posed::Behind(Behind { arms, stand_in, .. }) => {
                problem.components.extend(*stand_in);
                problem.params.clone_from(&self.whole.params);
                problem.given.spare = self.whole.given.spare_of(self.function).to_vec();
                problem.given.arms = Some(arms.clone());
            }
        }
        problem
    }

    /// The whole program, with an answer to [`Posing::problem`] in the function's place.
    pub fn embed(&self, answer: &Program) -> Option<Program> {
        let params = &self.program.functions[self.function.0].params;
        let mut part = answer.clone();
        match &self.posed {
            Posed::Stub => {
                return Some(self.program.with_part(self.function, answer, self.function));
            }
            Posed::Scope(calls) => {
                delegate_recursion(&mut part);
                let main = &mut part.functions[0];
                let (own, results) = main.params.split_at(params.len());
                main.body.rewrite(&mut |term| {
                    let Some(at) = results.iter().position(|it| *term == Term::Var(it.var)) else {
                        return;
                    };
                    *term = calls[at].0.clone();
                    term.rewrite(&mut |term| {
                        if let Some(at) = params.iter().position(|it| *term == Term::Var(it.var)) {
                            *term = Term::Var(own[at].var);
                        }
                    });
                });
                main.params.truncate(params.len());
            }
            Posed::Behind(Behind { arm: Some(arm), .. }) => part = arm.cut_from(answer, params)?,
            Posed::Behind(Behind { arms, variants, .. }) => {
                recursion::confine(
                    &part,
                    &Term::Component(self.whole.given.written?),
                    arms,
                    *variants,
                )?;
                let own = &mut part.functions[0].params;
                let unused = (1..).zip(&params[own.len()..]);
                own.extend(unused.map(|(at, it)| Binding {
                    var: Var(u32::MAX - at),
                    ..*it
                }));
            }
        }
        Some(
            self.program
                .with_part(self.function, &part, FunctionId::MAIN),
        )
    }
}

/// A hole has no name to call itself by, so a local function does its recursion.
fn delegate_recursion(part: &mut Program) {
    let (local, mut recurses) = (FunctionId(part.functions.len()), false);
    for function in &mut part.functions {
        function.body.rewrite(&mut |term| {
            if *term == Term::Function(FunctionId::MAIN) {
                (*term, recurses) = (Term::Function(local), true);
            }
        });
    }
    if recurses {
        part.functions.push(part.functions[0].clone());
        let arguments = part.main().params.iter().map_vec(|it| Term::Var(it.var));
        part.functions[0].body = Term::Function(local).apply(arguments);
    }
}

impl Judge for Posing<'_> {
    fn rule(&self, library: &Library, program: &Program) -> Ruling {
        let unknown = self
            .function
            .0
            .checked_sub(1)
            .map(|at| &self.whole.given.unknowns[at]);
        match self.embed(program) {
            // Its own expansion prints it.
            _ if unknown.is_some_and(|it| it.role == Role::Stub) => {
                AnyProgram.rule(library, program)
            }
            Some(whole) => self.judge.rule(library, &whole),
            None => Ruling {
                surcharge: None,
                effort: Steps(0),
            },
        }
    }

    fn watcher(&self) -> Option<&dyn Watcher> {
        self.judge.watcher().and(Some(self))
    }
}

impl Watcher for Posing<'_> {
    fn note(&self, library: &Library, line: &str, program: Option<&Program>) {
        if let Some(watcher) = self.judge.watcher() {
            watcher.note(
                library,
                line,
                program.and_then(|it| self.embed(it)).as_ref(),
            );
        }
    }
}
