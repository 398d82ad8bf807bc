//! Made-up values, on which terms are told apart.
//!
//! The examples cannot do that job: an arm is often reached by a single one, and later by recursive
//! calls that nobody wrote down. Two terms count as one only if they agree on every sample.

use super::{Mode, Runner};
use crate::eval::Memo;
use crate::inputs::{Dice, Maker, Stock};
use crate::ordered::Map;
use crate::search::base::{Base, ExprId, FAULT};
use crate::{Type, TypeId, ValueId, Variant};
use std::rc::Rc;

/// Values of each type to draw from. Few, so that equal draws are common.
const POOL: usize = 8;
/// Helpers get slow on large values, and small ones tell terms apart as well.
const LARGEST_DRAWN: u32 = 12;

#[derive(Default)]
pub struct Samples {
    pools: Map<TypeId, Rc<[ValueId]>>,
    /// Results for calls of functions that are not known yet.
    imagined: Memo,
    dice: Dice,
    /// The sample on which a term is being run.
    pub current: usize,
}

impl Runner {
    /// The value of a term on one of the samples, given the values of its operands there.
    pub fn on_sample(
        &mut self,
        cx: &mut Base,
        id: ExprId,
        sample: usize,
        operands: &[ValueId],
    ) -> ValueId {
        let (mark, mut at) = (self.stack.len(), 0);
        while at < operands.len() {
            self.stack.push(operands[at]);
            at += 1;
        }
        let mode = self.mode;
        (self.mode, self.samples.current) = (Mode::Sample, sample);
        let value = self.combine(cx, id, mark);
        self.mode = mode;
        value
    }

    /// Some value of `ty`.
    pub fn draw(&mut self, cx: &mut Base, ty: TypeId) -> ValueId {
        let pool = match self.samples.pools.get(&ty) {
            Some(pool) => pool.clone(),
            None => self.fill_pool(cx, ty),
        };
        cx.meter.spend(1);
        if pool.is_empty() {
            FAULT
        } else {
            pool[self.samples.dice.below(pool.len())]
        }
    }

    /// Some value of `ty`, and the same one whenever `call` is the same in one sample.
    pub(super) fn imagine(&mut self, cx: &mut Base, ty: TypeId, call: ValueId) -> ValueId {
        let tag = Variant(ty.0 as usize * sample_count(cx) + self.samples.current);
        let key = cx.library.values.wrap(tag, call);
        self.samples.imagined.get(key).unwrap_or_else(|| {
            let value = self.draw(cx, ty);
            self.samples.imagined.insert(key, value);
            value
        })
    }

    /// Two values that are made up, then one that the examples hold, and so on.
    fn fill_pool(&mut self, cx: &mut Base, ty: TypeId) -> Rc<[ValueId]> {
        let (stock, mut pool) = (Stock::plain(&mut cx.library, ty), Vec::new());
        for attempt in 0..POOL * 3 {
            let value = if attempt % 3 == 2 {
                self.pick_seen(cx, ty)
            } else {
                cx.meter.spend(20);
                Maker::new(&mut cx.library, &stock, &mut self.samples.dice)
                    .sample(ty, attempt.min(1) + attempt % 4)
            };
            pool.extend(value.filter(|value| !pool.contains(value)));
            if pool.len() == POOL {
                break;
            }
        }
        self.samples.pools.entry(ty).or_insert(pool.into()).clone()
    }

    fn pick_seen(&mut self, cx: &mut Base, ty: TypeId) -> Option<ValueId> {
        let seen = cx.evidence.seen.get(&ty)?;
        let value = seen[self.samples.dice.below(seen.len())];
        let is_plain = !matches!(cx.library.types.get(ty), Type::Opaque(_) | Type::Fun(..));
        (is_plain && cx.library.values.size(value) <= LARGEST_DRAWN).then_some(value)
    }
}

/// Truths carry one bit a sample, so telling them apart takes more samples.
pub fn sample_count(cx: &Base) -> usize {
    if cx.problem.result == TypeId::BOOL {
        28
    } else {
        14
    }
}
