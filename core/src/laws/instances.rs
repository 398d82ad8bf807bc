//! Choosing the instances of the laws that tell most.

use crate::holes::checks::{Call, Check, End, NOTHING, Runner, is_extreme};
use crate::holes::values;
use crate::inputs::parts;
use crate::ordered::Sort;
use crate::{Collect, FunctionId, Law, Library, Program, Term, TypeId, Value, ValueId};

/// For one call in one law.
const MOST_INSTANCES: usize = 9;
/// For one law, from the calls that are known.
const MOST_RECOMBINED: usize = 24;

/// The instances of the laws that make this very call, for a few values of their other inputs.
pub fn about(runner: &mut Runner<'_>, program: &Program, call: Call) -> Vec<Check> {
    let (problem, library) = (runner.problem, &mut *runner.library);
    let mut checks = Vec::new();
    if problem.given.laws.is_empty() {
        return checks;
    }
    let arguments = library.values.parts(call.1).to_vec();
    let types = program.functions[call.0.0]
        .params
        .iter()
        .map_vec(|it| it.ty);
    let material = parts::of(library, &types, &arguments, &[]);
    for (index, law) in problem.given.laws.iter().enumerate() {
        for site in sites(law, call.0) {
            let choices = law.params.iter().enumerate().map_vec(|(at, &ty)| {
                if let Some(position) = site.iter().position(|&param| param == at) {
                    return vec![arguments[position]];
                }
                values::every(&library.types, &mut library.values, ty).unwrap_or_else(|| {
                    let mut near = material
                        .iter()
                        .filter(|it| it.ty == ty)
                        .map_vec(|it| it.value);
                    // A comparison shows its direction only just beside its bound.
                    near.extend(
                        near.first()
                            .map_or(Vec::new(), |&it| values::beside(&mut library.values, it)),
                    );
                    let mut all = Vec::new();
                    for value in near
                        .into_iter()
                        .chain(law.inputs.iter().take(2).map(|input| input[at]))
                    {
                        all.extend((!all.contains(&value)).then_some(value));
                    }
                    all
                })
            });
            for input in combinations(&choices, MOST_INSTANCES) {
                let check = Check::Law(index, input);
                checks.extend((!checks.contains(&check)).then_some(check));
            }
        }
    }
    runner.steps += 1_000;
    checks
}

/// The calls of `function` whose arguments are all inputs of the law, as the positions of those.
fn sites(law: &Law, function: FunctionId) -> Vec<Vec<usize>> {
    let mut sites = Vec::new();
    let position = |it: &Term| {
        law.test
            .params
            .iter()
            .position(|param| *it == Term::Var(param.var))
    };
    law.test.body.walk(&mut |term| match term {
        Term::Apply(callee, arguments) if **callee == Term::Function(function) => {
            sites.extend(arguments.iter().try_map_vec(position));
        }
        _ => {}
    });
    sites
}

/// At most `most` ways to take one of each, which stray least from the first.
fn combinations(choices: &[Vec<ValueId>], most: usize) -> Vec<Vec<ValueId>> {
    let mut rows = vec![(0, Vec::new())];
    for column in choices {
        let longer = |(rank, row): &(usize, Vec<ValueId>)| {
            let column = column.iter().take(most).enumerate();
            column.map_vec(|(at, &value)| (rank + at, [row, &[value][..]].concat()))
        };
        rows = rows.iter().flat_map(longer).collect_vec();
        rows.order_by_key(|row| row.0);
        rows.truncate(most);
    }
    rows.into_iter().map_vec(|row| row.1)
}

/// The instances of the laws whose inputs are the arguments of `known` calls. A law that relates
/// several calls then leaves only one of them unknown.
pub fn recombined(runner: &mut Runner<'_>, program: &Program, known: &[Call]) -> Vec<Check> {
    let mut checks = Vec::new();
    for (index, law) in runner.problem.given.laws.iter().enumerate() {
        let mut calls = 0;
        law.test
            .body
            .walk(&mut |term| calls += usize::from(matches!(term, Term::Function(_))));
        let of_type = |&ty: &TypeId| {
            let mut found = Vec::new();
            for call in known.iter().rev().filter(|_| calls > 1) {
                let arguments = runner.library.values.parts(call.1).iter();
                for (&value, param) in arguments.zip(&program.functions[call.0.0].params) {
                    let is_new = param.ty == ty && !found.contains(&value);
                    found
                        .extend((is_new && runner.library.values.size(value) > 1).then_some(value));
                }
            }
            found.order_by_key(|&value| runner.library.values.size(value) / 4);
            found
        };
        let inputs = combinations(&law.params.iter().map_vec(of_type), MOST_RECOMBINED);
        checks.extend(inputs.into_iter().map(|input| Check::Law(index, input)));
    }
    checks
}

/// Puts checks that are in order of size in one that soon comes to each size.
pub fn spread(checks: &mut Vec<Check>) {
    const SMALLEST: usize = 8;
    const STRIDE: usize = 7;
    let rank = |(at, check): (usize, Check)| {
        let is_early = at < SMALLEST || matches!(check, Check::Example(_));
        (if is_early { 0 } else { 1 + at % STRIDE }, check)
    };
    let mut ranked = checks.drain(..).enumerate().map_vec(rank);
    ranked.order_by_key(|entry| entry.0);
    checks.extend(ranked.into_iter().map(|entry| entry.1));
}

/// The `most` calls that make the best examples: small, of many shapes, and with few coincidences.
pub fn most_telling(
    library: &Library,
    program: &Program,
    calls: Vec<Call>,
    most: usize,
) -> Vec<Call> {
    if calls.len() <= most {
        return calls;
    }
    let mut ranked = calls.into_iter().map_vec(|call| {
        let types = program.functions[call.0.0]
            .params
            .iter()
            .map_vec(|it| it.ty);
        let arguments = library.values.parts(call.1);
        let (mut shape, mut seen) = (Vec::new(), Vec::new());
        let mut flaws = 100 * usize::from(is_extreme(library, &types, arguments));
        for part in parts::of(library, &types, arguments, &[]) {
            match library.values.get(part.value) {
                Value::Ctor(variant, _) => shape.push(variant.0),
                Value::Seq(items) => shape.push(items.len()),
                Value::Int(int) if int.bits().unsigned_abs() < 2 => flaws += 1,
                Value::Str("") => flaws += 1,
                _ => flaws += usize::from(seen.contains(&part.value)),
            }
            seen.push(part.value);
        }
        (flaws, shape, call)
    });
    ranked.order_by_key(|entry| entry.0);
    let mut shapes = Vec::new();
    for (rank, shape, _) in &mut ranked {
        *rank += 2 * shape.len() + 5 * shapes.iter().filter(|it| *it == shape).count();
        shapes.push(shape.clone());
    }
    ranked.order_by_key(|entry| entry.0);
    ranked.into_iter().take(most).map_vec(|entry| entry.2)
}

/// The calls of a stub with holes that its laws make, where all that the holes give is `settled`.
pub fn stub_calls(runner: &mut Runner<'_>, program: &Program, settled: &[Call]) -> Vec<Call> {
    let mut found = Vec::new();
    let mut bare = runner.problem.clone();
    bare.given.written = None;
    for check in runner
        .checks()
        .into_iter()
        .skip(runner.problem.examples.len())
    {
        let run = Runner::new(runner.library, &bare).run(program, &check, NOTHING);
        let is_settled = |call: &Call| call.0 == FunctionId::MAIN || settled.contains(call);
        if run.end == End::Pass && found.len() < 60 && run.calls.iter().all(is_settled) {
            found.extend(run.calls.first().filter(|call| !found.contains(*call)));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn combinations_stray_least_from_the_first_choices() {
        let [a, b, c] = [1, 2, 3].map(ValueId);
        let found = combinations(&[vec![a, b, c], vec![a, b, c]], 3);
        assert_eq!(found, [[a, a], [a, b], [b, a]]);
    }
}
