//! How many calls stand behind each arm. People give examples for the cases that they have in mind,
//! so an arm that none reaches is unlikely, and one that a single call reaches may only fit that call.

use super::Bits;
use super::prior::root;
use crate::trace::Tracer;
use crate::verify::EXAMPLE_FUEL;
use crate::{Collect, Library, Literal, Op, Problem, Program, Term, Value, ValueId};

/// An inner match of which the examples reach a single arm.
const IDLE_MATCH: Bits = Bits::whole(6);
/// An arm of an inner match that a single call reaches.
const LONE_ARM: Bits = Bits(20);
/// An operand that is the same in several calls and never another, so that a constant would do.
const FIXED_NAME: Bits = Bits::whole(2);
const ECHO: Bits = Bits::whole(8);

/// The positions of the terms whose runs matter.
#[derive(Default)]
struct Spots {
    next: usize,
    /// For each inner match, the body of each arm.
    matches: Vec<Vec<usize>>,
    /// The variables, and fields of them, that something is computed from.
    names: Vec<usize>,
}

/// The first visit of a term, and whether others were of another call or had another value.
#[derive(Clone, Copy, Default)]
struct Visits {
    first: Option<(ValueId, ValueId)>,
    is_repeated: bool,
    varies: bool,
}

pub fn thinness(library: &mut Library, problem: &Problem, program: &Program) -> Bits {
    let mut spots = Spots::default();
    for function in &program.functions {
        spots.find(&function.body, true);
    }
    let watched = [&spots.matches.concat()[..], &spots.names].concat();
    let tracer = Tracer::at(program, &|position| watched.contains(&position));
    let mut seen = vec![Visits::default(); spots.next];
    for claim in problem
        .examples
        .iter()
        .flat_map(|example| &example.alternatives)
    {
        // More examples can only add to what has been seen.
        if watched.iter().all(|&at| seen[at].varies) {
            break;
        }
        for visit in tracer.run(library, problem, &claim.arguments, EXAMPLE_FUEL) {
            let visits = &mut seen[visit.position];
            let (call, value) = *visits.first.get_or_insert((visit.call, visit.value));
            visits.is_repeated |= (call, value) != (visit.call, visit.value);
            visits.varies |= value != visit.value
                || visits.is_repeated && !spots.names.contains(&visit.position);
        }
    }
    let fixed = spots
        .names
        .iter()
        .filter(|&&at| seen[at].is_repeated && !seen[at].varies);
    let mut bits = FIXED_NAME * fixed.count();
    for arms in &spots.matches {
        let reached = arms
            .iter()
            .filter(|&&arm| seen[arm].first.is_some())
            .collect_vec();
        let lone = reached
            .iter()
            .filter(|&&&arm| !seen[arm].is_repeated)
            .count();
        bits += IDLE_MATCH * usize::from(reached.len() < 2) + LONE_ARM * lone;
    }
    bits
}

impl Spots {
    fn find(&mut self, term: &Term, is_outermost: bool) {
        self.next += 1;
        let Term::Match(scrutinee, arms) = term else {
            let computes = match term {
                Term::Apply(callee, _) => !matches!(**callee, Term::Function(_)),
                _ => matches!(term, Term::Op(..)),
            };
            for child in term.children() {
                let is_callee =
                    matches!(term, Term::Apply(callee, _) if std::ptr::eq(&**callee, child));
                if computes && !is_callee && root(child).is_some() {
                    self.names.push(self.next);
                }
                self.find(child, false);
            }
            return;
        };
        self.find(scrutinee, false);
        let bodies = arms.iter().map_vec(|arm| {
            arm.guard.iter().for_each(|guard| self.find(guard, false));
            let body = self.next;
            self.find(&arm.body, false);
            body
        });
        // A match on the parameters has an arm for each case, however few examples there are.
        if arms.len() > 1 && !(is_outermost && is_on_names(scrutinee)) {
            self.matches.push(bodies);
        }
    }
}

/// Whether a term is a variable, a field of one, or a tuple of such.
pub fn is_on_names(term: &Term) -> bool {
    match term {
        Term::Tuple(fields) => fields.iter().all(is_on_names),
        _ => root(term).is_some(),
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
        let before = given.len();
        match library.values.get(value) {
            Value::Str(held) if !held.is_empty() => {
                given.retain(|text| !text.contains(held) || 2 * held.len() < text.len())
            }
            Value::Int(held) => {
                let held = held.bits().to_string();
                given.retain(|text| {
                    !text
                        .split(|letter: char| !letter.is_ascii_digit())
                        .any(|run| run == held)
                });
            }
            _ => {}
        }
        bits += ECHO * (before - given.len());
    }
    bits
}
