//! What every part of the view works with: the problem, its calls, and the meter.

use super::shape::{Case, cases};
use crate::contest::{Candidate, Contest, Rule};
use crate::ordered::Sort;
use crate::score::Bits;
use crate::{
    Binding, Collect, Evaluator, Expectation, Fuel, Function, FunctionId, Library, Problem,
    Program, Steps, Term, TypeId, ValueId, Var,
};

/// What one example may take while a rule is being tried.
const TRIAL_FUEL: Fuel = Fuel {
    steps: 200_000,
    depth: 5_000,
};
const STEPS_A_TERM: u64 = 8;
/// A description this far behind the best is not worth looking for.
const MARGIN: Bits = Bits::whole(5);
/// People use the parameters that they declare.
const IDLE_PARAMETER: Bits = Bits::whole(8);

const ITEMIZED: Bits = Bits::whole(60);

pub struct Context<'a, 'c> {
    pub library: &'a mut Library,
    pub contest: &'a mut Contest<'c>,
    pub problem: &'c Problem,
    /// How hard to look, from 0.
    pub effort: u32,
}

/// An example that says what the result is.
#[derive(Clone, Copy)]
pub struct Call<'c> {
    pub arguments: &'c [ValueId],
    pub result: ValueId,
}

pub fn param(at: usize) -> Term {
    Term::Var(Var(at as u32))
}

impl<'c> Context<'_, 'c> {
    pub fn spend(&mut self, steps: usize) {
        self.contest.spend(Steps(steps as u64));
    }

    pub fn calls(&self) -> Vec<Call<'c>> {
        let mut calls = Vec::new();
        for example in &self.problem.examples {
            if let [claim] = &*example.alternatives
                && let Expectation::Equal(result) = claim.expectation
            {
                let arguments = &claim.arguments;
                calls.push(Call { arguments, result });
            }
        }
        calls
    }

    /// The arguments of every example, whatever it says of the result.
    pub fn inputs(&self) -> Vec<&'c [ValueId]> {
        let examples = self.problem.examples.iter();
        let claims = examples.flat_map(|example| &example.alternatives);
        claims.map_vec(|claim| &*claim.arguments)
    }

    /// The parameters but one.
    pub fn others(&self, subject: usize) -> Vec<usize> {
        (0..self.problem.params.len())
            .filter(|&at| at != subject)
            .collect_vec()
    }

    /// Whether a description of this length could still win or be a rival.
    pub fn is_worthwhile(&self, bits: Bits) -> bool {
        let best = self.contest.best();
        best.is_none_or(|best| bits <= best.score.total() + MARGIN)
    }

    /// Lets `task` use an evaluator for `program`, and books what it took.
    fn running(&mut self, program: &Program, task: &mut dyn FnMut(&mut Evaluator)) {
        let mut evaluator = Evaluator::new(self.library, TRIAL_FUEL).running(self.problem, program);
        task(&mut evaluator);
        let used = TRIAL_FUEL.steps - evaluator.fuel.steps;
        self.contest.spend(Steps(20 + used * STEPS_A_TERM));
    }

    pub fn run(&mut self, program: &Program, id: FunctionId, on: &[ValueId]) -> Option<ValueId> {
        let (function, mut result) = (self.library.values.function(id), None);
        self.running(program, &mut |it| result = it.apply(function, on).ok());
        result
    }

    /// The value of a term that calls no function of a program.
    pub fn eval(&mut self, term: &Term, bound: &[(Var, ValueId)]) -> Option<ValueId> {
        let (functions, mut result) = (Vec::new(), None);
        let program = Program { functions };
        self.running(&program, &mut |it| result = it.eval(term, bound).ok());
        result
    }

    /// The value of a term over the parameters.
    pub fn eval_in(&mut self, program: &Program, term: &Term, on: &[ValueId]) -> Option<ValueId> {
        let (bound, mut result) = ((0..).map(Var).zip(on.iter().copied()).collect_vec(), None);
        self.running(program, &mut |it| result = it.eval(term, &bound).ok());
        result
    }

    pub fn satisfies(&mut self, program: &Program, example: usize) -> bool {
        let (example, mut holds) = (&self.problem.examples[example], false);
        self.running(program, &mut |it| holds = it.satisfies(example) == Ok(true));
        holds
    }

    pub fn fits(&mut self, program: &Program) -> bool {
        (0..self.problem.examples.len()).all(|example| self.satisfies(program, example))
    }

    /// The program of a single function.
    pub fn program(&self, body: Term) -> Program {
        let params = self.problem.params.iter().enumerate();
        let functions = vec![Function {
            params: params.map_vec(|(at, &ty)| binding(at, ty)),
            result: self.problem.result,
            body,
        }];
        Program { functions }
    }

    /// Hands `program` to the contest, if it fits. Its rule settles all variants but the `open` ones.
    pub fn offer(&mut self, program: Program, mut bits: Bits, mut open: Vec<Case>) {
        let mut idle = idle_parameters(&program);
        idle.retain(|_| self.problem.given.arms.is_none());
        bits += IDLE_PARAMETER * idle.len();
        if self.is_worthwhile(bits) && self.fits(&program) {
            let types = &self.library.types;
            let used = (0..self.problem.params.len()).filter(|at| !idle.contains(at));
            let within = types
                .reachable(&used.map_vec(|at| self.problem.params[at]))
                .into_iter();
            let mut covers = within.flat_map(|ty| cases(types, ty)).collect_vec();
            open.order();
            covers.order();
            covers.retain(|case| open.binary_search(case).is_err());
            // With an exception for each variant, a body is no rule and is scored as it stands.
            let rule = (bits <= ITEMIZED || self.problem.given.arms.is_none()).then_some(Rule {
                bits,
                covers,
                open,
            });
            let _ = (self.contest).offer(self.library, Candidate { program, rule });
        }
    }
}

pub fn binding(at: usize, ty: TypeId) -> Binding {
    let var = Var(at as u32);
    Binding { var, ty }
}

/// The parameters that are at most passed on.
fn idle_parameters(program: &Program) -> Vec<usize> {
    let mut uses = vec![0; program.main().params.len()];
    let mut count = |term: &Term, change: i32| {
        if let Term::Var(var) = term
            && let Some(uses) = uses.get_mut(var.0 as usize)
        {
            *uses += change;
        }
    };
    for function in &program.functions {
        function.body.walk(&mut |term| match term {
            Term::Apply(callee, arguments) if matches!(**callee, Term::Function(_)) => {
                arguments.iter().for_each(|argument| count(argument, -1));
            }
            _ => count(term, 1),
        });
    }
    (0..uses.len()).filter(|&at| uses[at] == 0).collect_vec()
}
