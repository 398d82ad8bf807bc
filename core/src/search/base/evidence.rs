//! What the examples say, in an order that does not depend on how they were written.

use super::Base;
use super::goal::is_exact;
use crate::eval::Memo;
use crate::ordered::{Map, Set, Sort};
use crate::{
    Assertion, Collect, ExampleId, Expectation, FunctionId, Library, Pattern, Problem, Type,
    TypeId, Value, ValueId, Values, Variant,
};
use std::cmp::{Ordering, Reverse};
use std::rc::Rc;

/// The most literals of one type that terms are compared with.
const MOST_THRESHOLDS: usize = 16;
const MOST_SEPARATORS: usize = 3;

/// One assertion, ready to run.
pub struct Claim {
    pub arguments: Vec<ValueId>,
    /// What the result must look like, with [`ValueId::ANY`] for the parts that are free.
    pub goal: ValueId,
    /// What must hold besides, where the goal does not say it all.
    pub residue: Option<Expectation>,
}

/// An example: one of its claims must hold.
pub struct Case {
    pub id: ExampleId,
    pub claims: Vec<Claim>,
    pub size: u64,
}

/// The position of a case in [`Evidence::cases`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CaseId(pub usize);

pub struct Evidence {
    /// The distinct examples, smallest first.
    pub cases: Rc<[Case]>,
    /// The calls whose results the examples give, by [`call_key`].
    pub facts: Memo,
    /// The distinct parts of the arguments and results, by type.
    pub seen: Map<TypeId, Vec<ValueId>>,
    /// The scalars in the arguments, by type, roundest first.
    pub thresholds: Map<TypeId, Vec<ValueId>>,
    /// The scalars in the results that loose examples allow, by type.
    pub suggested: Map<TypeId, Vec<ValueId>>,
    /// Short texts that stand between two parts of an input in a result.
    pub separators: Vec<ValueId>,
    /// The size of the largest argument or result.
    pub largest: u32,
}

impl Evidence {
    pub fn gather(library: &mut Library, problem: &Problem) -> Self {
        let cases = sorted_cases(&mut library.values, problem);
        let mut facts = Memo::default();
        let (mut inputs, mut outputs, mut loose) = <(Parts, Parts, Parts)>::default();
        let mut largest = 0;
        for case in &cases {
            for claim in &case.claims {
                for (&argument, &ty) in claim.arguments.iter().zip(&problem.params) {
                    inputs.add(library, ty, argument);
                    largest = largest.max(library.values.size(argument));
                }
                outputs.add(library, problem.result, claim.goal);
                if case.claims.len() > 1 {
                    loose.add(library, problem.result, claim.goal);
                }
                if is_exact(&library.values, claim.goal) {
                    largest = largest.max(library.values.size(claim.goal));
                    if case.claims.len() == 1 {
                        let key = call_key(&mut library.values, FunctionId::MAIN, &claim.arguments);
                        facts.insert(key, claim.goal);
                    }
                }
            }
        }
        let mut thresholds = inputs.scalars(library);
        for literals in thresholds.values_mut() {
            literals.order_by_key(|&literal| roughness(&library.values, literal));
            literals.truncate(MOST_THRESHOLDS);
        }
        let separators = match outputs.by_type.contains_key(&TypeId::STR) {
            true => separators(&mut library.values, &cases),
            false => Vec::new(),
        };
        for (ty, values) in outputs.by_type {
            values
                .into_iter()
                .for_each(|value| inputs.add(library, ty, value));
        }
        let suggested = loose.scalars(library);
        Self {
            cases: cases.into(),
            facts,
            seen: inputs.by_type,
            thresholds,
            suggested,
            separators,
            largest,
        }
    }
}

/// One value that stands for a call.
#[inline(always)]
pub fn call_key(values: &mut Values, function: FunctionId, arguments: &[ValueId]) -> ValueId {
    values.ctor(Variant(function.0), arguments)
}

fn sorted_cases(values: &mut Values, problem: &Problem) -> Vec<Case> {
    let mut cases = Vec::new();
    for (index, example) in problem.examples.iter().enumerate() {
        let mut claims = example
            .alternatives
            .iter()
            .map_vec(|one| claim(values, problem, one));
        claims.order_by(|a, b| compare_claims(values, a, b));
        let arguments = claims.iter().flat_map(|claim| &claim.arguments);
        let size = arguments
            .map(|&argument| u64::from(values.size(argument)))
            .sum();
        cases.push(Case {
            id: ExampleId(index),
            claims,
            size,
        });
    }
    let compare = |a: &Case, b: &Case| {
        let by_size = (a.size, a.claims.len()).cmp(&(b.size, b.claims.len()));
        by_size.then_with(|| {
            first_difference(&a.claims, &b.claims, |a, b| compare_claims(values, a, b))
        })
    };
    cases.order_by(compare);
    cases.dedup_by(|a, b| compare(a, b).is_eq());
    cases
}

fn first_difference<T>(a: &[T], b: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Ordering {
    let mut orders = a.iter().zip(b).map(|(a, b)| compare(a, b));
    orders
        .find(|order| order.is_ne())
        .unwrap_or(Ordering::Equal)
}

fn compare_claims(values: &Values, a: &Claim, b: &Claim) -> Ordering {
    fn parts(claim: &Claim) -> (u8, Option<&Pattern>, ValueId) {
        match &claim.residue {
            None => (0, None, ValueId::UNIT),
            Some(Expectation::Equal(value) | Expectation::Differ(value)) => (1, None, *value),
            Some(Expectation::Satisfy(value)) => (2, None, *value),
            Some(Expectation::Match(pattern)) => (3, Some(pattern), ValueId::UNIT),
            Some(Expectation::Mismatch(pattern)) => (4, Some(pattern), ValueId::UNIT),
        }
    }
    let (left, right) = (parts(a), parts(b));
    first_difference(&a.arguments, &b.arguments, |a, b| values.compare(*a, *b))
        .then_with(|| values.compare(a.goal, b.goal))
        .then_with(|| (left.0, left.1).cmp(&(right.0, right.1)))
        .then_with(|| values.compare(left.2, right.2))
}

fn claim(values: &mut Values, problem: &Problem, assertion: &Assertion) -> Claim {
    let goal = match &assertion.expectation {
        Expectation::Equal(value) => *value,
        Expectation::Differ(value) if problem.result == TypeId::BOOL => {
            ValueId::bool(*value == ValueId::FALSE)
        }
        Expectation::Match(pattern) => outline(values, pattern),
        _ => ValueId::ANY,
    };
    let residue = (!is_exact(values, goal)).then(|| assertion.expectation.clone());
    Claim {
        arguments: assertion.arguments.clone(),
        goal,
        residue,
    }
}

/// A goal that every value fitting `pattern` meets.
fn outline(values: &mut Values, pattern: &Pattern) -> ValueId {
    let mut all = |patterns: &[Pattern]| patterns.iter().map_vec(|part| outline(values, part));
    match pattern {
        Pattern::Literal(literal) => values.literal(literal),
        Pattern::At(_, inner) => outline(values, inner),
        Pattern::Ctor(variant, inner) => {
            let argument = outline(values, inner);
            values.wrap(*variant, argument)
        }
        Pattern::Tuple(fields) => {
            let fields = all(fields);
            values.tuple(&fields)
        }
        Pattern::Seq(first, None, last) => {
            let elements = [all(first), all(last)].concat();
            values.seq(&elements)
        }
        _ => ValueId::ANY,
    }
}

/// Values and their parts, each once, in the order met.
#[derive(Default)]
pub struct Parts {
    pub by_type: Map<TypeId, Vec<ValueId>>,
    known: Set<u64>,
}

impl Parts {
    pub fn add(&mut self, library: &Library, ty: TypeId, value: ValueId) {
        let Library { types, values, .. } = library;
        let mut waiting = vec![(ty, value)];
        while let Some((ty, value)) = waiting.pop() {
            if value == ValueId::ANY
                || !self
                    .known
                    .insert(u64::from(ty.0) << 32 | u64::from(value.0))
            {
                continue;
            }
            if is_exact(values, value) {
                self.by_type.entry(ty).or_default().push(value);
            }
            let parts = values.parts(value).iter().copied();
            match types.get(ty) {
                Type::Seq(element) => waiting.extend(parts.map(|part| (*element, part))),
                Type::Tuple(fields) => waiting.extend(fields.iter().copied().zip(parts)),
                Type::Data(_) => waiting.extend(
                    types
                        .fields(ty, values.variant(value))
                        .iter()
                        .copied()
                        .zip(parts),
                ),
                _ => {}
            }
        }
    }

    fn scalars(&self, library: &Library) -> Map<TypeId, Vec<ValueId>> {
        let scalars = self
            .by_type
            .iter()
            .filter(|(ty, _)| is_scalar(library.types.get(**ty)));
        scalars.map(|(ty, values)| (*ty, values.clone())).collect()
    }
}

/// Whether the values of a type are written as literals.
pub fn is_scalar(ty: &Type) -> bool {
    matches!(ty, Type::Int(_) | Type::Float(_) | Type::Char | Type::Str)
}

/// The digits of a number, not counting zeros at its end. People pick round thresholds.
pub fn roughness(values: &Values, value: ValueId) -> usize {
    match values.get(value) {
        Value::Int(int) => {
            int.to_string().trim_end_matches('0').len() * 2
                - usize::from(int.bits() % 5 == 0 && int.bits() != 0)
        }
        _ => 0,
    }
}

/// Pushes the text of every scalar in `value`.
pub fn texts(values: &Values, value: ValueId, found: &mut Vec<String>) {
    let mut waiting = vec![value];
    while let Some(value) = waiting.pop() {
        match values.get(value) {
            Value::Str("") => {}
            Value::Str(text) => found.push(text.to_owned()),
            Value::Int(int) => found.push(int.to_string()),
            Value::Char(character) => found.push(character.to_string()),
            _ => waiting.extend(values.parts(value)),
        }
    }
}

fn separators(values: &mut Values, cases: &[Case]) -> Vec<ValueId> {
    const INPUT: &str = "\0";
    let mut counts = Map::<String, usize>::new();
    for claim in cases.iter().rev().take(32).flat_map(|case| &case.claims) {
        let (mut inputs, mut results) = (Vec::new(), Vec::new());
        claim
            .arguments
            .iter()
            .for_each(|&argument| texts(values, argument, &mut inputs));
        texts(values, claim.goal, &mut results);
        inputs.order_by_key(|input| Reverse(input.len()));
        for result in results.into_iter().take(8) {
            let masked = inputs
                .iter()
                .take(64)
                .fold(result, |text, input| text.replace(input, INPUT));
            let gaps = masked.split(INPUT).collect_vec();
            for gap in gaps
                .iter()
                .take(gaps.len() - 1)
                .skip(1)
                .filter(|gap| (1..=6).contains(&gap.len()))
            {
                *counts.entry((*gap).to_owned()).or_default() += 1;
                // The brackets before a separator may belong to the item.
                let rest = gap.trim_start_matches(['(', ')', '[', ']', '{', '}']);
                if !rest.is_empty() && rest != *gap {
                    *counts.entry(rest.to_owned()).or_default() += 1;
                }
            }
        }
    }
    let mut ranked = counts.into_iter().collect_vec();
    ranked.order_by_key(|(_, count)| Reverse(*count));
    ranked
        .iter()
        .take(MOST_SEPARATORS)
        .map_vec(|(text, _)| values.str(text))
}

impl Base {
    /// Whether a literal is one of those that every bank holds.
    pub fn is_plain_constant(&self, literal: ValueId) -> bool {
        match self.library.values.get(literal) {
            crate::Value::Int(int) => matches!(int.bits(), 0 | 1),
            crate::Value::Float(float) => float.get() == 0.0 || float.get() == 1.0,
            crate::Value::Str(text) => text.is_empty(),
            _ => false,
        }
    }
}
