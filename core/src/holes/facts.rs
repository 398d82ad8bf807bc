//! Deducing examples for the open functions. A call's result is a fact if it is the only one tried
//! with which the checks that make that call can pass.

use super::checks::{Assuming, Call, Check, End, NOTHING, Runner, is_open};
use super::values;
use crate::inputs::{Inputs, parts};
use crate::ordered::{Map, Set};
use crate::{Collect, Expectation, FunctionId, Program, Role, TypeId, ValueId, laws};

/// Runs to spend on the further unknown calls that one supposed result leads to.
const MOST_BRANCHES: usize = 200;
const MOST_CANDIDATES: usize = 160;
const MADE_UP: usize = 40;
/// The calls of one run whose effects are told apart.
const MOST_SEPARATED: usize = 12;

/// What is known of the open functions of a program.
pub struct Facts {
    program: Program,
    pub known: Map<Call, ValueId>,
    /// The same calls, in the order in which they were settled.
    pub order: Vec<Call>,
    /// Two results for each open function, with which a run can go on.
    pub probes: [Vec<Option<ValueId>>; 2],
    /// Every result of each function, if there are few.
    finite: Vec<Option<Vec<ValueId>>>,
    made_up: Map<TypeId, Vec<ValueId>>,
    /// For each call that was left open, the results that would do and how much was known then.
    open: Map<Call, (Vec<ValueId>, usize)>,
}

/// What a check says of the result of a call.
enum Hint {
    /// It compares that result, as it is, with this.
    Named(ValueId),
    Perhaps(Vec<ValueId>),
}

impl Facts {
    pub fn new(runner: &mut Runner<'_>, program: &Program) -> Self {
        let library = &mut *runner.library;
        let results = program.functions.iter().map_vec(|function| function.result);
        let mut probes = |which| {
            results
                .iter()
                .map_vec(|&ty| values::probe(library, ty, which))
        };
        Self {
            program: program.clone(),
            known: Map::new(),
            order: Vec::new(),
            probes: [probes(0), probes(1)],
            finite: (results.iter())
                .map_vec(|&ty| values::every(&library.types, &mut library.values, ty)),
            made_up: Map::new(),
            open: Map::new(),
        }
    }

    pub fn assuming(&self) -> Assuming<'_> {
        let known = Some(&self.known);
        Assuming { known, ..NOTHING }
    }

    pub fn add(&mut self, call: Call, result: ValueId) {
        if !self.known.contains_key(&call) {
            self.known.insert(call, result);
            self.order.push(call);
        }
    }

    /// Settles the calls that `check` makes, as far as it can. Gives the one that stays open.
    pub fn learn(&mut self, runner: &mut Runner<'_>, check: &Check, limit: u64) -> Option<Call> {
        loop {
            let End::Stopped(call) = runner.run(&self.program, check, self.assuming()).end else {
                return None;
            };
            let known = self.order.len();
            if runner.steps < limit && !self.settle(runner, call, check) {
                self.separate(runner, check);
            }
            if self.order.len() == known {
                return Some(call);
            }
        }
    }

    pub fn is_finite(&self, function: FunctionId) -> bool {
        self.finite[function.0].is_some()
    }

    /// How many calls were left with no result that would do.
    pub fn dead_ends(&self) -> usize {
        self.open
            .iter()
            .filter(|(_, open)| open.0.is_empty())
            .count()
    }

    /// The results that would do for a call that stays open.
    pub fn options(&self, call: Call) -> &[ValueId] {
        self.open.get(&call).map_or(&[], |open| &open.0)
    }

    fn settle(&mut self, runner: &mut Runner<'_>, call: Call, check: &Check) -> bool {
        let is_example = matches!(check, Check::Example(_));
        let mut candidates = Vec::new();
        if self.take_hint(runner, call, check, &mut candidates) {
            return true;
        }
        if !is_example
            && self
                .open
                .get(&call)
                .is_some_and(|it| it.1 == self.order.len())
        {
            return false;
        }
        let mut checks = laws::about(runner, &self.program, call);
        for other in &checks {
            if other != check && self.take_hint(runner, call, other, &mut candidates) {
                return true;
            }
        }
        checks.insert(0, check.clone());
        match self
            .open
            .get(&call)
            .filter(|_| self.finite[call.0.0].is_some())
        {
            Some((left, _)) => candidates.clone_from(left),
            None => self.candidates(runner, call, check, &mut candidates),
        }
        let (mut left, mut tried) = (Vec::new(), Set::new());
        let (mut next, mut is_passed) = (0, false);
        // Two show that the call is open, unless later checks may narrow a finite choice.
        let enough = if self.finite[call.0.0].is_some() {
            usize::MAX
        } else {
            2
        };
        while let Some(&value) = candidates.get(next).filter(|_| left.len() < enough) {
            next += 1;
            let mut passes = 0;
            if !tried.insert(value)
                || !self.can_pass(
                    runner,
                    &checks,
                    &mut vec![(call, value)],
                    &mut { MOST_BRANCHES },
                    &mut passes,
                )
            {
                continue;
            }
            is_passed |= passes > 0;
            left.push(value);
            // The list may end just where a range of results begins.
            candidates.splice(
                next..next,
                values::beside(&mut runner.library.values, value),
            );
        }
        match left[..] {
            [only] if is_passed || self.finite[call.0.0].is_some() => self.add(call, only),
            _ => self.open.insert(call, (left, self.order.len())),
        }
        self.known.contains_key(&call)
    }

    /// Settles `call` if the check names its result, or else adds what it suggests.
    fn take_hint(
        &mut self,
        runner: &mut Runner<'_>,
        call: Call,
        check: &Check,
        candidates: &mut Vec<ValueId>,
    ) -> bool {
        match self.hint(runner, call, check) {
            Some(Hint::Named(result)) => {
                self.add(call, result);
                return true;
            }
            Some(Hint::Perhaps(results)) => candidates.extend(results),
            None => {}
        }
        false
    }

    fn hint(&self, runner: &mut Runner<'_>, call: Call, check: &Check) -> Option<Hint> {
        let probes = [self.probes[0][call.0.0]?, self.probes[1][call.0.0]?];
        let run = |runner: &mut Runner<'_>, value| {
            runner.run(
                &self.program,
                check,
                self.assuming().supposing(&[(call, value)]),
            )
        };
        let mut compared = Vec::new();
        let mut passing = Vec::new();
        for probe in probes {
            let run = run(runner, probe);
            compared.push(
                run.compared
                    .filter(|_| matches!(run.end, End::Pass | End::Fail))?,
            );
            passing.extend((run.end == End::Pass).then_some(probe));
        }
        let (results, wanted) = moved_side([compared[0], compared[1]])?;
        let values = &mut runner.library.values;
        let mut paths = Vec::new();
        values::differences(values, results, probes, &mut Vec::new(), &mut paths);
        let mut found = Vec::new();
        for path in paths {
            let [Some(first), Some(second), Some(goal)] = [results[0], results[1], wanted]
                .map(|it| values::at(&runner.library.values, it, &path))
            else {
                continue;
            };
            let mut is_copy = [first, second] == probes && passing.iter().all(|&it| it == goal);
            if let Some(far) = values::far(&mut runner.library.values, probes[0]) {
                is_copy = is_copy
                    && run(runner, far).compared.is_none_or(|sides| {
                        sides.iter().any(|&side| {
                            values::at(&runner.library.values, side, &path) == Some(far)
                        })
                    });
            }
            if is_copy && self.finite[call.0.0].is_none() && run(runner, goal).end == End::Pass {
                return Some(Hint::Named(goal));
            }
            found.extend(values::inverse(
                &mut runner.library.values,
                probes,
                [first, second],
                goal,
            ));
        }
        Some(Hint::Perhaps(found))
    }

    fn candidates(
        &mut self,
        runner: &mut Runner<'_>,
        call: Call,
        check: &Check,
        found: &mut Vec<ValueId>,
    ) {
        if let Some(all) = &self.finite[call.0.0] {
            return found.clone_from(all);
        }
        let (problem, library) = (runner.problem, &mut *runner.library);
        let function = &self.program.functions[call.0.0];
        let mut types = function.params.iter().map_vec(|param| param.ty);
        let mut roots = library.values.parts(call.1).to_vec();
        match check {
            Check::Example(index) => {
                for claim in &problem.examples[*index].alternatives {
                    if let Expectation::Equal(result) = claim.expectation {
                        types.insert(0, problem.result);
                        roots.insert(0, result);
                    }
                }
            }
            Check::Law(index, input) => {
                for (&ty, value) in problem.given.laws[*index].params.iter().zip(input) {
                    if !roots.contains(value) {
                        types.push(ty);
                        roots.push(*value);
                    }
                }
            }
        }
        let mut near = Vec::new();
        let material = parts::of(library, &types, &roots, &[]);
        values::near(library, function.result, &material, &mut near);
        found.extend(values::distinct(near, MOST_CANDIDATES));
        runner.steps += 100 * found.len() as u64;
        // These also keep a result from seeming the only one for want of others.
        let ty = function.result;
        let count = if library.types.is_recursive(ty) {
            MADE_UP
        } else {
            MADE_UP / 8
        };
        let made_up = self.made_up.entry(ty).or_insert_with_key(|&ty| {
            let params = [ty];
            let mut inputs = Inputs::of_types(library, &params, &[], &[]);
            (0..count)
                .map_while(|_| Some(inputs.next(library)?.arguments[0]))
                .collect_vec()
        });
        found.extend(&*made_up);
    }

    /// Whether the checks might all pass, given what is `supposed`. It counts those that did.
    fn can_pass(
        &mut self,
        runner: &mut Runner<'_>,
        checks: &[Check],
        supposed: &mut Vec<(Call, ValueId)>,
        branches: &mut usize,
        passes: &mut usize,
    ) -> bool {
        for (at, check) in checks.iter().enumerate() {
            let assuming = self.assuming().supposing(supposed);
            let call = match (runner.run(&self.program, check, assuming).end, check) {
                (End::Fail, _) | (End::Fault(_), Check::Example(_)) => return false,
                (End::Stopped(call), _) => call,
                (end, _) => {
                    *passes += usize::from(end == End::Pass);
                    continue;
                }
            };
            // Stubs that share a law are deduced together.
            let is_stub =
                |id| id != FunctionId::MAIN && *runner.problem.given.role(id) == Role::Stub;
            let is_partner = supposed.iter().all(|it| it.0.0 != call.0)
                && (is_stub(call.0) || is_stub(supposed[0].0.0));
            let mut results = Vec::new();
            if is_partner || self.finite[call.0.0].is_some() {
                self.candidates(runner, call, check, &mut results);
            }
            if results.is_empty() || results.len() > *branches {
                continue;
            }
            *branches -= results.len();
            return results.into_iter().any(|result| {
                supposed.push((call, result));
                let can = self.can_pass(runner, &checks[at..], supposed, branches, passes);
                supposed.pop();
                can
            });
        }
        true
    }

    /// Settles the calls of an example that each decide a part of its result alone.
    fn separate(&mut self, runner: &mut Runner<'_>, check: &Check) -> Option<()> {
        let Check::Example(_) = check else {
            return None;
        };
        let run = |runner: &mut Runner<'_>, supposed: &[(Call, ValueId)]| {
            let assuming = self.assuming().supposing(supposed).or(&self.probes[0]);
            let run = runner.run(&self.program, check, assuming);
            let compared = run
                .compared
                .filter(|_| matches!(run.end, End::Pass | End::Fail));
            Some((compared?, run.calls))
        };
        let (_, all) = run(runner, &[])?;
        let mut calls = all.clone();
        calls.retain(|call| is_open(&self.program, call.0) && !self.known.contains_key(call));
        if !(2..=MOST_SEPARATED).contains(&calls.len()) {
            return None;
        }
        // A call that gives no text may decide one character of it.
        let is_text = |call: &Call| self.program.functions[call.0.0].result == TypeId::STR;
        let by_letter = !calls.iter().any(is_text);
        let run = |runner: &mut Runner<'_>, supposed: &[(Call, ValueId)]| {
            let (sides, calls) = run(runner, supposed)?;
            Some((
                sides.map(|it| {
                    if by_letter {
                        values::letters(&mut runner.library.values, it)
                    } else {
                        it
                    }
                }),
                calls,
            ))
        };
        let ([base, wanted], _) = run(runner, &[])?;
        let (mut effects, mut real) = (Vec::new(), calls.clone());
        for &call in &calls {
            let probes = [self.probes[0][call.0.0]?, self.probes[1][call.0.0]?];
            let ([moved, _], made) = run(runner, &[(call, probes[1])])?;
            let mut paths = Vec::new();
            let values = &runner.library.values;
            values::differences(values, [base, moved], probes, &mut Vec::new(), &mut paths);
            made.iter()
                .map(|it| it.0)
                .eq(all.iter().map(|it| it.0))
                .then_some(())?;
            // A call whose arguments came from a probe is none that the real body makes.
            real.retain(|it| made.contains(it));
            effects.push((probes, moved, paths));
        }
        let mut found = Vec::new();
        for (index, (probes, moved, paths)) in effects.iter().enumerate() {
            let is_own = |path: &&Vec<usize>| {
                let others = effects.iter().enumerate().filter(|it| it.0 != index);
                let mut others = others.flat_map(|(_, effect)| &effect.2);
                others.all(|other| !other.starts_with(path) && !path.starts_with(other))
            };
            let Some(path) = paths
                .iter()
                .find(is_own)
                .filter(|_| real.contains(&calls[index]))
            else {
                continue;
            };
            let values = &mut runner.library.values;
            let [Some(first), Some(second), Some(goal)] =
                [base, *moved, wanted].map(|it| values::at(values, it, path))
            else {
                continue;
            };
            let mut results = values::inverse(values, *probes, [first, second], goal);
            // A key, like any number that is only compared, does as well when it is a little off.
            let near = results
                .iter()
                .flat_map(|&it| values::beside(values, it))
                .collect_vec();
            results.extend(near);
            results.extend(self.finite[calls[index].0.0].iter().flatten());
            results.retain(|&result| {
                let now = run(runner, &[(calls[index], result)]);
                now.and_then(|it| values::at(&runner.library.values, it.0[0], path)) == Some(goal)
            });
            if results.iter().all(|it| *it == results[0]) {
                found.extend(results.first().map(|&result| (calls[index], result)));
            }
        }
        found
            .into_iter()
            .for_each(|(call, result)| self.add(call, result));
        Some(())
    }
}

/// The side of a comparison that differs between two runs, and the other one, if that does not.
fn moved_side([first, second]: [[ValueId; 2]; 2]) -> Option<([ValueId; 2], ValueId)> {
    let side =
        (0..2).find(|&side| first[side] != second[side] && first[1 - side] == second[1 - side])?;
    Some(([first[side], second[side]], first[1 - side]))
}
