//! Small inputs that the examples do not have, the same on every run.

use super::{Input, parts};
use crate::{
    Assertion, ExampleId, Expectation, Float, Int, Library, Problem, Type, TypeId, Value, ValueId,
    Values, Variant,
};
use std::collections::{BTreeMap, BTreeSet};

/// Inputs to draw. Those that repeat are dropped.
const DRAWS: usize = 1_200;
/// The examples to draw on, simplest first.
const MOST_MODELS: usize = 24;
/// An example with more parts than this is no start for a small input.
const LARGEST_VARIED: usize = 80;
const DEEPEST: usize = 4;
const LONGEST: usize = 4;

/// Inputs for `problem`, smallest first. Half are made up, and half are examples with one change.
pub(super) fn inputs(library: &mut Library, problem: &Problem, sealed: &[TypeId]) -> Vec<Input> {
    let mut models = Vec::new();
    for (index, example) in problem.examples.iter().enumerate() {
        let alternatives = example.alternatives.iter().enumerate();
        models.extend(alternatives.map(|(at, assertion)| ((ExampleId(index), at), assertion)));
    }
    sort(library, &problem.params, &mut models, |(_, model)| {
        &model.arguments
    });
    let types = library.types.reachable(&problem.params);
    let all: Vec<_> = models.iter().map(|&(_, assertion)| assertion).collect();
    let common = atoms(library, problem, &types, &all, sealed);

    let mut seen = BTreeSet::new();
    for example in &problem.examples {
        if let [
            Assertion {
                arguments,
                expectation: Expectation::Equal(_),
            },
        ] = &*example.alternatives
        {
            seen.insert(arguments.clone());
        }
    }
    let mut inputs = Vec::new();
    let mut dice = Dice(0);
    models.truncate(MOST_MODELS);
    for &(like, model) in &models {
        // Examples may be at different types, so what is generic comes from one example only.
        let mut pools = atoms(library, problem, &types, &[model], sealed);
        let concrete = common.iter().filter(|(ty, _)| !is_generic(library, **ty));
        pools.extend(concrete.map(|(ty, pool)| (*ty, pool.clone())));
        let mut maker = Maker::new(library, &types, pools, &mut dice);
        let model_parts = parts::of(maker.library, &problem.params, &model.arguments, sealed);
        let mut drawn = vec![model.arguments.clone()];
        for draw in 0..DRAWS / models.len() {
            drawn.extend(match draw % 2 {
                0 if model_parts.len() <= LARGEST_VARIED => {
                    maker.vary(&model.arguments, &model_parts)
                }
                _ => maker.make_up(&problem.params),
            });
        }
        drawn.retain(|arguments| seen.insert(arguments.clone()));
        inputs.extend(drawn.into_iter().map(|arguments| Input { arguments, like }));
    }
    sort(library, &problem.params, &mut inputs, |input| {
        &input.arguments
    });
    inputs
}

/// Puts the smallest arguments first, and among those the ones that make the best examples.
fn sort<T>(
    library: &Library,
    params: &[TypeId],
    items: &mut Vec<T>,
    arguments: impl Fn(&T) -> &[ValueId],
) {
    let rank = |item: T| {
        let parts = parts::of(library, params, arguments(&item), &[]);
        ((parts.len(), coincidences(&library.values, &parts)), item)
    };
    let mut ranked: Vec<_> = items.drain(..).map(rank).collect();
    ranked.sort_by(|(left_rank, left), (right_rank, right)| {
        let pairs = arguments(left).iter().zip(arguments(right));
        pairs.fold(left_rank.cmp(right_rank), |order, (&a, &b)| {
            order.then_with(|| library.values.compare(a, b))
        })
    });
    items.extend(ranked.into_iter().map(|(_, item)| item));
}

/// Counts the scalars that repeat or are trivial. `area(0, 1) == 0` would settle little.
fn coincidences(values: &Values, parts: &[parts::Part]) -> usize {
    let mut seen = BTreeSet::new();
    let is_coincidence = |part: &&parts::Part| {
        let is_trivial = match values.get(part.value) {
            Value::Int(int) => int.bits() < 2,
            Value::Float(float) => float.get() < 2.0,
            Value::Str(text) => text.is_empty(),
            Value::Char(_) => false,
            _ => return false,
        };
        is_trivial || !seen.insert(part.value)
    };
    parts.iter().filter(is_coincidence).count()
}

fn is_generic(library: &Library, ty: TypeId) -> bool {
    let held = library.types.reachable(&[ty]).into_iter();
    held.map(|ty| library.types.get(ty))
        .any(|ty| matches!(ty, Type::Opaque(_) | Type::Fun(..)))
}

/// For each type that is drawn whole, the values to draw from, in order.
fn atoms(
    library: &mut Library,
    problem: &Problem,
    types: &[TypeId],
    assertions: &[&Assertion],
    sealed: &[TypeId],
) -> BTreeMap<TypeId, Vec<ValueId>> {
    let is_atom = |ty: &TypeId| {
        sealed.contains(ty)
            || !matches!(
                library.types.get(*ty),
                Type::Tuple(_) | Type::Data(_) | Type::Seq(_)
            )
    };
    let mut pools: BTreeMap<_, _> = types
        .iter()
        .copied()
        .filter(is_atom)
        .map(|ty| (ty, Vec::new()))
        .collect();
    for assertion in assertions {
        for part in parts::of(library, &problem.params, &assertion.arguments, &[]) {
            pools
                .entry(part.ty)
                .and_modify(|pool| pool.push(part.value));
        }
    }
    for (&ty, pool) in &mut pools {
        widen(library, ty, pool);
        pool.sort_by(|&a, &b| library.values.compare(a, b));
        pool.dedup();
    }
    pools
}

/// Adds the plainest values of a scalar type, and the neighbours of integers, where `<` and `<=`
/// part ways.
fn widen(library: &mut Library, ty: TypeId, pool: &mut Vec<ValueId>) {
    let values = &mut library.values;
    // A type parameter is whatever its example made it.
    let instance = pool.first().and_then(|&value| values.as_literal(value));
    let ty = instance.map_or(ty, |literal| library.types.of_literal(&literal));
    match *library.types.get(ty) {
        Type::Int(int) => {
            let mut numbers = vec![-1, 0, 1, 2, 3, 5];
            for &value in pool.iter() {
                if let Value::Int(number) = values.get(value) {
                    numbers.extend([-1, 1].map(|step| number.bits().wrapping_add(step)));
                }
            }
            let fitting = numbers
                .into_iter()
                .filter_map(|number| Int::new(int, number));
            pool.extend(fitting.map(|number| values.int(number)));
        }
        Type::Float(float) => {
            pool.extend(
                [-1.0, 0.0, 1.0, 2.0, 3.0].map(|number| values.float(Float::new(float, number))),
            );
        }
        Type::Char => pool.extend(['a', 'b'].map(|character| values.char(character))),
        Type::Str => pool.extend(["", "a", "b"].map(|text| values.str(text))),
        _ => {}
    }
}

/// A linear congruential generator, with Knuth's constants.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit.max(1)
    }
}

struct Maker<'m> {
    library: &'m mut Library,
    dice: &'m mut Dice,
    pools: BTreeMap<TypeId, Vec<ValueId>>,
    /// The types that have a value, each with a variant by which making one soon ends.
    ways_out: BTreeMap<TypeId, Variant>,
    /// The stretch of each pool that one input draws from. A short one makes equal values likely.
    window: std::ops::Range<usize>,
    /// The constructors and sequences that may still be chosen freely in one input.
    allowance: usize,
}

impl<'m> Maker<'m> {
    fn new(
        library: &'m mut Library,
        types: &[TypeId],
        pools: BTreeMap<TypeId, Vec<ValueId>>,
        dice: &'m mut Dice,
    ) -> Self {
        let mut maker = Self {
            library,
            dice,
            pools,
            ways_out: BTreeMap::new(),
            window: 0..1,
            allowance: 0,
        };
        loop {
            let open = types.iter().filter(|ty| !maker.ways_out.contains_key(ty));
            let found: Vec<_> = open
                .filter_map(|&ty| Some((ty, maker.way_out(ty)?)))
                .collect();
            if found.is_empty() {
                return maker;
            }
            maker.ways_out.extend(found);
        }
    }

    fn way_out(&self, ty: TypeId) -> Option<Variant> {
        let types = &self.library.types;
        let has_value = match (self.pools.get(&ty), types.get(ty)) {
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
        types.iter().all(|ty| self.ways_out.contains_key(ty))
    }

    fn make_up(&mut self, params: &[TypeId]) -> Option<Vec<ValueId>> {
        let start = self.dice.below(1 << 16);
        self.window = start..start + [2, 3, 1 << 16][self.dice.below(3)];
        let depth = 1 + self.dice.below(DEEPEST);
        let argument = |&ty| {
            self.allowance = 4 * depth;
            self.value(ty, depth)
        };
        params.iter().map(argument).collect()
    }

    fn vary(&mut self, arguments: &[ValueId], parts: &[parts::Part]) -> Option<Vec<ValueId>> {
        let index = self.dice.below(parts.len());
        let part = parts.get(index).filter(|part| !part.is_sealed_in)?;
        (self.window, self.allowance) = (0..1 << 16, 3);
        let value = self.value(part.ty, 2)?;
        Some(parts::replace(
            &mut self.library.values,
            arguments,
            parts,
            index,
            value,
        ))
    }

    fn value(&mut self, ty: TypeId, depth: usize) -> Option<ValueId> {
        let way_out = *self.ways_out.get(&ty)?;
        if let Some(pool) = self.pools.get(&ty) {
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
            let has_elements = is_free && self.can_make(&[element]);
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
        let is_allowed = fields.is_empty() || (is_free && self.can_make(fields));
        self.allowance -= usize::from(is_free && !fields.is_empty());
        let variant = if is_allowed { drawn } else { way_out };
        let fields = self.library.types.fields(ty, variant).to_vec();
        let fields = self.values(&fields, depth)?;
        Some(self.library.values.ctor(variant, &fields))
    }

    fn values(&mut self, types: &[TypeId], depth: usize) -> Option<Vec<ValueId>> {
        types.iter().map(|&ty| self.value(ty, depth)).collect()
    }
}
