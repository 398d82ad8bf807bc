//! What the operations compute that cut, order and search sequences.

use super::meaning::{Call, Outcome};
use crate::ordered::Sort;
use crate::{Collect, Fault, ValueId};
use std::ops::Range;

fn out_of_bounds() -> Fault {
    Fault::Panic("index out of bounds".into())
}

impl Call<'_> {
    /// The elements in the range that `keep` makes of the length and the second operand.
    pub(super) fn cut(&mut self, keep: fn(usize, usize) -> Range<usize>) -> Outcome {
        let (items, count) = (self.elements()?, self.position(1)?);
        Ok(self.values().seq(&items[keep(items.len(), count)]))
    }

    /// Like `cut`, at the first element that fails the second operand.
    pub(super) fn cut_at_failure(&mut self, keep: fn(usize, usize) -> Range<usize>) -> Outcome {
        let items = self.elements()?;
        let failure = self.first_giving(ValueId::FALSE)?;
        let at = failure.map_or(items.len(), |(at, _)| at);
        Ok(self.values().seq(&items[keep(items.len(), at)]))
    }

    fn size(&mut self) -> Result<usize, Fault> {
        match self.position(1)? {
            0 => Err(Fault::Panic("the size must not be zero".into())),
            size => Ok(size),
        }
    }

    pub(super) fn runs(&mut self, divide: fn(&[ValueId], usize) -> Vec<&[ValueId]>) -> Outcome {
        let (items, size) = (self.elements()?, self.size()?);
        self.nested(&divide(&items, size))
    }

    fn nested(&mut self, runs: &[&[ValueId]]) -> Outcome {
        let mut all = Vec::new();
        for run in runs {
            self.machine.spend(8 + run.len())?;
            all.push(self.values().seq(run));
        }
        Ok(self.values().seq(&all))
    }

    /// Puts the third operand, if there is one, in the place of so many elements.
    pub(super) fn splice(&mut self, removed: usize) -> Outcome {
        let (items, at) = (self.elements()?, self.position(1)?);
        let after = items.get(at.saturating_add(removed)..);
        let after = after.ok_or_else(out_of_bounds)?;
        let all = [&items[..at], &self.operands[2..], after].concat();
        Ok(self.values().seq(&all))
    }

    /// Each element, combined by `op` with the result before it.
    pub(super) fn running(&mut self, op: super::Op) -> Outcome {
        let mut items = self.elements()?;
        self.machine.spend(3 * items.len())?;
        for at in 1..items.len() {
            items[at] = op.apply(self.machine, self.ty, &items[at - 1..=at])?;
        }
        Ok(self.values().seq(&items))
    }

    /// For how many elements both operands agree, once each has been turned.
    pub(super) fn shared(&mut self, turn: fn(&mut [ValueId])) -> Outcome {
        let (mut first, other) = (self.elements()?, self.operand(1));
        let mut second = self.values().parts(other).to_vec();
        turn(&mut first);
        turn(&mut second);
        let pairs = first.into_iter().zip(second);
        let count = pairs.take_while(|&(a, b)| self.same(a, b)).count();
        Ok(self.values().usize(count))
    }

    /// Whether `==` holds.
    fn same(&mut self, a: ValueId, b: ValueId) -> bool {
        let equal = super::Op::Eq.apply(self.machine, crate::TypeId::BOOL, &[a, b]);
        equal == Ok(ValueId::TRUE)
    }

    /// The positions of the elements that equal the second operand.
    fn matches(&mut self) -> Result<Vec<usize>, Fault> {
        let (items, sought) = (self.elements()?, self.operand(1));
        let all = 0..items.len();
        Ok(all.filter(|&at| self.same(items[at], sought)).collect_vec())
    }

    /// The elements for which `keeps` holds, given those that were kept before.
    fn sift(&mut self, keeps: fn(&mut Self, &[ValueId], ValueId) -> bool) -> Outcome {
        let mut kept = Vec::new();
        for item in self.elements()? {
            if keeps(self, &kept, item) {
                kept.push(item);
            }
        }
        Ok(self.values().seq(&kept))
    }

    fn position_if_any(&mut self, at: Option<usize>) -> Outcome {
        let at = at.map(|at| self.values().usize(at));
        Ok(self.values().option(at))
    }
}

pub(super) fn index(call: &mut Call<'_>) -> Outcome {
    let (sequence, at) = (call.operand(0), call.position(1)?);
    let found = call.values().parts(sequence).get(at);
    found.copied().ok_or_else(out_of_bounds)
}

pub(super) fn step_by(call: &mut Call<'_>) -> Outcome {
    let (items, step) = (call.elements()?, call.size()?);
    let kept = items.chunks(step).map_vec(|run| run[0]);
    Ok(call.values().seq(&kept))
}

pub(super) fn enumerate(call: &mut Call<'_>) -> Outcome {
    let mut items = call.elements()?;
    call.machine.spend(8 * items.len())?;
    let values = call.values();
    for (at, item) in items.iter_mut().enumerate() {
        let at = values.usize(at);
        *item = values.tuple(&[at, *item]);
    }
    Ok(values.seq(&items))
}

pub(super) fn flatten(call: &mut Call<'_>) -> Outcome {
    let mut all = Vec::new();
    for item in call.elements()? {
        let parts = call.values().parts(item).len();
        call.machine.spend(parts)?;
        all.extend_from_slice(call.values().parts(item));
    }
    Ok(call.values().seq(&all))
}

pub(super) fn all_present(call: &mut Call<'_>) -> Outcome {
    if call.elements()?.contains(&ValueId::NONE) {
        return Ok(ValueId::NONE);
    }
    let all = flatten(call)?;
    Ok(call.values().option(Some(all)))
}

pub(super) fn equal_runs(call: &mut Call<'_>) -> Outcome {
    let items = call.elements()?;
    let runs = items.chunk_by(|&a, &b| call.same(a, b)).collect_vec();
    call.nested(&runs)
}

pub(super) fn rising_runs(call: &mut Call<'_>) -> Outcome {
    let (items, values) = (call.elements()?, call.values());
    let runs = items
        .chunk_by(|&a, &b| values.compare(a, b).is_lt())
        .collect_vec();
    call.nested(&runs)
}

pub(super) fn pairs(call: &mut Call<'_>) -> Outcome {
    let (items, mut all) = (call.elements()?, Vec::new());
    for (at, &first) in items.iter().enumerate() {
        call.machine.spend(8 * (items.len() - at))?;
        for &second in &items[at + 1..] {
            all.push(call.values().tuple(&[first, second]));
        }
    }
    Ok(call.values().seq(&all))
}

fn sorted(call: &mut Call<'_>, mut keyed: Vec<(ValueId, ValueId)>, is_down: bool) -> Outcome {
    call.machine.spend(4 * keyed.len())?;
    let values = call.values();
    keyed.order_by(|a, b| match is_down {
        true => values.compare(b.0, a.0),
        false => values.compare(a.0, b.0),
    });
    Ok(values.seq(&keyed.into_iter().map_vec(|(_, item)| item)))
}

pub(super) fn sort(call: &mut Call<'_>) -> Outcome {
    let keyed = call.elements()?.into_iter().map_vec(|item| (item, item));
    sorted(call, keyed, false)
}

pub(super) fn sort_by_key(call: &mut Call<'_>, is_down: bool) -> Outcome {
    let mut keyed = Vec::new();
    for item in call.elements()? {
        keyed.push((call.machine.call(call.operands[1], &[item])?, item));
    }
    sorted(call, keyed, is_down)
}

pub(super) fn dedup(call: &mut Call<'_>) -> Outcome {
    call.sift(|call, kept, item| !kept.last().is_some_and(|&last| call.same(last, item)))
}

pub(super) fn distinct(call: &mut Call<'_>) -> Outcome {
    let length = call.length()?;
    call.machine.spend(length.saturating_mul(length) / 2)?;
    call.sift(|call, kept, item| !kept.iter().any(|&other| call.same(other, item)))
}

pub(super) fn without(call: &mut Call<'_>) -> Outcome {
    call.sift(|call, _, item| !call.same(item, call.operand(1)))
}

pub(super) fn swap(call: &mut Call<'_>) -> Outcome {
    let (mut items, a, b) = (call.elements()?, call.position(1)?, call.position(2)?);
    if a.max(b) >= items.len() {
        return Err(out_of_bounds());
    }
    items.swap(a, b);
    Ok(call.values().seq(&items))
}

pub(super) fn copies(call: &mut Call<'_>) -> Outcome {
    let (item, count) = (call.operand(0), call.position(1)?);
    call.machine.spend(count)?;
    Ok(call.values().seq(&[item].repeat(count)))
}

pub(super) fn scan(call: &mut Call<'_>) -> Outcome {
    let (mut items, mut state) = (call.elements()?, call.operand(1));
    for item in &mut items {
        state = call.machine.call(call.operands[2], &[state, *item])?;
        *item = state;
    }
    Ok(call.values().seq(&items))
}

pub(super) fn last_position(call: &mut Call<'_>) -> Outcome {
    for (at, item) in call.elements()?.into_iter().enumerate().rev() {
        if call.machine.call(call.operands[1], &[item])? == ValueId::TRUE {
            return call.position_if_any(Some(at));
        }
    }
    Ok(ValueId::NONE)
}

pub(super) fn index_of(call: &mut Call<'_>) -> Outcome {
    let first = call.matches()?.first().copied();
    call.position_if_any(first)
}

pub(super) fn count_of(call: &mut Call<'_>) -> Outcome {
    let count = call.matches()?.len();
    Ok(call.values().usize(count))
}

pub(super) fn is_sorted(call: &mut Call<'_>) -> Outcome {
    let (items, values) = (call.elements()?, call.values());
    let is_sorted = items.is_sorted_by(|&a, &b| values.compare(a, b).is_le());
    Ok(ValueId::bool(is_sorted))
}
