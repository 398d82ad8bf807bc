//! Computes the values that examples mention, within the limits.

use unstub_core::{
    Assertion, Binding, Collect, Evaluator, Example, Expectation, Fault, Fuel, HelperId,
};
use unstub_core::{IntType, Term, ValueId, Values, on_large_stack};
use unstub_print::model::RustType;

use super::{Claim, Test, Unevaluated};
use crate::diagnostic::Diagnostic;
use crate::limits::{MAX_EVALUATION_DEPTH, MAX_EVALUATION_STEPS, MAX_VALUE_DEPTH, MAX_VALUE_SIZE};
use crate::lower::body::{FILLING, RESULT};
use crate::lower::helpers::definition_of;
use crate::lower::{Context, Lowering};
use unstub_core::ordered::Sort;

/// The depth that any thread's stack has room for. Starting a larger one takes time.
const SHALLOW: u32 = 128;

impl Context<'_> {
    /// The problem's examples, and how each was written.
    pub(in crate::lower) fn evaluate_examples(
        &mut self,
        mut read: Vec<Vec<Unevaluated>>,
    ) -> Lowering<(Vec<Example>, Vec<Vec<Claim>>)> {
        settle_open_parameters(&mut read);
        let read = filled(read);
        let mut examples = self.examples(&read)?;
        // An example that expects `0.0` also holds for `-0.0`.
        let values = &self.library.values;
        let expects_zero = |assertion: &Assertion| matches!(assertion.expectation, Expectation::Equal(value) | Expectation::Differ(value) if has_zero(values, value));
        if examples
            .iter()
            .any(|example| example.alternatives.iter().any(expects_zero))
        {
            self.library.values.merges_zeros = true;
            examples = self.examples(&read)?;
        }
        Ok((
            examples,
            read.into_iter()
                .map_vec(|example| example.into_iter().map_vec(|one| one.claim)),
        ))
    }

    fn examples(&mut self, read: &[Vec<Unevaluated>]) -> Lowering<Vec<Example>> {
        let mut steps = MAX_EVALUATION_STEPS;
        // What a staged example leaves unchanged depends on what the others mention.
        let mut findings = Vec::new();
        for one in read.iter().flatten() {
            if let Test::Staged(term) = &one.test {
                findings.push(self.run_staged(term, &one.claim, &mut steps)?);
            }
        }
        let mut mentioned = findings
            .iter()
            .flat_map(|found| found.mentioned.clone())
            .collect_vec();
        mentioned.order();
        mentioned.dedup();
        let (mut findings, mut examples) = (findings.into_iter(), Vec::new());
        for example in read {
            let alternatives = example.iter().try_map_vec(|one| match &one.test {
                Test::Staged(term) => self.staged_assertion(
                    one,
                    term,
                    findings.next().expect("each was run"),
                    &mentioned,
                    &mut steps,
                ),
                _ => self.assertion(one, &mut steps),
            })?;
            examples.push(Example { alternatives });
        }
        Ok(examples)
    }

    fn assertion(&mut self, read: &Unevaluated, steps: &mut u64) -> Lowering<Assertion> {
        let Unevaluated {
            claim,
            arguments,
            test,
        } = read;
        let arguments = arguments.iter().zip(&claim.arguments);
        let arguments =
            arguments.try_map_vec(|(term, written)| self.value(term, &written.expr, steps))?;
        let place = claim
            .expected
            .as_ref()
            .map_or(&claim.expr, |written| &written.expr);
        let expectation = match test {
            Test::Equals(term, true) => Expectation::Equal(self.value(term, place, steps)?),
            Test::Equals(term, false) => Expectation::Differ(self.value(term, place, steps)?),
            Test::Fits(pattern, true) => Expectation::Match(pattern.clone()),
            Test::Fits(pattern, false) => Expectation::Mismatch(pattern.clone()),
            Test::Holds(term) | Test::Staged(term) => {
                let result = Binding::erased(RESULT);
                let test = Term::lambda(vec![result], term.clone());
                Expectation::Satisfy(self.value(&test, place, steps)?)
            }
        };
        Ok(Assertion {
            arguments,
            expectation,
        })
    }

    pub(super) fn value(
        &mut self,
        term: &Term,
        written: &syn::Expr,
        steps: &mut u64,
    ) -> Lowering<ValueId> {
        self.value_with(term, &[], written, steps)
    }

    pub(super) fn value_with(
        &mut self,
        term: &Term,
        bound: &[(unstub_core::Var, ValueId)],
        written: &syn::Expr,
        steps: &mut u64,
    ) -> Lowering<ValueId> {
        let (library, available) = (&mut self.library, *steps);
        let mut run = |depth| {
            let mut evaluator = Evaluator::new(
                library,
                Fuel {
                    steps: available,
                    depth,
                },
            );
            let result = evaluator.eval(term, bound);
            (result, evaluator.culprit, evaluator.fuel.steps)
        };
        let (result, culprit, left) = match run(SHALLOW) {
            (Err(Fault::TooDeep), ..) => on_large_stack(|| run(MAX_EVALUATION_DEPTH)),
            outcome => outcome,
        };
        *steps = left;
        let value = result.map_err(|fault| self.failure(&fault, culprit, written))?;
        let values = &self.library.values;
        let limit = if values.size(value) > MAX_VALUE_SIZE {
            format!("the limit on one value is {MAX_VALUE_SIZE} constructors, elements and bytes")
        } else if is_too_deep(values, value) {
            format!("the limit on one value is {MAX_VALUE_DEPTH} levels of nesting")
        } else {
            return Ok(value);
        };
        Err(
            Diagnostic::at(written, "this value is too large for an example")
                .note(limit)
                .help("use a smaller value: small examples teach the search as much"),
        )
    }

    fn failure(&self, fault: &Fault, culprit: Option<HelperId>, written: &syn::Expr) -> Diagnostic {
        let verb = misbehaviour(fault);
        let definition = culprit.and_then(|id| definition_of(&self.helpers, id));
        let error = match definition.map(|id| self.source[id].item.name()) {
            Some(name) => Diagnostic::at(written, format!("the helper `{name}` {verb} here")),
            None => Diagnostic::at(written, format!("this value {verb}")),
        };
        let unending = "make sure that every recursion and loop ends, or use a smaller value";
        match fault {
            Fault::OutOfSteps => error
                .note(format!(
                    "the limit is {MAX_EVALUATION_STEPS} steps for a stub's examples"
                ))
                .help(unending),
            Fault::TooDeep => error
                .note(format!(
                    "the limit on evaluation is {MAX_EVALUATION_DEPTH} nested steps"
                ))
                .help(unending),
            Fault::Panic(message) => error
                .note(format!("it panics with: {message}"))
                .help("use a value on which it succeeds"),
            Fault::Stuck | Fault::Hole => error
                .note("an operator or a method is used on a type that unstub does not know it for")
                .help("write that step out with `match`"),
            Fault::Arithmetic | Fault::NoArm => error.help("use a value on which it succeeds"),
        }
    }
}

/// Gives a type parameter that an example leaves open the type that another gives it, which is
/// sure to meet its bounds.
fn settle_open_parameters(read: &mut [Vec<Unevaluated>]) {
    let claims = read.iter().flatten();
    let given = claims.map_vec(|one| one.claim.type_arguments.clone());
    let mut settled = |index: usize| {
        let mut types = given.iter().filter_map(|types| types.get(index));
        let known = types.find(|ty| {
            ty.find(&mut |ty| matches!(ty, RustType::Param(_)))
                .is_none()
        });
        known.cloned().unwrap_or(RustType::Int(IntType::I32))
    };
    for Unevaluated { claim, .. } in read.iter_mut().flatten() {
        let written = claim.arguments.iter_mut().chain(&mut claim.expected);
        let mut types = written.map_vec(|written| &mut written.ty);
        types.extend(&mut claim.type_arguments);
        types.push(&mut claim.result);
        for ty in types {
            *ty = ty.map_params(&mut settled);
        }
    }
}

/// The examples with the first stand-in for each blank. Those that have any then come again, with the second.
fn filled(mut read: Vec<Vec<Unevaluated>>) -> Vec<Vec<Unevaluated>> {
    let fill = |example: &mut Vec<Unevaluated>, is_second: bool| {
        let mut has_blanks = false;
        for Unevaluated {
            arguments, test, ..
        } in example
        {
            let expected = match test {
                Test::Equals(term, _) | Test::Holds(term) | Test::Staged(term) => Some(term),
                Test::Fits(..) => None,
            };
            for term in arguments.iter_mut().chain(expected) {
                term.rewrite(&mut |term| {
                    if *term == Term::Var(FILLING) {
                        (*term, has_blanks) = (Term::bool(is_second), true);
                    }
                });
            }
        }
        has_blanks
    };
    for at in 0..read.len() {
        if read[at].iter().any(|one| !one.claim.exact) {
            let mut again = read[at].clone();
            fill(&mut read[at], false);
            if fill(&mut again, true) {
                read.push(again);
            }
        }
    }
    read
}

/// What went wrong, as what a helper does.
pub fn misbehaviour(fault: &Fault) -> &'static str {
    match fault {
        Fault::OutOfSteps | Fault::TooDeep => "does not finish",
        Fault::Arithmetic => "overflows or divides by zero",
        Fault::NoArm => "reaches a `match` with no arm that fits",
        Fault::Panic(_) => "panics",
        Fault::Hole | Fault::Stuck => "cannot be evaluated",
    }
}

fn has_zero(values: &Values, value: ValueId) -> bool {
    let mut waiting = vec![value];
    while let Some(id) = waiting.pop() {
        if matches!(values.get(id), unstub_core::Value::Float(float) if float.get() == 0.0) {
            return true;
        }
        waiting.extend(values.parts(id));
    }
    false
}

fn is_too_deep(values: &Values, value: ValueId) -> bool {
    if (values.size(value) as usize) < MAX_VALUE_DEPTH / 2 {
        return false;
    }
    // The size is within its limit, so going through every part takes little time.
    let mut waiting = vec![(value, 0)];
    while let Some((id, depth)) = waiting.pop() {
        if depth > MAX_VALUE_DEPTH {
            return true;
        }
        waiting.extend(values.parts(id).iter().map(|&part| (part, depth + 1)));
    }
    false
}
