//! What a program costs before any example is run: each term given its place, and each name unused.

mod arms;
mod habits;
mod idioms;
mod misfits;
mod names;
mod patterns;
mod reader;

pub use names::root;
pub use patterns::NUMERIC_KEY;

use super::grammar::Grammar;
use super::{Bits, Score};
use crate::{FunctionId, HelperId, Library, Problem, Program, Term, TypeId, Value};
use names::{UNUSED_FIELD, UNUSED_PARAMETER, Usage};
use reader::Reader;

const LOCAL_FUNCTION: Bits = Bits::whole(4);

pub fn of(
    library: &Library,
    problem: &Problem,
    grammar: &mut Grammar,
    program: &Program,
    typed: &[TypeId],
) -> Score {
    let types = &library.types;
    let mut reader = Reader::new(types, problem, program, grammar, typed);
    // The functions of one body hand the stub's parameters on, and it is enough that one reads each.
    let params = &program.main().params;
    let mut is_unread = vec![true; params.len()];
    for (index, function) in program.functions.iter().enumerate() {
        reader.function(function);
        for &spare in problem.given.spare_of(FunctionId(index)) {
            reader.names.0[spare].usage = Usage::Descended;
        }
        let names = reader.names.0.iter_mut().zip(params).zip(&mut is_unread);
        for ((name, param), is_unread) in names.filter(|_| problem.given.unknowns.is_empty()) {
            if name.ty == param.ty {
                *is_unread &= name.usage == Usage::None && name.ty != TypeId::UNIT;
                name.usage = Usage::Read;
            }
        }
        reader.score.neglect += reader.names.leave(0, false);
    }
    if problem.given.unknowns.is_empty() {
        reader.score.neglect += UNUSED_PARAMETER * is_unread.iter().filter(|it| **it).count();
    }
    let mut score = reader.score;
    score.size += LOCAL_FUNCTION * (program.functions.len() - 1);
    score.neglect += unused_helpers(library, problem, reader.helpers);
    // Nobody asks for a function that hands back its argument.
    if matches!(program.main().body, Term::Var(_)) && types.arguments(problem.result).len() > 1 {
        score.neglect += UNUSED_PARAMETER;
    }
    score
}

/// The charge for the helpers in `using` that neither the program nor an example has.
fn unused_helpers(library: &Library, problem: &Problem, mut helpers: Vec<HelperId>) -> Bits {
    let claims = problem
        .examples
        .iter()
        .flat_map(|example| &example.alternatives);
    for &argument in claims
        .flat_map(|claim| &claim.arguments)
        .filter(|_| !problem.components.is_empty())
    {
        if let Value::Helper(helper) = library.values.get(argument) {
            helpers.push(helper);
        }
    }
    let mut unused = 0;
    for component in &problem.components {
        if component.is_listed && !helpers.contains(&component.helper) {
            helpers.push(component.helper);
            unused += 1;
        }
    }
    // Whoever names many helpers is offering a library, and does not mean each of them.
    UNUSED_FIELD * 2 * unused / helpers.len().max(1)
}
