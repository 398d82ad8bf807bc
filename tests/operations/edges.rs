//! Rust types for those of the calculus, and the values at their edges.

use fastrand::Rng;
use unstub_core::{Float, Int, Library, Type, TypeId, Types, ValueId};

const TEXTS: [&str; 16] = [
    "",
    "a",
    " ",
    "A",
    "aa",
    "aaa, a",
    " Éß a\tb\n",
    "1",
    "-12",
    "+7",
    "300",
    "1.5",
    "fF",
    "a\r\nb\n\n",
    "ßa",
    "101",
];
const CHARS: [char; 10] = ['a', 'Z', '0', '9', 'f', ' ', '\u{a0}', '!', 'ß', '٣'];
const FLOATS: [f64; 8] = [0.0, 1.0, -1.5, 2.5, 0.125, 300.75, -7.0, 1e30];

/// A way to write `ty`, which borrows now and then if it `may`, and a value of it.
pub fn spell(rng: &mut Rng, types: &Types, ty: TypeId, may: bool) -> (String, String) {
    let borrows = may && rng.bool();
    let parts: Vec<_> = types
        .parts(ty)
        .into_iter()
        .map(|part| spell(rng, types, part, may))
        .collect();
    let (name, value) = match (types.get(ty), &parts[..]) {
        (Type::Int(int), _) => (int.name(), "1"),
        (Type::Float(float), _) => (float.name(), "1.0"),
        (Type::Char, _) => ("char", "'a'"),
        (Type::Str, _) if borrows => ("&'a str", "\"\""),
        (Type::Str, _) => ("String", "String::new()"),
        (Type::Seq(_), [item]) if borrows => return (format!("&'a [{}]", item.0), "&[]".into()),
        (Type::Seq(_), [item]) => return (format!("Vec<{}>", item.0), "vec![]".into()),
        (Type::Tuple(_), [a, b]) => {
            return (format!("({}, {})", a.0, b.0), format!("({}, {})", a.1, b.1));
        }
        (_, [item]) => return (format!("Option<{}>", item.0), "None".into()),
        _ if ty == TypeId::BOOL => ("bool", "true"),
        _ => ("std::cmp::Ordering", "std::cmp::Ordering::Less"),
    };
    (name.into(), value.into())
}

pub fn value(rng: &mut Rng, library: &mut Library, ty: TypeId) -> ValueId {
    let (shape, inner) = (library.types.get(ty).clone(), library.types.parts(ty));
    let parts = match shape {
        Type::Seq(item) => vec![item; rng.usize(..6)],
        Type::Data(_) if rng.u8(..4) == 0 => Vec::new(),
        _ => inner,
    };
    let parts: Vec<_> = parts
        .into_iter()
        .map(|part| value(rng, library, part))
        .collect();
    let values = &mut library.values;
    match shape {
        Type::Int(int) => values.int(match rng.u8(..10) {
            0 => int.min_value(),
            1 => int.max_value(),
            2 => Int::wrapping(int, rng.i128(-130..130)),
            _ => Int::wrapping(int, rng.i128(-i128::from(int.is_signed())..5)),
        }),
        Type::Float(float) => values.float(Float::new(float, FLOATS[rng.usize(..FLOATS.len())])),
        Type::Char => values.char(CHARS[rng.usize(..CHARS.len())]),
        Type::Str => values.str(TEXTS[rng.usize(..TEXTS.len())]),
        Type::Seq(_) => values.seq(&parts),
        Type::Tuple(_) => values.tuple(&parts),
        _ if ty == TypeId::BOOL => ValueId::bool(rng.bool()),
        _ => values.option(parts.first().copied()),
    }
}
