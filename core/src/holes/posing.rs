//! One open function as a problem of its own, and the way back from its answers.

use super::checks::{Runner, is_open};
use super::recursion::{self, WholeArm};
use crate::score::{Bits, Scorer, spelled};
use crate::{
    AnyProgram, Arm, Binding, Collect, Component, Entry, Example, FunctionId, Given, Judge, Lambda,
    Library, Op, Pattern, Problem, Program, Role, Ruling, Source, Steps, Term, TypeId, Var,
    Watcher, WrittenArms, laws,
};

/// What an operation costs less if the written code has it too.
const ECHO: Bits = Bits::whole(1);
/// What a variable costs more if the written code has started another from it, and gone on with that.
const STALE: Bits = Bits::whole(2);

/// What the problem for a function is about.
#[derive(Clone)]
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
    /// The user's code.
    pub code: Option<std::sync::Arc<Lambda>>,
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
                let own = self.spare();
                problem.given.spare.clone_from(&own);
                for (call, ty) in calls {
                    // The duty to use a variable passes to its elements, or to the one call that takes it.
                    let mentions = |term: &Term, at: usize| term.mentions(function.params[at].var);
                    let takes = |at: &usize| mentions(call, *at);
                    let is_only =
                        |at: &usize| calls.iter().filter(|it| mentions(&it.0, *at)).count() == 1;
                    let taken = self.wholes.iter().copied().filter(takes).collect_vec();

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

    /// The user's variables that are the parameters of `hole`.
    fn variables(&self, hole: FunctionId) -> &[Term] {
        let mut variables = &[][..];
        self.code.iter().for_each(|code| {
            code.body.walk(&mut |term| match term {
                Term::Apply(callee, arguments) if **callee == Term::Function(hole) => {
                    variables = arguments
                }
                _ => {}
            })
        });
        variables
    }

    /// The parameters that the written code or another hole uses already.
    fn spare(&self) -> Vec<usize> {
        let (mut spare, own) = (
            self.whole.given.spare_of(self.function).to_vec(),
            self.variables(self.function),
        );
        for other in (1..=self.whole.given.unknowns.len()).map(FunctionId) {
            if other != self.function && !is_open(self.program, other) {
                let function = &self.program.functions[other.0];
                let used = function
                    .params
                    .iter()
                    .zip(self.variables(other))
                    .filter(|it| function.body.mentions(it.0.var));
                spare
                    .extend(used.filter_map(|it| own.iter().position(|variable| variable == it.1)));
            }
        }
        spare
    }

    /// The entry for an answer that no contest has seen, if it ends and can be printed.
    pub fn entry(
        &self,
        runner: &mut Runner<'_>,
        answer: &Program,
        source: Source,
    ) -> Option<Entry> {
        let (library, part) = (&mut *runner.library, self.problem(Vec::new()));
        let mut score = Scorer::new(&part).prior(library, answer)?;
        crate::check_termination(&library.types, answer).ok()?;
        let ruling = self.rule(library, answer);
        runner.steps += ruling.effort.0 + 5_000;
        if let Some(watcher) = self.watcher() {
            watcher.note(library, &format!("tried: {score}"), Some(answer));
        }
        score.size += Bits::of_cost(ruling.surcharge?) / 2;
        Some(self.in_context(Entry {
            program: self.embed(answer)?,
            score,
            rule: None,
            source,
            steps: Steps(0),
        }))
    }

    /// An entry with a whole program, scored by what the written code has: its constants and
    /// operations are the likeliest in its holes.
    pub fn in_context(&self, mut entry: Entry) -> Entry {
        let Some(code) = &self.code else {
            return entry;
        };
        let function = &entry.program.functions[self.function.0];
        let operations = |body: &Term| {
            let mut all = Vec::new();
            body.walk(&mut |term| match term {
                Term::Op(op, ..) if !all.contains(op) => all.push(*op),
                _ => {}
            });
            all
        };
        let (written, own) = (operations(&code.body), operations(&function.body));
        entry.score.size =
            entry.score.size - ECHO * own.iter().filter(|it| written.contains(it)).count();
        let own = laws::literals_in(&[&function.body]);
        for literal in laws::literals_in(&[&code.body])
            .iter()
            .filter(|it| own.contains(it))
        {
            entry.score.literals = entry.score.literals - (spelled(literal) - Bits::whole(2));
        }
        code.body.walk(&mut |term| {
            if let Term::Match(source, arms) = term
                && matches!(
                    arms[..],
                    [Arm {
                        pattern: Pattern::Bind(_),
                        ..
                    }]
                )
            {
                let at = self
                    .variables(self.function)
                    .iter()
                    .position(|it| it == &**source);
                entry.score.size += STALE
                    * usize::from(
                        at.is_some_and(|at| function.body.mentions(function.params[at].var)),
                    );
            }
        });
        entry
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
                let place = |among: &[Binding], var| among.iter().position(|it| it.var == var);
                main.body.substitute(&|var| {
                    let mut call = calls[place(results, var)?].0.clone();
                    call.substitute(&|var| Some(Term::Var(own[place(params, var)?].var)));
                    Some(call)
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
        match self.embed(program) {
            // Its own expansion prints it.
            _ if self.function != FunctionId::MAIN
                && *self.whole.given.role(self.function) == Role::Stub =>
            {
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
