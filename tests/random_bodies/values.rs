//! Random values of a type of the calculus.

use fastrand::Rng;
use unstub_core::{Float, Int, IntType, Library, Literal, Type, TypeId, ValueId, Variant};

/// Texts that would break out of a string or a format string if they were not escaped.
const TEXTS: [&str; 6] = ["", "a", "b", "{}", "\"{a}\\", "é\n"];

/// A constant of a scalar type. A type parameter stands for `u8`.
pub fn literal(rng: &mut Rng, ty: &Type) -> Literal {
    match *ty {
        Type::Int(int) => Literal::Int(Int::wrapping(
            int,
            rng.i128(if int.is_signed() { -2..4 } else { 0..6 }),
        )),
        Type::Float(float) => Literal::Float(Float::new(float, f64::from(rng.i8(-4..8)) / 2.0)),
        Type::Char => Literal::Char(['a', 'b', '\'', '{'][rng.usize(..4)]),
        Type::Str => Literal::Str(TEXTS[rng.usize(..TEXTS.len())].into()),
        _ => literal(rng, &Type::Int(IntType::U8)),
    }
}

/// A value with at most `depth` levels of recursion. No first variant may be recursive.
pub fn random(rng: &mut Rng, library: &mut Library, ty: TypeId, depth: u32) -> ValueId {
    let shape = library.types.get(ty).clone();
    let variant = match shape {
        Type::Data(_) if depth > 0 || !library.types.is_recursive(ty) => {
            rng.usize(..library.types.arguments(ty).len())
        }
        _ => 0,
    };
    let parts = match &shape {
        Type::Tuple(items) => items.clone(),
        Type::Seq(element) => vec![*element; rng.usize(..=depth as usize)],
        _ => library.types.fields(ty, Variant(variant)).to_vec(),
    };
    let parts: Vec<_> = parts
        .into_iter()
        .map(|part| random(rng, library, part, depth.saturating_sub(1)))
        .collect();
    match shape {
        Type::Tuple(_) => library.values.tuple(&parts),
        Type::Seq(_) => library.values.seq(&parts),
        Type::Data(_) => library.values.ctor(Variant(variant), &parts),
        scalar => library.values.literal(&literal(rng, &scalar)),
    }
}
