//! Random values of a type of the calculus.

use fastrand::Rng;
use unstub_core::{
    Float, Int, IntType, Library, Literal, Type, TypeId, Value, ValueId, Values, Variant,
};
use unstub_print::model::{Model, RustType};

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

/// `value` as Rust holds it: with the items of each map and set in order, and each key once.
#[allow(dead_code, reason = "the test of expansions has no maps")]
pub fn normalized(model: &Model, values: &mut Values, value: ValueId, ty: &RustType) -> ValueId {
    let (ty, old) = (ty.peeled(), values.parts(value).to_vec());
    let variant = match values.get(value) {
        Value::Ctor(variant, _) => variant,
        _ => Variant(0),
    };
    let types = match ty {
        _ if old.is_empty() => return value,
        RustType::Adt(id, arguments) => model.field_types(*id, arguments, variant.0),
        RustType::Tuple(types) => types.clone(),
        _ => vec![ty.item().expect("nothing else has parts").clone(); old.len()],
    };
    let parts = old.iter().zip(&types);
    let mut parts: Vec<_> = parts
        .map(|(&part, ty)| normalized(model, values, part, ty))
        .collect();
    if let Some(kind) = ty.collection().filter(|kind| kind.is_keyed()) {
        let key = |item| {
            if kind.is_map() {
                values.parts(item)[0]
            } else {
                item
            }
        };
        parts.reverse();
        parts.sort_by(|&a, &b| values.compare(key(a), key(b)));
        parts.dedup_by_key(|item| key(*item));
    }
    match ty {
        RustType::Adt(..) => values.ctor(variant, &parts),
        RustType::Tuple(_) => values.tuple(&parts),
        _ => values.seq(&parts),
    }
}
