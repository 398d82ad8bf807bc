//! Made-up values, on which terms are told apart.
//!
//! The examples cannot do that job: an arm is often reached by a single one, and later by recursive
//! calls that nobody wrote down. Two terms count as one only if they agree on every sample.

use super::{Mode, Runner};
use crate::eval::Memo;
use crate::flat::mix;
use crate::ordered::Map;
use crate::search::base::{Base, ExprId, FAULT};
use crate::{Collect, Float, Int, Type, TypeId, ValueId, Variant};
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
    draws: u32,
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

    fn below(&mut self, bound: usize) -> usize {
        self.samples.draws += 1;
        (mix(mix(0, self.samples.draws), 0) >> 24) as usize % bound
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
            pool[self.below(pool.len())]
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

    fn fill_pool(&mut self, cx: &mut Base, ty: TypeId) -> Rc<[ValueId]> {
        let mut pool = Vec::new();
        for attempt in 0..POOL * 3 {
            let value = if attempt % 3 == 2 {
                self.pick_seen(cx, ty)
            } else {
                self.invent(cx, ty, 1 + attempt % 4, &mut 40)
            };
            pool.extend(value.filter(|value| !pool.contains(value)));
            if pool.len() == POOL {
                break;
            }
        }
        if pool.is_empty() {
            pool.extend(cx.evidence.seen.get(&ty).into_iter().flatten().take(POOL));
        }
        self.samples.pools.entry(ty).or_insert(pool.into()).clone()
    }

    fn pick_seen(&mut self, cx: &mut Base, ty: TypeId) -> Option<ValueId> {
        let at = self.below(cx.evidence.seen.get(&ty)?.len());
        let value = cx.evidence.seen[&ty][at];
        let is_plain = !matches!(cx.library.types.get(ty), Type::Opaque(_) | Type::Fun(..));
        (is_plain && cx.library.values.size(value) <= LARGEST_DRAWN).then_some(value)
    }

    /// A random value that stops growing at `depth`, unless making one takes more than `effort`.
    fn invent(
        &mut self,
        cx: &mut Base,
        ty: TypeId,
        depth: usize,
        effort: &mut usize,
    ) -> Option<ValueId> {
        cx.meter.spend(2);
        *effort = effort.checked_sub(1)?;
        let mut all = |this: &mut Self, cx: &mut Base, tys: &[TypeId]| {
            tys.iter()
                .try_map_vec(|&ty| this.invent(cx, ty, depth.saturating_sub(1), effort))
        };
        let number = self.below(10);
        Some(match cx.library.types.get(ty).clone() {
            Type::Int(int) => {
                let sign = if int.is_signed() && self.below(3) == 0 {
                    -1
                } else {
                    1
                };
                cx.library.values.int(Int::wrapping(
                    int,
                    sign * [0, 1, 2, 3, 4, 5, 7, 9, 11, 14][number],
                ))
            }
            Type::Float(float) => cx
                .library
                .values
                .float(Float::new(float, number as f64 * 1.5 - 3.0)),
            Type::Char => cx.library.values.char(char::from(b'a' + number as u8)),
            Type::Str => cx
                .library
                .values
                .str(["", "a", "b", "cd", "efg"][number % 5]),
            Type::Opaque(_) | Type::Fun(..) => cx.library.values.usize(number % 6),
            Type::Tuple(fields) => {
                let fields = all(self, cx, &fields)?;
                cx.library.values.tuple(&fields)
            }
            Type::Seq(element) => {
                let elements = all(self, cx, &vec![element; number % 4 * depth.min(1)])?;
                cx.library.values.seq(&elements)
            }
            Type::Data(_) => {
                let variant = self.pick_variant(cx, ty, depth > 0)?;
                let fields = cx.library.types.fields(ty, variant).to_vec();
                let fields = all(self, cx, &fields)?;
                cx.library.values.ctor(variant, &fields)
            }
        })
    }

    /// Any variant, but leaning towards those that nest, or towards those that end.
    fn pick_variant(&mut self, cx: &mut Base, ty: TypeId, nests: bool) -> Option<Variant> {
        let count = cx.library.types.arguments(ty).len();
        let tries = if !cx.is_unbounded(ty) {
            1
        } else if nests {
            2
        } else {
            6
        };
        let mut variant = None;
        for _ in 0..tries.min(count * 6) {
            let tried = *variant.insert(Variant(self.below(count)));
            if cx.library.types.fields(ty, tried).contains(&ty) == nests {
                break;
            }
        }
        variant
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
