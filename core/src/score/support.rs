//! How many calls stand behind each arm. People give examples for the cases that they have in mind,
//! so an arm that none reaches is unlikely, and one that a single call reaches may only fit that call.

use super::Bits;
use crate::trace::Tracer;
use crate::verify::EXAMPLE_FUEL;
use crate::{Collect, Library, Literal, Op, Problem, Program, Term, Value, ValueId};

/// An inner match of which the examples reach a single arm.
const IDLE_MATCH: Bits = Bits::whole(6);
/// An arm of an inner match that a single call reaches.
const LONE_ARM: Bits = Bits(24);
const ECHO: Bits = Bits::whole(8);

pub fn thinness(library: &mut Library, problem: &Problem, program: &Program) -> Bits {
    // For each inner match, the position of each arm's body.
    let (mut matches, mut position) = (Vec::new(), 0);
    for function in &program.functions {
        find_matches(&function.body, true, &mut position, &mut matches);
    }
    if matches.is_empty() {
        return Bits(0);
    }
    let arms = matches.concat();
    let tracer = Tracer::at(program, &|position| arms.contains(&position));
    let mut calls: Vec<[Option<(ValueId, ValueId)>; 2]> = vec![[None; 2]; position];
    for claim in problem
        .examples
        .iter()
        .flat_map(|example| &example.alternatives)
    {
        for visit in tracer.run(library, problem, &claim.arguments, EXAMPLE_FUEL) {
            let (seen, call) = (&mut calls[visit.position], Some((visit.call, visit.value)));
            if seen[0] != call {
                seen[usize::from(seen[0].is_some())] = call;
            }
        }
    }
    let mut bits = Bits(0);
    for arms in matches {
        let reached = arms
            .iter()
            .filter(|&&arm| calls[arm][0].is_some())
            .collect_vec();
        let lone = reached
            .iter()
            .filter(|&&&arm| calls[arm][1].is_none())
            .count();
        bits += IDLE_MATCH * usize::from(reached.len() < 2) + LONE_ARM * lone;
    }
    bits
}

/// Whether a term is a variable, a field of one, or a tuple of such.
fn is_on_names(term: &Term) -> bool {
    match term {
        Term::Tuple(fields) => fields.iter().all(is_on_names),
        _ => super::prior::root(term).is_some(),
    }
}

/// The charge for each string that a program gives out although an example's input holds it:
/// an example is most unlikely to have that very text by accident.
pub fn echoes(library: &Library, problem: &Problem, program: &Program) -> Bits {
    let (mut given, mut sought) = (Vec::new(), Vec::new());
    for function in &program.functions {
        function.body.walk(&mut |term| match term {
            Term::Literal(Literal::Str(text)) if text.len() > 1 && !given.contains(&text) => {
                given.push(text)
            }
            Term::Op(op, _, operands) if *op != Op::Concat && *op != Op::UnwrapOr => {
                sought.extend(operands)
            }
            _ => {}
        });
    }
    given.retain(|text| {
        !sought
            .iter()
            .any(|term| matches!(term, Term::Literal(Literal::Str(known)) if known == *text))
    });
    let claims = problem
        .examples
        .iter()
        .flat_map(|example| &example.alternatives);
    let mut pending = claims
        .flat_map(|claim| &claim.arguments)
        .copied()
        .collect_vec();
    let mut bits = Bits(0);
    while let Some(value) = pending.pop().filter(|_| !given.is_empty()) {
        pending.extend(library.values.parts(value));
        if let Value::Str(held) = library.values.get(value) {
            let before = given.len();
            given.retain(|text| {
                held.is_empty() || !text.contains(held) || 2 * held.len() < text.len()
            });
            bits += ECHO * (before - given.len());
        }
    }
    bits
}

fn find_matches(
    term: &Term,
    is_outermost: bool,
    position: &mut usize,
    matches: &mut Vec<Vec<usize>>,
) {
    *position += 1;
    let Term::Match(scrutinee, arms) = term else {
        return term
            .children()
            .into_iter()
            .for_each(|child| find_matches(child, false, position, matches));
    };
    find_matches(scrutinee, false, position, matches);
    let bodies = arms.iter().map_vec(|arm| {
        arm.guard
            .iter()
            .for_each(|guard| find_matches(guard, false, position, matches));
        let body = *position;
        find_matches(&arm.body, false, position, matches);
        body
    });
    // A match on the parameters' variants has an arm for each, however few examples there are.
    let is_on_variants = is_outermost && is_on_names(scrutinee);
    if arms.len() > 1 && !is_on_variants {
        matches.push(bodies);
    }
}
