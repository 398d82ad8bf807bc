//! Made-up values, on which terms are told apart.
//!
//! The examples cannot do that job: an arm is often reached by a single one, and later by recursive
//! calls that nobody wrote down. Two terms count as one only if they agree on every sample.

use super::Engine;
use super::evaluate::FAULT;
use crate::eval::Memo;
use crate::flat::mix;
use crate::ordered::Map;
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

impl Engine<'_> {
    /// Truths carry one bit a sample, so telling them apart takes more samples.
    pub(super) fn sample_count(&self) -> usize {
        if self.problem.result == TypeId::BOOL {
            28
        } else {
            14
        }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.samples.draws += 1;
        (mix(mix(0, self.samples.draws), 0) >> 24) as usize % bound
    }

    /// Some value of `ty`.
    pub(super) fn draw(&mut self, ty: TypeId) -> ValueId {
        let pool = match self.samples.pools.get(&ty) {
            Some(pool) => pool.clone(),
            None => self.fill_pool(ty),
        };
        self.steps += 1;
        if pool.is_empty() {
            FAULT
        } else {
            pool[self.below(pool.len())]
        }
    }

    /// Some value of `ty`, and the same one whenever `call` is the same in one sample.
    pub(super) fn imagine(&mut self, ty: TypeId, call: ValueId) -> ValueId {
        let tag = Variant(ty.0 as usize * self.sample_count() + self.samples.current);
        let key = self.library.values.wrap(tag, call);
        self.samples.imagined.get(key).unwrap_or_else(|| {
            let value = self.draw(ty);
            self.samples.imagined.insert(key, value);
            value
        })
    }

    fn fill_pool(&mut self, ty: TypeId) -> Rc<[ValueId]> {
        let mut pool = Vec::new();
        for attempt in 0..POOL * 3 {
            let value = if attempt % 3 == 2 {
                self.pick_seen(ty)
            } else {
                self.invent(ty, 1 + attempt % 4, &mut 40)
            };
            pool.extend(value.filter(|value| !pool.contains(value)));
            if pool.len() == POOL {
                break;
            }
        }
        if pool.is_empty() {
            pool.extend(self.evidence.seen.get(&ty).into_iter().flatten().take(POOL));
        }
        self.samples.pools.entry(ty).or_insert(pool.into()).clone()
    }

    fn pick_seen(&mut self, ty: TypeId) -> Option<ValueId> {
        let at = self.below(self.evidence.seen.get(&ty)?.len());
        let value = self.evidence.seen[&ty][at];
        let is_plain = !matches!(self.library.types.get(ty), Type::Opaque(_) | Type::Fun(..));
        (is_plain && self.library.values.size(value) <= LARGEST_DRAWN).then_some(value)
    }

    /// A random value that stops growing at `depth`, unless making one takes more than `effort`.
    fn invent(&mut self, ty: TypeId, depth: usize, effort: &mut usize) -> Option<ValueId> {
        self.steps += 2;
        *effort = effort.checked_sub(1)?;
        let mut all = |this: &mut Self, tys: &[TypeId]| {
            tys.iter()
                .try_map_vec(|&ty| this.invent(ty, depth.saturating_sub(1), effort))
        };
        let number = self.below(10);
        Some(match self.library.types.get(ty).clone() {
            Type::Int(int) => {
                let sign = if int.is_signed() && self.below(3) == 0 {
                    -1
                } else {
                    1
                };
                self.library.values.int(Int::wrapping(
                    int,
                    sign * [0, 1, 2, 3, 4, 5, 7, 9, 11, 14][number],
                ))
            }
            Type::Float(float) => self
                .library
                .values
                .float(Float::new(float, number as f64 * 1.5 - 3.0)),
            Type::Char => self.library.values.char(char::from(b'a' + number as u8)),
            Type::Str => self
                .library
                .values
                .str(["", "a", "b", "cd", "efg"][number % 5]),
            Type::Opaque(_) | Type::Fun(..) => self.library.values.usize(number % 6),
            Type::Tuple(fields) => {
                let fields = all(self, &fields)?;
                self.library.values.tuple(&fields)
            }
            Type::Seq(element) => {
                let elements = all(self, &vec![element; number % 4 * depth.min(1)])?;
                self.library.values.seq(&elements)
            }
            Type::Data(_) => {
                let variant = self.pick_variant(ty, depth > 0)?;
                let fields = self.library.types.fields(ty, variant).to_vec();
                let fields = all(self, &fields)?;
                self.library.values.ctor(variant, &fields)
            }
        })
    }

    /// Any variant, but leaning towards those that nest, or towards those that end.
    fn pick_variant(&mut self, ty: TypeId, nests: bool) -> Option<Variant> {
        let count = self.library.types.arguments(ty).len();
        let tries = if !self.is_unbounded(ty) {
            1
        } else if nests {
            2
        } else {
            6
        };
        let mut variant = None;
        for _ in 0..tries.min(count * 6) {
            let tried = *variant.insert(Variant(self.below(count)));
            if self.library.types.fields(ty, tried).contains(&ty) == nests {
                break;
            }
        }
        variant
    }
}
