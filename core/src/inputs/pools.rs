//! The values that inputs are made from: scalars, functions and whatever else is drawn whole.

use super::parts;
use crate::{Float, Int, IntType, Library, Literal, Type, TypeId, ValueId, Values};

/// One character of each common kind.
const LETTERS: [char; 7] = ['a', 'b', 'o', 'E', '7', ' ', '-'];

/// For each such type that the parameters can hold, its values in order.
#[derive(Clone)]
pub(super) struct Pools(Vec<(TypeId, Vec<ValueId>)>);

impl Pools {
    pub fn new(library: &mut Library, params: &[TypeId], sealed: &[TypeId]) -> Self {
        let mut pools = Vec::new();
        for ty in library.types.reachable(params) {
            let shape = library.types.get(ty);
            if sealed.contains(&ty)
                || !matches!(shape, Type::Tuple(_) | Type::Data(_) | Type::Seq(_))
            {
                let mut pool = Vec::new();
                add_plainest(&mut library.values, shape, &mut pool);
                pools.push((ty, pool));
            }
        }
        Self(pools)
    }

    /// With a wider choice of numbers, which also stand in for whatever has no plainest values.
    pub fn widened(mut self, library: &mut Library) -> Self {
        for (ty, pool) in &mut self.0 {
            let (int, numbers) = match library.types.get(*ty) {
                Type::Int(int) => (*int, [-9, -4, -2, 4, 7, 14]),
                _ if pool.is_empty() => (IntType::Usize, [0, 1, 2, 3, 4, 5]),
                _ => continue,
            };
            for number in numbers {
                add_literal(
                    &mut library.values,
                    pool,
                    Int::new(int, number).map(Literal::Int),
                );
            }
        }
        self
    }

    pub fn of(&self, ty: TypeId) -> Option<&[ValueId]> {
        let (_, pool) = self.0.iter().find(|(known, _)| *known == ty)?;
        Some(pool)
    }

    /// Takes in what an example's arguments hold.
    pub fn gather(&mut self, library: &mut Library, params: &[TypeId], arguments: &[ValueId]) {
        for part in parts::of(library, params, arguments, &[]) {
            let Some((_, pool)) = self.0.iter_mut().find(|(known, _)| *known == part.ty) else {
                continue;
            };
            let values = &mut library.values;
            add(values, pool, part.value);
            let Some(literal) = values.as_literal(part.value) else {
                continue;
            };
            // A type parameter is whatever its example made it.
            let instance = library.types.of_literal(&literal);
            if instance != part.ty {
                add_plainest(values, library.types.get(instance), pool);
            }
            // Next to a number is where `<` and `<=` part ways.
            if let Literal::Int(int) = literal {
                for step in [-1, 1] {
                    add_literal(
                        values,
                        pool,
                        Int::new(int.ty(), int.bits().wrapping_add(step)).map(Literal::Int),
                    );
                }
            }
        }
    }

    /// Examples may be at different types, so what is generic has to come from just one.
    pub fn at_the_types_of(
        &self,
        library: &mut Library,
        params: &[TypeId],
        arguments: &[ValueId],
    ) -> Self {
        let mut pools = self.clone();
        for (ty, pool) in &mut pools.0 {
            if is_generic(library, *ty) {
                pool.clear();
            }
        }
        pools.gather(library, params, arguments);
        pools
    }
}

fn is_generic(library: &Library, ty: TypeId) -> bool {
    let held = library.types.reachable(&[ty]).into_iter();
    held.map(|ty| library.types.get(ty))
        .any(|ty| matches!(ty, Type::Opaque(_) | Type::Fun(..)))
}

fn add_plainest(values: &mut Values, ty: &Type, pool: &mut Vec<ValueId>) {
    for (number, character) in [-1, 0, 1, 2, 3, 5, 10].into_iter().zip(LETTERS) {
        let letter = char::from(b'a' + u8::from(number > 1));
        let literal = match *ty {
            Type::Int(int) => Int::new(int, number).map(Literal::Int),
            Type::Float(float) => Some(Literal::Float(Float::new(float, number as f64))),
            Type::Char => Some(Literal::Char(character)),
            Type::Str if number == 0 => Some(Literal::Str("".into())),
            Type::Str => Some(Literal::Str(letter.to_string().into())),
            _ => None,
        };
        add_literal(values, pool, literal);
    }
}

fn add_literal(values: &mut Values, pool: &mut Vec<ValueId>, literal: Option<Literal>) {
    if let Some(literal) = literal {
        let value = values.literal(&literal);
        add(values, pool, value);
    }
}

fn add(values: &Values, pool: &mut Vec<ValueId>, value: ValueId) {
    if let Err(place) = pool.binary_search_by(|&known| values.compare(known, value)) {
        pool.insert(place, value);
    }
}
