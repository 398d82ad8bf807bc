//! Tries exceptions against the examples, in a program that has only the arms which they reach.

use super::context::Context;
use super::draft::{Draft, Exception, Writer};
use super::shape::{Case, cases, include, is_enum, nodes};

use super::terms::Slot;
use crate::ordered::{Set, Sort};
use crate::score::Bits;
use crate::{Collect, Expectation, FunctionId, Program, Term, TypeId, Value, ValueId, Values, Var};

/// How many exceptions to try for one example, by effort.
const TRIES: [usize; 3] = [120, 1200, 1200];
/// Repairs to pursue of one draft.
const BEAM: usize = 5;
/// An exception longer than this, with a single example behind it, may only spell that one out.
const ELABORATE: Bits = Bits::whole(24);
const MOST_EXCEPTIONS: usize = 12;
/// What a rule loses when too few variants show it.
const THINLY_SHOWN: Bits = Bits::whole(6);

pub struct Trial<'t> {
    pub draft: &'t Draft,
    pub program: Program,
    /// The variants in the examples' inputs.
    pub seen: Vec<Case>,
    /// Every type is live here, so that an exception anywhere takes only a change of its arm.
    live: Set<TypeId>,
    nodes: Vec<Option<TypeId>>,
    /// How far each example is from holding.
    pub gaps: Vec<u32>,
}

/// The variants that the examples have in a parameter.
pub fn seen(cx: &mut Context, subject: usize) -> Vec<Case> {
    let mut seen = Vec::new();
    for input in cx.inputs() {
        let nodes = nodes(cx.library, input[subject], cx.problem.params[subject]);
        cx.spend(40 * nodes.len());
        nodes
            .into_iter()
            .for_each(|node| include(&mut seen, node.1));
    }
    seen
}

/// What is missing weighs more, since a later exception may well take out what is spare.
fn unshared<T: PartialEq>(mut found: Vec<T>, wanted: &[T]) -> u32 {
    let mut take = |it: &T| {
        found
            .iter()
            .position(|own| own == it)
            .map(|at| found.swap_remove(at))
    };
    let missing = wanted.iter().filter(|it| take(it).is_none()).count();
    (1 + 2 * missing + found.len()) as u32
}

/// The number of places in which two values differ.
fn distance(values: &Values, found: ValueId, wanted: ValueId) -> u32 {
    let (these, those) = (values.parts(found), values.parts(wanted));
    if found == wanted {
        return 0;
    }
    match (values.get(found), values.get(wanted)) {
        (Value::Str(found), Value::Str(wanted)) if wanted.len() < 200 => {
            let letters = |text: &str| text.bytes().take(400).map_vec(u32::from);
            return unshared(letters(found), &letters(wanted));
        }
        (Value::Seq(_), _) if these.len() != those.len() => return unshared(these.to_vec(), those),
        _ => {}
    }
    if these.is_empty() || values.variant(found) != values.variant(wanted) {
        return 1 + values.size(found).abs_diff(values.size(wanted)).min(40)
            * u32::from(!these.is_empty());
    }
    let pairs = these.iter().zip(those);
    pairs.map(|(&a, &b)| distance(values, a, b)).sum()
}

impl<'t> Trial<'t> {
    pub fn new(cx: &mut Context, draft: &'t Draft) -> Self {
        let seen = seen(cx, draft.subject);
        let mut live = Set::new();
        for ty in (cx.library.types).reachable(&[cx.problem.params[draft.subject]]) {
            live.insert(ty);
        }
        let mut writer = Writer::new(&mut cx.library.types, cx.problem, draft, &live, Vec::new());
        let (program, _) = writer.program(Some(&seen));
        let nodes = writer.nodes;
        cx.spend(300 * seen.len());
        let gaps = Vec::new();
        let mut trial = Self {
            draft,
            program,
            seen,
            live,
            nodes,
            gaps,
        };
        trial.gaps = (0..cx.problem.examples.len()).map_vec(|at| trial.gap(cx, at));
        trial
    }

    pub fn writer<'w>(&'w self, cx: &'w mut Context) -> Writer<'w> {
        let types = &mut cx.library.types;
        Writer::new(
            types,
            cx.problem,
            self.draft,
            &self.live,
            self.nodes.clone(),
        )
    }

    /// What the program so far makes of a value, within a call of the stub with these arguments.
    pub fn visit(
        &self,
        cx: &mut Context,
        value: ValueId,
        ty: TypeId,
        arguments: &[ValueId],
    ) -> Option<ValueId> {
        let mut writer = self.writer(cx);
        let subject = super::context::param(self.draft.subject);
        let body = self.draft.scheme.visit(&mut writer, subject, ty);
        let mut arguments = arguments.to_vec();
        arguments[self.draft.subject] = value;
        cx.eval_in(&self.program, &body, &arguments)
    }

    fn gap(&self, cx: &mut Context, example: usize) -> u32 {
        const FAULT: u32 = 1000;
        if let [claim] = &*cx.problem.examples[example].alternatives
            && let Expectation::Equal(wanted) = claim.expectation
        {
            let found = cx.run(&self.program, FunctionId::MAIN, &claim.arguments);
            let is_small = cx.library.values.size(wanted) < FAULT;
            return match found {
                Some(found) if is_small => distance(&cx.library.values, found, wanted),
                _ => FAULT * u32::from(found != Some(wanted)),
            };
        }
        u32::from(!cx.satisfies(&self.program, example))
    }

    /// Exchanges the body of a variant's arm for `body`, if the program has that arm.
    fn swap(&mut self, case: Case, body: &mut Term) -> Option<()> {
        let function = self.nodes.iter().position(|&ty| ty == Some(case.0))?;
        let arm = (self.seen.iter().filter(|it| it.0 == case.0)).position(|&it| it == case)?;
        if let Term::Match(_, arms) = &mut self.program.functions[function].body {
            std::mem::swap(&mut arms[arm].body, body);
        }
        Some(())
    }

    /// The gaps that remain with `exceptions`, if they narrow that of `example` and open few others.
    fn remaining(
        &mut self,
        cx: &mut Context,
        exceptions: &[&Exception],
        example: usize,
    ) -> Option<u32> {
        let mut swapped = Vec::new();
        for exception in exceptions {
            let mut body = self.writer(cx).arm(exception.case, Some(exception))?;
            cx.spend(150);
            self.swap(exception.case, &mut body);
            swapped.push((exception.case, body));
        }
        let own = self.gap(cx, example);
        let mut failing = (own < self.gaps[example]).then_some(u32::from(own > 0));
        // An example may have held only because nothing was done, as under a binder.
        let mut may_break = if own == 0 { 2 } else { 0 };
        for other in (0..self.gaps.len()).filter(|&other| other != example) {
            let Some(count) = failing else { break };
            let fails = self.gap(cx, other) > 0;
            may_break -= i32::from(fails && self.gaps[other] == 0);
            failing = (may_break >= 0).then_some(count + u32::from(fails));
        }
        for (case, mut body) in swapped {
            self.swap(case, &mut body);
        }
        failing
    }

    /// Whether the user has written the whole arm of a variant.
    pub fn is_written(&self, cx: &Context, (ty, variant): Case) -> bool {
        let arms = cx.problem.given.arms.as_ref();
        arms.is_some_and(|arms| {
            cx.problem.params[arms.param] == ty && arms.covered.contains(&variant)
        })
    }

    /// The drafts with one more exception that come closest, each with how many examples it fails.
    pub fn repairs(&mut self, cx: &mut Context) -> Vec<(Draft, u32)> {
        let (draft, values) = (self.draft, &cx.library.values);
        let size = |&at: &usize| {
            let claims = cx.problem.examples[at].alternatives.iter();
            claims
                .map(|it| values.size(it.arguments[draft.subject]))
                .max()
        };
        let mut failing = (0..self.gaps.len())
            .filter(|&at| self.gaps[at] > 0)
            .collect_vec();
        failing.order_by_key(size);
        let mut found: Vec<(Vec<Exception>, Bits, u32)> = Vec::new();
        for &example in failing.iter().take(1 + cx.effort.min(1) as usize * 2) {
            if !found.is_empty() || draft.exceptions.len() >= MOST_EXCEPTIONS {
                break;
            }
            let mut proposed = draft.scheme.exceptions(cx, self, example);
            proposed.retain(|it| !self.is_written(cx, it.case) && !self.clashes(it));
            for exception in &mut proposed {
                exception.bits = self.price(cx, exception);
            }
            proposed.order_by_key(|exception| exception.bits);
            proposed.truncate(TRIES[cx.effort as usize]);
            let mut sets = proposed.iter().map_vec(|exception| vec![exception]);
            // One example may be the first to show two variants that are alike.
            let plain = proposed
                .iter()
                .filter(|it| it.is_total())
                .take(40)
                .collect_vec();
            for (at, first) in plain.iter().enumerate().filter(|_| cx.effort > 0) {
                let alike = plain[..at].iter().filter(|it| it.body == first.body);
                sets.extend(alike.map_vec(|&second| vec![*first, second]));
            }
            let mut enough = Bits(u32::MAX);
            for set in sets {
                let bits = set.iter().fold(draft.bits, |sum, it| sum + it.bits);
                if bits <= enough
                    && cx.is_worthwhile(bits)
                    && let Some(failing) = self.remaining(cx, &set, example)
                {
                    enough = enough.min(bits + Bits::whole(if failing == 0 { 4 } else { 12 }));
                    found.push((set.into_iter().map_vec(Exception::clone), bits, failing));
                }
            }
        }
        found.order_by_key(|&(_, bits, failing)| super::promise(bits, failing));
        found
            .into_iter()
            .take(BEAM)
            .map_vec(|(exceptions, bits, failing)| {
                let mut repaired = Draft {
                    bits,
                    ..draft.clone()
                };
                repaired.exceptions.extend(exceptions);
                (repaired, failing)
            })
    }

    /// Whether an arm would have to test both a field and its result, or has this exception already.
    fn clashes(&self, new: &Exception) -> bool {
        let mut own = self
            .draft
            .exceptions
            .iter()
            .filter(|it| it.case == new.case);
        own.any(|old| {
            let both_test = !old.is_total() && !new.is_total();
            both_test && old.is_bottom_up != new.is_bottom_up || old.is_total() && new.is_total()
        })
    }

    /// With the choice of the variant, and less where an earlier exception has the same body.
    fn price(&self, cx: &Context, exception: &Exception) -> Bits {
        let variants = cx.library.types.arguments(exception.case.0).len();
        let mut earlier = self.draft.exceptions.iter();
        let is_repeated = exception.is_total() && earlier.any(|it| it.body == exception.body);
        let body = if is_repeated {
            exception.bits.min(Bits::whole(1))
        } else {
            exception.bits
        };
        // The first use of a parameter is no surprise where it meets a field. By itself it may be a
        // constant in disguise.
        let terms = |it: &'_ Exception| it.guard.iter().chain([&it.body]).map_vec(Term::clone);
        let is_first_use = |term: &Term| {
            let mut has_field = false;
            term.walk(&mut |term| {
                has_field |= matches!(*term, Term::Var(var) if Slot::Field.place(var).is_some())
            });
            let is_new = |var| {
                term.mentions(var)
                    && !self
                        .draft
                        .exceptions
                        .iter()
                        .flat_map(terms)
                        .any(|it| it.mentions(var))
            };
            has_field && self.draft.carried.iter().any(|&at| is_new(Var(at as u32)))
        };
        let is_expected = exception
            .guard
            .iter()
            .chain([&exception.body])
            .any(is_first_use);
        let expected = Bits::whole(3) * usize::from(is_expected);
        Bits::whole(1)
            + Bits::choice(variants.max(4) as u64)
            + (body - expected).max(Bits::whole(1))
    }

    /// The variants without whose arm some example would fail.
    fn witnesses(&mut self, cx: &mut Context) -> usize {
        let (draft, mut count) = (self.draft, 0);
        for case in self.seen.clone() {
            if !self.nodes.contains(&Some(case.0)) {
                continue;
            }
            let is_excepted = draft.exceptions.iter().any(|it| {
                it.case == case && (it.is_total() || !it.is_bottom_up && it.guard.is_none())
            });
            let mut writer = self.writer(cx);
            if is_excepted && is_enum(writer.types, case.0)
                || draft.scheme.arm(&mut writer, case).is_none()
            {
                continue;
            }
            let mut idle = draft.scheme.idle(&mut writer, case);
            if !self.is_written(cx, case) && self.swap(case, &mut idle).is_some() {
                count += usize::from(!cx.fits(&self.program));
                self.swap(case, &mut idle);
            }
            if count > draft.witnesses.max(draft.exceptions.len()) {
                break;
            }
        }
        count
    }

    /// Offers the whole program, once every example holds.
    pub fn finish(&mut self, cx: &mut Context) {
        let (draft, shown) = (self.draft, self.witnesses(cx));
        let is_kept = |case: &&Case| {
            draft
                .exceptions
                .iter()
                .all(|it| it.case != **case || !it.is_total())
        };
        // A field that is picked in one variant alone is that variant's own affair.
        let is_general = draft.owners.is_empty() || draft.owners.iter().filter(is_kept).count() > 1;
        if shown == 0 && draft.witnesses > 0 || !is_general {
            return;
        }
        let is_borne_out = draft.scheme.is_borne_out(cx, draft);
        let live = draft.live(&cx.library.types, cx.problem);
        let mut writer = Writer::new(&mut cx.library.types, cx.problem, draft, &live, Vec::new());
        let (program, mut open) = writer.program(None);
        let nodes = writer.nodes;
        let types = &cx.library.types;
        let all = nodes
            .into_iter()
            .flatten()
            .flat_map(|ty| cases(types, ty))
            .collect_vec();
        let size = all.len();
        let mut own_bodies = Vec::new();
        for exception in draft.exceptions.iter().filter(|it| it.is_total()) {
            include(&mut own_bodies, &exception.body);
        }
        // Where most variants go their own way, so may those that no example has.
        let is_shown = is_borne_out
            && shown >= draft.witnesses
            && (shown >= own_bodies.len() || draft.witnesses == 0);
        open.extend(&draft.unsettled);
        if !is_shown {
            open.clone_from(&all);
        }
        open.retain(|&case| !self.seen.contains(&case) && !self.is_written(cx, case));
        for exception in draft
            .exceptions
            .iter()
            .filter(|it| it.bits > ELABORATE && draft.scheme.is_traversal())
        {
            let has = |input: &&[ValueId]| {
                let nodes = super::shape::nodes(
                    cx.library,
                    input[draft.subject],
                    cx.problem.params[draft.subject],
                );
                nodes.iter().any(|node| node.1 == exception.case)
            };
            if cx.inputs().into_iter().filter(has).count() < 2 {
                open.push(exception.case);
            }
        }
        cx.spend(300 * size);
        cx.offer(
            program,
            draft.bits + THINLY_SHOWN * usize::from(!is_shown),
            open,
        );
    }
}
