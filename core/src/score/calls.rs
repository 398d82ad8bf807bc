//! What the calls that the examples make, the recursive ones too, show of a program's parts.

use super::evidence::of_results;
use super::{Bits, frequency, spelled};
use crate::trace::Tracer;
use crate::verify::EXAMPLE_FUEL;
use crate::{Collect, Function, Library, Problem, Program, Term, Type, TypeId, ValueId};

/// Enough to tell a part that is well shown from one that is not.
const MOST_CALLS: usize = 32;
/// An operation with its operands, unless it is rarer than `COMMON`.
const OPERATION: Bits = Bits::whole(3);
const COMMON: u64 = 2_000;

/// What the runs of a program on its examples show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Calls {
    /// The calls that give another result than the commonest, up to one less than the examples.
    pub variety: usize,
    /// Whether every call hands back the one argument that has the result's type.
    pub is_identity: bool,
    /// The most by which a computed number or truth costs more than its own values take to write.
    /// A long text says nothing for the condition that chose it, nor one field for another.
    pub weakest: Bits,
}

/// A term whose values are noted.
struct Part<'p> {
    position: usize,
    function: &'p Function,
    cost: Bits,
    /// The tuple of each call's arguments, with the term's value.
    values: Vec<(ValueId, ValueId)>,
}

impl Calls {
    /// `typed` has the type of each term. With none, only the results are looked at.
    pub fn of(
        library: &mut Library,
        problem: &Problem,
        program: &Program,
        typed: &[TypeId],
    ) -> Self {
        let is_scalar = |position: usize| {
            typed.get(position).is_some_and(|&ty| {
                ty == TypeId::BOOL || matches!(library.types.get(ty), Type::Int(_))
            })
        };
        let (mut parts, mut position) = (Vec::new(), 0);
        for function in &program.functions {
            let mut note = |position, cost| {
                if position == 0 || cost > Bits(0) && is_scalar(position) {
                    let values = Vec::new();
                    parts.push(Part {
                        position,
                        function,
                        cost,
                        values,
                    });
                }
            };
            price(&function.body, &mut position, &mut note);
        }
        let is_root_scalar = is_scalar(0);
        let place = |position| {
            parts
                .iter()
                .position(|part: &Part| part.position == position)
        };
        let places = (0..position).map_vec(place);
        let tracer = Tracer::at(program, &|position| places[position].is_some());
        let claims = problem.examples.iter().flat_map(|it| &it.alternatives);
        for claim in claims.take(MOST_CALLS) {
            for visit in tracer.run(library, problem, &claim.arguments, EXAMPLE_FUEL) {
                let Some(at) = places[visit.position] else {
                    continue;
                };
                let (values, seen) = (&mut parts[at].values, (visit.call, visit.value));
                if values.len() < MOST_CALLS && !values.contains(&seen) {
                    values.push(seen);
                }
            }
        }
        let mut calls = Self::default();
        for Part {
            position,
            function,
            cost,
            values,
        } in &parts
        {
            let arguments = |call| library.values.parts(call);
            if *position == 0 {
                let count = |result| values.iter().filter(|it| it.1 == result).count();
                let commonest = values.iter().map(|it| count(it.1)).max();
                let others = problem.examples.len().saturating_sub(1);
                calls.variety = others.min(values.len() - commonest.unwrap_or(0));
                // Nothing else can be done with an opaque value, and to pick one of several is to do something.
                let is_opaque = matches!(library.types.get(function.result), Type::Opaque(_));
                let alike = (0..function.params.len())
                    .filter(|&at| function.params[at].ty == function.result);
                if let [at] = alike.collect_vec()[..] {
                    calls.is_identity =
                        !is_opaque && values.iter().all(|it| arguments(it.0)[at] == it.1);
                }
            }
            if *cost > calls.weakest && (*position > 0 || is_root_scalar) {
                let params = function.params.iter().map_vec(|param| param.ty);
                let results = values.iter().map_vec(|it| (arguments(it.0), it.1));
                let shown = of_results(library, &params, typed[*position], &results);
                calls.weakest = calls.weakest.max(*cost - shown);
            }
        }
        calls
    }
}

/// What the operations and literals of a term cost. `note` hears that of each operation outside
/// the closures, and nothing for any other term there.
fn price(term: &Term, next: &mut usize, note: &mut dyn FnMut(usize, Bits)) -> Bits {
    let position = *next;
    *next += 1;
    let mut cost = match term {
        Term::Op(op, ..) => OPERATION + Bits::share(frequency(*op), COMMON) * 7 / 10,
        Term::Literal(literal) => spelled(literal),
        _ => Bits(0),
    };
    for child in term.children() {
        cost += match term {
            Term::Lambda(_) => price(child, next, &mut |_, _| {}),
            _ => price(child, next, note),
        };
    }
    note(
        position,
        if matches!(term, Term::Op(..)) {
            cost
        } else {
            Bits(0)
        },
    );
    cost
}
