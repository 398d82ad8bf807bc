//! What a block example expects of the pure result.
//!
//! A part of a `&mut` argument that no example looks at is expected to stay as it was.

mod through;

use unstub_core::{
    Arm, Assertion, Binding, Collect, Expectation, Pattern, Term, Type, TypeId, Value, ValueId,
    Values, Variant,
};

use unstub_print::model::Returns;

use super::Unevaluated;
use super::staged::{Fact, Findings, Path};
use crate::lower::body::{RESULT, WRITE_THROUGH};
use crate::lower::{Context, Lowering};

/// What a part must be like.
enum Goal {
    Exactly(ValueId),
    Like(Pattern),
}

struct Builder<'b> {
    library: &'b mut unstub_core::Library,
    found: &'b Findings,
    /// The parts that any example looks at.
    mentioned: &'b [Path],
    /// The value of each changed parameter before the call, and where it is in the result.
    before: Vec<(Path, ValueId)>,
    facts_used: usize,
    /// Whether a value has become a pattern that others fit too.
    is_lossy: bool,
}

impl Context<'_> {
    pub(super) fn staged_assertion(
        &mut self,
        read: &Unevaluated,
        term: &Term,
        found: Findings,
        mentioned: &[Path],
        steps: &mut u64,
    ) -> Lowering<Assertion> {
        let mut arguments = found.arguments.clone().unwrap_or_default();
        for (argument, term) in arguments.iter_mut().zip(&read.arguments) {
            // A closure has been given a name, so that messages can show its text.
            if let Term::Helper(_) = term {
                *argument = self.value(term, &read.claim.expr, steps)?;
            }
        }
        if term.mentions(WRITE_THROUGH) {
            let expectation = self.written_through(term, &read.claim, &arguments, steps)?;
            return Ok(Assertion {
                arguments,
                expectation,
            });
        }
        self.expects_change |=
            found.is_refuted && self.catalog.model.stub.returns == Returns::Borrow;
        let outputs = self.catalog.model.stub.outputs();
        let path = |at: usize| Vec::from_iter((outputs.len() > 1).then_some(at));
        let before = outputs
            .iter()
            .enumerate()
            .filter_map(|(at, param)| Some((path(at), arguments[(*param)?])));
        let mut builder = Builder {
            library: &mut self.library,
            found: &found,
            mentioned,
            before: before.collect_vec(),
            facts_used: 0,
            is_lossy: false,
        };
        let goal = builder.goal(self.result, &mut Vec::new(), None);
        let is_whole = !found.is_partial && builder.facts_used == found.facts.len();
        let pattern = match goal {
            Goal::Exactly(value) if is_whole => {
                return Ok(Assertion {
                    arguments,
                    expectation: Expectation::Equal(value),
                });
            }
            goal => builder.pattern(goal),
        };
        if is_whole && !builder.is_lossy {
            return Ok(Assertion {
                arguments,
                expectation: Expectation::Match(pattern),
            });
        }
        let mut condition = term.clone();
        condition.rewrite(&mut |term| {
            if matches!(term, Term::Apply(callee, _) if **callee == Term::Var(RESULT)) {
                *term = Term::Var(RESULT);
            }
        });
        let arms = vec![
            Arm::new(pattern, condition),
            Arm::new(Pattern::Wild, Term::bool(false)),
        ];
        let test = Term::lambda(
            vec![Binding::erased(RESULT)],
            Term::Var(RESULT).matching(arms),
        );
        let expectation = Expectation::Satisfy(self.value(&test, &read.claim.expr, steps)?);
        Ok(Assertion {
            arguments,
            expectation,
        })
    }
}

impl Builder<'_> {
    /// The goal for the part at `path`, which was `old` if it is in a changed parameter.
    fn goal(&mut self, ty: TypeId, path: &mut Path, old: Option<ValueId>) -> Goal {
        let whole = self.before.iter().find(|entry| entry.0 == *path);
        let old = whole.map(|entry| entry.1).or(old);
        if let Some((_, fact)) = self.found.facts.iter().find(|fact| fact.0 == *path) {
            self.facts_used += 1;
            return match (fact, self.library.types.get(ty)) {
                (Fact::Equals(value), _) => Goal::Exactly(*value),
                (Fact::Fits(pattern), _) => Goal::Like(pattern.clone()),
                (Fact::IsEmpty, Type::Str) => Goal::Exactly(self.library.values.str("")),
                (Fact::IsEmpty, _) => Goal::Exactly(self.library.values.seq(&[])),
            };
        }
        let is_seen = self.mentioned.iter().any(|other| path.starts_with(other));
        let old = old.filter(|_| !is_seen);
        let mut inner = self
            .mentioned
            .iter()
            .chain(self.before.iter().map(|entry| &entry.0));
        let is_split = inner.any(|other| other.len() > path.len() && other.starts_with(path));
        let Some(fields) = self
            .library
            .types
            .projections(ty)
            .filter(|_| is_split)
            .map(<[_]>::to_vec)
        else {
            return old.map_or(Goal::Like(Pattern::Wild), Goal::Exactly);
        };
        let mut goals = Vec::new();
        for (at, &field) in fields.iter().enumerate() {
            path.push(at);
            goals.push(self.goal(
                field,
                path,
                old.map(|old| self.library.values.parts(old)[at]),
            ));
            path.pop();
        }
        let is_tuple = matches!(self.library.types.get(ty), Type::Tuple(_));
        let value = |goal: &Goal| match goal {
            Goal::Exactly(value) => Some(*value),
            Goal::Like(_) => None,
        };
        match goals.iter().try_map_vec(value) {
            Some(parts) if is_tuple => Goal::Exactly(self.library.values.tuple(&parts)),
            Some(parts) => Goal::Exactly(self.library.values.ctor(Variant(0), &parts)),
            None => {
                let parts = goals.into_iter().map_vec(|goal| self.pattern(goal));
                Goal::Like(if is_tuple {
                    Pattern::Tuple(parts)
                } else {
                    Pattern::ctor(Variant(0), parts)
                })
            }
        }
    }

    fn pattern(&mut self, goal: Goal) -> Pattern {
        match goal {
            Goal::Exactly(value) => pattern_of(&self.library.values, value, &mut self.is_lossy),
            Goal::Like(pattern) => pattern,
        }
    }
}

/// The pattern that only `value` fits, but for its foreign parts and functions.
fn pattern_of(values: &Values, value: ValueId, is_lossy: &mut bool) -> Pattern {
    let parts = values
        .parts(value)
        .iter()
        .map_vec(|&part| pattern_of(values, part, is_lossy));
    match (values.get(value), values.as_literal(value)) {
        (_, Some(literal)) => Pattern::Literal(literal),
        (Value::Tuple(_), _) => Pattern::Tuple(parts),
        (Value::Ctor(variant, _), _) => Pattern::ctor(variant, parts),
        (Value::Seq(_), _) => Pattern::Seq(parts, None, Vec::new()),
        _ => {
            *is_lossy = true;
            Pattern::Wild
        }
    }
}
