//! Runs a block example around a call whose result is not known yet.
//!
//! What comes before the call gives its arguments. What comes after says something about parts
//! of its pure result, and the search does best with that as plain values.

use unstub_core::{Arm, Collect, Op, Pattern, Term, ValueId, Var};

use super::Claim;
use crate::diagnostic::Diagnostic;
use crate::lower::body::{RESULT, WRITE_THROUGH};
use crate::lower::{Context, Lowering};

/// The way from the pure result to a part of it, by fields.
pub type Path = Vec<usize>;

/// What a part must be like.
#[derive(Clone)]
pub enum Fact {
    Equals(ValueId),
    Fits(Pattern),
    IsEmpty,
}

/// What an example says.
#[derive(Default)]
pub struct Findings {
    pub arguments: Option<Vec<ValueId>>,
    pub facts: Vec<(Path, Fact)>,
    /// The parts that it looks at in any way.
    pub mentioned: Vec<Path>,
    /// Whether it says more than the facts.
    pub is_partial: bool,
    /// Whether a part of it is false, whatever the call gives.
    pub is_refuted: bool,
}

/// What is known of a value.
#[derive(Clone)]
enum Known {
    Value(ValueId),
    Part(Path),
    Tuple(Vec<Known>),
    /// A truth that needs all of these, and that they are enough for unless it is partial.
    Truth {
        facts: Vec<(Path, Fact)>,
        is_partial: bool,
    },
    Nothing,
}

struct Run<'r, 's> {
    context: &'r mut Context<'s>,
    claim: &'r Claim,
    steps: &'r mut u64,
    scope: Vec<(Var, Known)>,
    found: Findings,
}

impl Context<'_> {
    pub(super) fn run_staged(
        &mut self,
        term: &Term,
        claim: &Claim,
        steps: &mut u64,
    ) -> Lowering<Findings> {
        let mut run = Run {
            context: self,
            claim,
            steps,
            scope: Vec::new(),
            found: Findings::default(),
        };
        let verdict = run.term(term)?;
        let (facts, is_partial) = run.truth(verdict);
        if run.found.arguments.is_none() {
            return Err(run.misplaced("only on some condition"));
        }
        run.found.is_partial |= is_partial;
        Ok(Findings { facts, ..run.found })
    }
}

impl Run<'_, '_> {
    fn misplaced(&self, how: &str) -> Diagnostic {
        let name = &self.context.catalog.model.stub.name;
        Diagnostic::at(&self.claim.expr, format!("this example calls `{name}` {how}"))
            .help("write one example for each call, and build the state before it with literals or helpers")
    }

    fn lookup(&self, var: Var) -> Option<&Known> {
        self.scope
            .iter()
            .rfind(|entry| entry.0 == var)
            .map(|entry| &entry.1)
    }

    /// What is known of the variables that `term` reads and does not bind itself.
    fn inputs(&self, term: &Term) -> Vec<(Var, Known)> {
        let mut free = Vec::new();
        free_vars(term, &mut Vec::new(), &mut free);
        free.into_iter()
            .map_vec(|var| (var, self.lookup(var).cloned().unwrap_or(Known::Nothing)))
    }

    fn term(&mut self, term: &Term) -> Lowering<Known> {
        if let Term::Var(var) = term {
            return Ok(self.lookup(*var).cloned().unwrap_or(Known::Nothing));
        }
        let inputs = self.inputs(term);
        let value = |input: &(Var, Known)| match input.1 {
            Known::Value(value) => Some((input.0, value)),
            _ => None,
        };
        if let Some(bound) = inputs.iter().try_map_vec(value) {
            return self
                .context
                .value_with(term, &bound, &self.claim.expr, self.steps)
                .map(Known::Value);
        }
        Ok(match term {
            Term::Apply(callee, arguments) if **callee == Term::Var(RESULT) => {
                self.call(arguments)?
            }
            Term::Tuple(items) => Known::Tuple(items.iter().try_map_vec(|item| self.term(item))?),
            Term::Proj(whole, index) => {
                let whole = self.term(whole)?;
                self.part(&whole, *index)
            }
            Term::Op(op, _, operands) => {
                let operands = operands.iter().try_map_vec(|operand| self.term(operand))?;
                self.operation(*op, operands)
            }
            Term::Match(scrutinee, arms) => self.choice(scrutinee, arms)?,
            Term::Lambda(_) => self.give_up(inputs.into_iter().map_vec(|input| input.1)),
            _ => {
                let parts = term
                    .children()
                    .into_iter()
                    .try_map_vec(|part| self.term(part))?;
                self.give_up(parts)
            }
        })
    }

    fn call(&mut self, arguments: &[Term]) -> Lowering<Known> {
        let mut values = Vec::new();
        for argument in arguments {
            match self.term(argument)? {
                Known::Value(value) => values.push(value),
                _ => return Err(self.misplaced("twice")),
            }
        }
        if self.found.arguments.get_or_insert_with(|| values.clone()) != &values {
            return Err(self.misplaced("twice"));
        }
        Ok(Known::Part(Vec::new()))
    }

    fn part(&self, whole: &Known, index: usize) -> Known {
        match whole {
            Known::Value(value) => self
                .context
                .library
                .values
                .parts(*value)
                .get(index)
                .map_or(Known::Nothing, |&part| Known::Value(part)),
            Known::Part(path) => Known::Part([&path[..], &[index]].concat()),
            Known::Tuple(items) => items[index].clone(),
            _ => Known::Nothing,
        }
    }

    fn choice(&mut self, scrutinee: &Term, arms: &[Arm]) -> Lowering<Known> {
        let (subject, depth) = (self.term(scrutinee)?, self.scope.len());
        if let [
            Arm {
                pattern,
                guard: None,
                body,
            },
        ] = arms
            && self.bind(pattern, &subject)
        {
            let known = self.term(body);
            self.scope.truncate(depth);
            return known;
        }
        self.scope.truncate(depth);
        // A statement hands on the mutable variables in each of its branches, which does not
        // look at them.
        if let Some((heads, variables)) = without_variables(arms) {
            let first = self.choice(scrutinee, &heads)?;
            let others = variables
                .iter()
                .try_map_vec(|variable| self.term(variable))?;
            return Ok(Known::Tuple([vec![first], others].concat()));
        }
        if let (Known::Part(path), Some(pattern)) = (&subject, accepted(arms)) {
            return Ok(self.fact(path, Fact::Fits(pattern.clone())));
        }
        let mut read = vec![subject];
        let branches = Term::Hole.matching(arms.to_vec());
        // A write through the result mentions the call that has been made.
        if branches.mentions(RESULT) && !branches.mentions(WRITE_THROUGH) {
            return Err(self.misplaced("only on some condition"));
        }
        read.extend(self.inputs(&branches).into_iter().map(|input| input.1));
        Ok(self.give_up(read))
    }

    /// Binds the names of a pattern that every value fits.
    fn bind(&mut self, pattern: &Pattern, known: &Known) -> bool {
        match pattern {
            Pattern::Wild => true,
            Pattern::Bind(var) => {
                self.scope.push((*var, known.clone()));
                true
            }
            Pattern::Tuple(items) => {
                (0..items.len()).all(|at| self.bind(&items[at], &self.part(known, at)))
            }
            _ => false,
        }
    }

    fn operation(&mut self, op: Op, operands: Vec<Known>) -> Known {
        match (op, &operands[..]) {
            (Op::And, _) => {
                let (mut facts, mut is_partial) = (Vec::new(), false);
                for operand in operands {
                    let (more, is_more) = self.truth(operand);
                    facts.extend(more);
                    is_partial |= is_more;
                }
                Known::Truth { facts, is_partial }
            }
            (Op::Not, [Known::Part(path)]) => self.fact(path, Fact::Equals(ValueId::FALSE)),
            (Op::IsEmpty, [Known::Part(path)]) => self.fact(path, Fact::IsEmpty),
            (
                Op::Eq,
                [Known::Part(path), Known::Value(value)] | [Known::Value(value), Known::Part(path)],
            ) => self.fact(path, Fact::Equals(*value)),
            (Op::Eq, [Known::Tuple(items), other] | [other, Known::Tuple(items)]) => {
                let equal = |at: usize| {
                    self.operation(Op::Eq, vec![items[at].clone(), self.part(other, at)])
                };
                let all = (0..items.len()).map_vec(equal);
                self.operation(Op::And, all)
            }
            _ => self.give_up(operands),
        }
    }

    fn fact(&mut self, path: &Path, fact: Fact) -> Known {
        self.found.mentioned.push(path.clone());
        Known::Truth {
            facts: vec![(path.clone(), fact)],
            is_partial: false,
        }
    }

    /// What it takes for a value to be `true`, and whether it may take more.
    fn truth(&mut self, known: Known) -> (Vec<(Path, Fact)>, bool) {
        match known {
            Known::Truth { facts, is_partial } => (facts, is_partial),
            Known::Part(path) => {
                let truth = self.fact(&path, Fact::Equals(ValueId::TRUE));
                self.truth(truth)
            }
            other => {
                self.found.is_refuted |= matches!(other, Known::Value(ValueId::FALSE));
                (Vec::new(), !matches!(other, Known::Value(ValueId::TRUE)))
            }
        }
    }

    /// Something that is computed from these in a way that only running it can follow. It may
    /// panic, and so counts even if it is dropped.
    fn give_up(&mut self, mut read: Vec<Known>) -> Known {
        self.found.is_partial = true;
        while let Some(known) = read.pop() {
            match known {
                Known::Part(path) => self.found.mentioned.push(path),
                Known::Tuple(items) => read.extend(items),
                _ => {}
            }
        }
        Known::Nothing
    }
}

/// Where each branch gives a value and then the same outer variables: the arms for the value
/// alone, and those variables.
fn without_variables(arms: &[Arm]) -> Option<(Vec<Arm>, &[Term])> {
    let (mut heads, mut shared, mut bound) = (Vec::new(), None, Vec::new());
    for arm in arms {
        let (body, variables) = match &arm.body {
            Term::Tuple(items) if items.len() > 1 => (items[0].clone(), Some(&items[1..])),
            Term::Match(scrutinee, inner) => {
                without_variables(inner).map(|(inner, variables)| {
                    ((**scrutinee).clone().matching(inner), Some(variables))
                })?
            }
            panic @ Term::Panic(_) => (panic.clone(), None),
            _ => return None,
        };
        if variables.is_some_and(|variables| *shared.get_or_insert(variables) != variables) {
            return None;
        }
        binders(&arm.pattern, &mut bound);
        heads.push(Arm {
            body,
            ..arm.clone()
        });
    }
    let is_outer = |term: &Term| matches!(term, Term::Var(var) if !bound.contains(var));
    Some((
        heads,
        shared.filter(|variables| variables.iter().all(is_outer))?,
    ))
}

/// The one pattern for which a match is true, as that of `matches!` or `is_none` is.
fn accepted(arms: &[Arm]) -> Option<&Pattern> {
    let [first, second] = arms else { return None };
    let is = |arm: &Arm, truth| arm.guard.is_none() && arm.body == Term::bool(truth);
    match (&first.pattern, &second.pattern) {
        _ if is(first, true) && is(second, false) => Some(&first.pattern),
        (Pattern::Ctor(a, _), Pattern::Ctor(b, _))
            if a != b && is(first, false) && is(second, true) =>
        {
            Some(&second.pattern)
        }
        _ => None,
    }
}

fn free_vars(term: &Term, bound: &mut Vec<Var>, free: &mut Vec<Var>) {
    let depth = bound.len();
    match term {
        Term::Var(var) if !bound.contains(var) && !free.contains(var) => free.push(*var),
        Term::Lambda(lambda) => {
            bound.extend(lambda.params.iter().map(|param| param.var));
            free_vars(&lambda.body, bound, free);
        }
        Term::Match(scrutinee, arms) => {
            free_vars(scrutinee, bound, free);
            for arm in arms {
                binders(&arm.pattern, bound);
                arm.guard
                    .iter()
                    .chain([&arm.body])
                    .for_each(|term| free_vars(term, bound, free));
                bound.truncate(depth);
            }
        }
        _ => term
            .children()
            .into_iter()
            .for_each(|part| free_vars(part, bound, free)),
    }
    bound.truncate(depth);
}

fn binders(pattern: &Pattern, bound: &mut Vec<Var>) {
    if let Pattern::Bind(var) | Pattern::At(var, _) = pattern {
        bound.push(*var);
    }
    match pattern {
        Pattern::At(_, inner) | Pattern::Ctor(_, inner) => binders(inner, bound),
        Pattern::Tuple(parts) | Pattern::Or(parts) => {
            parts.iter().for_each(|part| binders(part, bound))
        }
        Pattern::Seq(first, rest, last) => first
            .iter()
            .chain(rest.as_deref())
            .chain(last)
            .for_each(|part| binders(part, bound)),
        _ => {}
    }
}
