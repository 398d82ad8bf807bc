//! Well-typed values, made by a fixed series of throws.

use super::parts;
use super::pools::Pools;
use crate::{Collect, Library, Type, TypeId, Types, Value, ValueId, Variant};

const DEEPEST: usize = 4;
const LONGEST: usize = 4;

/// A linear congruential generator, with Knuth's constants.
#[derive(Default)]
pub struct Dice(u64);

impl Dice {
    #[inline(always)]
    pub fn below(&mut self, limit: usize) -> usize {
        // Widening cannot overflow, and unlike `wrapping_mul` it is no call when unoptimized.
        self.0 = (self.0 as u128 * 6_364_136_223_846_793_005 + 1_442_695_040_888_963_407) as u64;
        (self.0 >> 33) as usize % if limit == 0 { 1 } else { limit }
    }
}

/// What the values of one example's types are made from.
pub struct Stock {
    pools: Pools,
    /// The types that have a value, each with a variant by which making one soon ends.
    ways_out: Vec<(TypeId, Variant)>,
}

pub struct Maker<'m> {
    library: &'m mut Library,
    dice: &'m mut Dice,
    stock: &'m Stock,
    /// The stretch of each pool that one input draws from. A short one makes equal values likely.
    window: std::ops::Range<usize>,
    /// The constructors and sequences that may still be chosen freely in one input.
    allowance: usize,
}

impl Stock {
    /// For values that no user's code looks inside, so that numbers can stand for whatever is generic.
    pub fn plain(library: &mut Library, ty: TypeId) -> Self {
        let pools = Pools::new(library, &[ty], &[]).widened(library);
        Self::new(&library.types, &[ty], pools)
    }

    pub(super) fn new(types: &Types, params: &[TypeId], pools: Pools) -> Self {
        let mut stock = Self {
            pools,
            ways_out: Vec::new(),
        };
        let mut open = types.reachable(params);
        loop {
            let before = open.len();
            open.retain(|&ty| {
                let found = stock.find_way_out(types, ty);
                stock.ways_out.extend(found.map(|variant| (ty, variant)));
                found.is_none()
            });
            if open.len() == before {
                return stock;
            }
        }
    }

    fn way_out(&self, ty: TypeId) -> Option<Variant> {
        let (_, variant) = self.ways_out.iter().find(|(known, _)| *known == ty)?;
        Some(*variant)
    }

    fn find_way_out(&self, types: &Types, ty: TypeId) -> Option<Variant> {
        let has_value = match (self.pools.of(ty), types.get(ty)) {
            (Some(pool), _) => !pool.is_empty(),
            (_, Type::Tuple(fields)) => self.can_make(fields),
            (_, Type::Data(_)) => {
                let mut variants = (0..types.arguments(ty).len()).map(Variant);
                return variants.find(|&variant| self.can_make(types.fields(ty, variant)));
            }
            _ => true,
        };
        has_value.then_some(Variant(0))
    }

    fn can_make(&self, types: &[TypeId]) -> bool {
        types.iter().all(|&ty| self.way_out(ty).is_some())
    }
}

impl<'m> Maker<'m> {
    pub fn new(library: &'m mut Library, stock: &'m Stock, dice: &'m mut Dice) -> Self {
        Self {
            library,
            dice,
            stock,
            window: 0..1,
            allowance: 0,
        }
    }

    pub fn make_up(&mut self, params: &[TypeId]) -> Option<Vec<ValueId>> {
        let start = self.dice.below(1 << 16);
        self.window = start..start + [2, 3, 1 << 16][self.dice.below(3)];
        self.arguments(params)
    }

    pub fn make_tiny(&mut self, params: &[TypeId]) -> Option<Vec<ValueId>> {
        self.window = 0..4;
        self.arguments(params)
    }

    fn arguments(&mut self, params: &[TypeId]) -> Option<Vec<ValueId>> {
        let depth = 1 + self.dice.below(DEEPEST);
        let argument = |&ty| {
            self.allowance = 4 * depth;
            self.value(ty, depth)
        };
        params.iter().try_map_vec(argument)
    }

    /// One value that stops growing at `depth`. At none it is the least, such as 0 or an empty list.
    pub fn sample(&mut self, ty: TypeId, depth: usize) -> Option<ValueId> {
        (self.window, self.allowance) = (0..1 + (depth << 16), 4 * depth);
        self.value(ty, depth)
    }

    pub fn vary(&mut self, arguments: &[ValueId], parts: &[parts::Part]) -> Option<Vec<ValueId>> {
        let index = self.dice.below(parts.len());
        let part = parts.get(index).filter(|part| !part.is_sealed_in)?;
        (self.window, self.allowance) = (0..1 << 16, 3);
        // A tie, or a repeated key, is where many near rivals part ways.
        let twins = parts
            .iter()
            .filter(|twin| twin.ty == part.ty && twin.value != part.value)
            .collect_vec();
        let twin = twins.get(self.dice.below(3 * twins.len()));
        let value = match (twin, self.library.values.get(part.value)) {
            (Some(twin), _) => twin.value,
            (_, Value::Str(text)) if !text.is_empty() && self.dice.below(4) > 0 => {
                let mut letters = text.chars().collect_vec();
                let [at, from] = [(); 2].map(|()| self.dice.below(letters.len()));
                match self.dice.below(5) {
                    0 => letters.truncate(at),
                    1 => drop(letters.remove(at)),
                    2 => letters.swap(at, from),
                    3 => letters.insert(at, letters[from]),
                    _ => letters[at] = ['a', 'E', '7', ' '][self.dice.below(4)],
                }
                self.library.values.str(&String::from_iter(letters))
            }
            _ => self.value(part.ty, 2)?,
        };
        Some(parts::replace(
            &mut self.library.values,
            arguments,
            parts,
            index,
            value,
        ))
    }

    fn value(&mut self, ty: TypeId, depth: usize) -> Option<ValueId> {
        let way_out = self.stock.way_out(ty)?;
        if let Some(pool) = self.stock.pools.of(ty) {
            let index = self.window.start + self.dice.below(self.window.len());
            return Some(pool[index % pool.len()]);
        }
        if let Some(fields) = self.library.types.projections(ty).map(<[_]>::to_vec) {
            let fields = self.values(&fields, depth)?;
            return Some(match self.library.types.get(ty) {
                Type::Tuple(_) => self.library.values.tuple(&fields),
                _ => self.library.values.ctor(way_out, &fields),
            });
        }
        let is_free = depth > 0 && self.allowance > 0;
        let depth = depth.saturating_sub(1);
        if let Type::Seq(element) = *self.library.types.get(ty) {
            let has_elements = is_free && self.stock.can_make(&[element]);
            let length = if has_elements {
                self.dice.below(LONGEST + 1)
            } else {
                0
            };
            self.allowance -= usize::from(is_free);
            let elements = self.values(&vec![element; length], depth)?;
            return Some(self.library.values.seq(&elements));
        }
        let drawn = Variant(self.dice.below(self.library.types.arguments(ty).len()));
        let fields = self.library.types.fields(ty, drawn);
        let is_allowed = fields.is_empty() || (is_free && self.stock.can_make(fields));
        self.allowance -= usize::from(is_free && !fields.is_empty());
        let variant = if is_allowed { drawn } else { way_out };
        let fields = self.library.types.fields(ty, variant).to_vec();
        let fields = self.values(&fields, depth)?;
        Some(self.library.values.ctor(variant, &fields))
    }

    fn values(&mut self, types: &[TypeId], depth: usize) -> Option<Vec<ValueId>> {
        types.iter().try_map_vec(|&ty| self.value(ty, depth))
    }
}
