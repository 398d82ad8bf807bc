//! Decides which assertions may be about which function, and in what order to fill them.

use std::collections::{BTreeMap, BTreeSet};

use indicatif::ProgressBar;

use super::attempt::{Attempt, Means};
use super::blanks;
use super::code::{Code, ItemId, References};
use super::reading::{Assertion, Reading};

struct Task<'r> {
    function: ItemId,
    assertions: Vec<(usize, &'r Assertion)>,
    /// The other blank functions that its examples may need, and that have no body yet.
    needs: BTreeSet<ItemId>,
}

/// An attempt at each function that may have tests. One that is filled serves the examples of those
/// that follow, and `accepts_doubt` says whether one in doubt does.
pub fn attempt_all(
    code: &mut Code,
    functions: &[ItemId],
    reading: &Reading,
    means: &Means,
    accepts_doubt: bool,
    progress: &ProgressBar,
) -> BTreeMap<ItemId, Attempt> {
    let tasks = functions.iter();
    let mut waiting =
        Vec::from_iter(tasks.map(|&id| Task::new(code, id, functions, reading, means)));
    waiting.retain(|task| !task.assertions.is_empty());
    progress.set_length(waiting.len() as u64);
    let (mut attempts, mut failed) = (BTreeMap::new(), Vec::<Task>::new());
    let mut places = BTreeSet::new();
    loop {
        let open = BTreeSet::from_iter(waiting.iter().map(|task| task.function));
        let readiness = |index: &usize| waiting[*index].needs.intersection(&open).count();
        let Some(next) = (0..waiting.len()).min_by_key(readiness) else {
            return attempts;
        };
        let task = waiting.remove(next);
        let (function, place) = (task.function, blanks::region(code, task.function));
        progress.inc(1);
        // A file that two crates include has each of its functions twice.
        if places.contains(&place) {
            continue;
        }
        progress.set_message(code.name_of(function));
        let attempt = Attempt::make(code, function, &task.assertions, means);
        let body = attempt.body();
        let body = body.filter(|body| accepts_doubt || body.doubt.is_none());
        if let Some(body) = body {
            if let Ok(block) = syn::parse_str(&body.with_imports()) {
                code.set_body(function, block);
            }
            places.insert(place);
            let again = failed.extract_if(.., |task| task.needs.remove(&function));
            waiting.extend(again.inspect(|_| progress.inc_length(1)));
        } else if !attempt.unread.is_empty() || task.needs.iter().any(|id| means.using.contains(id))
        {
            failed.push(task);
        }
        attempts.insert(function, attempt);
    }
}

impl<'r> Task<'r> {
    fn new(
        code: &mut Code,
        function: ItemId,
        blanks: &[ItemId],
        reading: &'r Reading,
        means: &Means,
    ) -> Self {
        let mut all = References::default();
        all.items.extend(means.using);
        all.extend(&code.resolved(function).references);
        let mut assertions = Vec::new();
        for (index, assertion) in reading.assertions.iter().enumerate() {
            if may_call(code, assertion, function, reading) {
                all.extend(&assertion.references);
                assertions.push((index, assertion));
            }
        }
        let mut needs = code.reach(&all, None);
        needs.retain(|id| *id != function && blanks.contains(id));
        Task {
            function,
            assertions,
            needs,
        }
    }
}

/// Whether an assertion has the function's name, and for a method its type too.
fn may_call(code: &mut Code, assertion: &Assertion, function: ItemId, reading: &Reading) -> bool {
    if !code.is_named_in(function, &assertion.references) {
        return false;
    }
    let mut references = assertion.references.clone();
    if let (Some(_), Some(test)) = (&references.unknown, assertion.test) {
        references.extend(&reading.tests[test].references);
    }
    let owner = code.self_type(function);
    owner.is_none_or(|owner| code.reach(&references, Some(function)).contains(&owner))
}
