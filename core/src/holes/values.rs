//! The values that an unknown call might give.

use crate::inputs::parts::{self, Part};
use crate::{
    Collect, Float, Int, Library, Literal, Type, TypeId, Types, Value, ValueId, Values, Variant,
};

const MOST_FINITE: usize = 40;
/// A longer sequence has too many subsequences to try.
const LONGEST_CUT: usize = 5;
const MOST_EDITED_PARTS: usize = 16;

/// One of two plain values of a type, which differ if they can.
pub fn probe(library: &mut Library, ty: TypeId, which: usize) -> Option<ValueId> {
    probe_within(library, ty, which, 4)
}

fn probe_within(library: &mut Library, ty: TypeId, which: usize, depth: u32) -> Option<ValueId> {
    let all = |library: &mut Library, types: &[TypeId]| {
        let depth = depth.checked_sub(u32::from(!types.is_empty()))?;
        (types.iter()).try_map_vec(|&ty| probe_within(library, ty, which, depth))
    };
    let literal = match library.types.get(ty).clone() {
        Type::Int(int) => Literal::Int(Int::wrapping(int, 1 + which as i128)),
        Type::Float(float) => Literal::Float(Float::new(float, 1.0 + which as f64)),
        Type::Char => Literal::Char(['\u{1}', '\u{2}'][which]),
        Type::Str => Literal::Str(["\u{1}", "\u{2}\u{2}"][which].into()),
        Type::Opaque(_) => return Some(library.values.foreign(["", "?"][which])),
        Type::Fun(..) => return None,
        Type::Tuple(fields) => return all(library, &fields).map(|it| library.values.tuple(&it)),
        Type::Seq(element) => {
            let elements = all(library, &vec![element; which]).unwrap_or_default();
            return Some(library.values.seq(&elements));
        }
        Type::Data(_) => {
            let count = library.types.arguments(ty).len();
            return (0..count).find_map(|at| {
                let variant = Variant((at + which) % count);
                let fields = library.types.fields(ty, variant).to_vec();
                all(library, &fields).map(|fields| library.values.ctor(variant, &fields))
            });
        }
    };
    Some(library.values.literal(&literal))
}

/// For a number, another that does not come through `% 8`, `min` or `abs` as it is.
pub fn far(values: &mut Values, probe: ValueId) -> Option<ValueId> {
    let Value::Int(int) = values.get(probe) else {
        return None;
    };
    let ty = int.ty();
    Some(values.int(if ty.is_signed() {
        ty.min_value()
    } else {
        ty.max_value()
    }))
}

/// For a number, its neighbours.
pub fn beside(values: &mut Values, value: ValueId) -> Vec<ValueId> {
    let Value::Int(int) = values.get(value) else {
        return Vec::new();
    };
    let near = [-1, 1].map(|by| Int::new(int.ty(), int.bits().wrapping_add(by)));
    near.into_iter().flatten().map_vec(|it| values.int(it))
}

/// Every value of a type, if it has few.
pub fn every(types: &Types, values: &mut Values, ty: TypeId) -> Option<Vec<ValueId>> {
    let product = |values: &mut Values, fields: &[TypeId]| {
        let mut rows = vec![Vec::new()];
        for &field in fields {
            let column =
                every(types, values, field).filter(|it| it.len() * rows.len() <= MOST_FINITE)?;
            let longer =
                |row: &Vec<ValueId>| column.iter().map_vec(|&it| [row, &[it][..]].concat());
            rows = rows.iter().flat_map(longer).collect_vec();
        }
        Some(rows)
    };
    match types.get(ty) {
        Type::Tuple(fields) => Some(
            product(values, fields)?
                .iter()
                .map_vec(|it| values.tuple(it)),
        ),
        Type::Data(_) if !types.is_recursive(ty) => {
            let mut all = Vec::new();
            for variant in (0..types.arguments(ty).len()).map(Variant) {
                let rows = product(values, types.fields(ty, variant))?;
                all.extend(rows.iter().map(|row| values.ctor(variant, row)));
            }
            (all.len() <= MOST_FINITE).then_some(all)
        }
        _ => None,
    }
}

/// Values of `ty` that are made from `material` by one step at most.
pub fn near(library: &mut Library, ty: TypeId, material: &[Part], found: &mut Vec<ValueId>) {
    let of_type = |ty| {
        material
            .iter()
            .filter(move |it| it.ty == ty)
            .map(|it| it.value)
    };
    let own = of_type(ty).take(4).collect_vec();
    found.extend(of_type(ty));
    let values = &mut library.values;
    match library.types.get(ty).clone() {
        Type::Int(kind) => {
            let number = |part: &Part| match values.get(part.value) {
                Value::Int(int) => Some(int.bits()),
                _ => measure(values, part.value).map(|it| it as i128),
            };
            let seen = material.iter().filter_map(number).take(4).collect_vec();
            let mut numbers = seen.iter().copied().chain(0..=2).collect_vec();
            for operation in [
                i128::checked_div,
                i128::checked_rem,
                i128::checked_sub,
                i128::checked_add,
                i128::checked_mul,
            ] {
                let pairs = seen.iter().flat_map(|&a| seen.iter().map(move |&b| (a, b)));
                numbers.extend(pairs.filter_map(|(a, b)| operation(a, b)));
            }
            numbers.extend(-1..=8);
            // What rounds a number lands near it.
            numbers.extend(
                seen.iter()
                    .take(1)
                    .flat_map(|it| (-8..=16).map(|by| it.wrapping_add(by))),
            );
            let ints = numbers.into_iter().filter_map(|it| Int::new(kind, it));
            found.extend(ints.map(|int| values.int(int)));
        }
        Type::Str => {
            for &whole in &own {
                let Value::Str(text) = values.get(whole) else {
                    continue;
                };
                let reversed = text.chars().rev().collect();
                let forms = [
                    text.trim().into(),
                    text.to_lowercase(),
                    text.to_uppercase(),
                    reversed,
                ];
                found.extend(forms.iter().map(|form| values.str(form)));
            }
        }
        Type::Seq(element) => {
            for &whole in &own {
                let items = values.parts(whole).to_vec();
                let mut forms = vec![items.iter().rev().copied().collect_vec(), items.clone()];
                crate::ordered::Sort::order_by(&mut forms[1][..], |a, b| values.compare(*a, *b));
                forms.push(forms[1].iter().rev().copied().collect_vec());
                for mask in 0..if items.len() <= LONGEST_CUT {
                    1 << items.len()
                } else {
                    1
                } {
                    let kept = (0..items.len().min(LONGEST_CUT)).filter(|at| mask >> at & 1 == 1);
                    forms.push(kept.map_vec(|at| items[at]));
                }
                for new in of_type(element).take(2) {
                    let with = |at| [&items[..at], &[new], &items[at..]].concat();
                    forms.extend((0..=items.len().min(8)).map(with));
                }
                forms.extend(own.iter().map(|&it| [&items, values.parts(it)].concat()));
                found.extend(forms.iter().map(|form| values.seq(form)));
            }
        }
        Type::Data(_) | Type::Tuple(_) => {
            for &whole in own.iter().take(1) {
                edits(library, ty, whole, material, found);
            }
            pairs(library, ty, material, found);
            for variant in (0..library.types.arguments(ty).len()).map(Variant) {
                let mut inner = Vec::new();
                match *library.types.fields(ty, variant) {
                    [] => found.push(library.values.ctor(variant, &[])),
                    [field] if !library.types.is_recursive(field) => {
                        near(library, field, material, &mut inner);
                    }
                    [field] => inner.extend(of_type(field)),
                    _ => {}
                }
                found.extend(inner.iter().map(|&it| library.values.ctor(variant, &[it])));
            }
        }
        _ => {}
    }
}

/// The values of a product of two fields, each near the material.
fn pairs(library: &mut Library, ty: TypeId, material: &[Part], found: &mut Vec<ValueId>) {
    const MOST_A_FIELD: usize = 12;
    let Some(&[first, second]) = library
        .types
        .projections(ty)
        .filter(|_| !library.types.is_recursive(ty))
    else {
        return;
    };
    let [firsts, seconds] = [first, second].map(|field| {
        let mut all = Vec::new();
        near(library, field, material, &mut all);
        distinct(all, MOST_A_FIELD)
    });
    for &first in &firsts {
        found.extend(seconds.iter().map(|&second| match library.types.get(ty) {
            Type::Tuple(_) => library.values.tuple(&[first, second]),
            _ => library.values.ctor(Variant(0), &[first, second]),
        }));
    }
}

/// The first `most` different values.
pub fn distinct(values: Vec<ValueId>, most: usize) -> Vec<ValueId> {
    let mut seen = crate::ordered::Set::new();
    values
        .into_iter()
        .filter(|value| seen.insert(*value))
        .take(most)
        .collect_vec()
}

/// `whole` with one part exchanged for another, or given another constructor.
fn edits(
    library: &mut Library,
    ty: TypeId,
    whole: ValueId,
    material: &[Part],
    found: &mut Vec<ValueId>,
) {
    let inside = parts::of(library, &[ty], &[whole], &[]);
    let Library { types, values, .. } = library;
    for (index, part) in inside.iter().enumerate().take(MOST_EDITED_PARTS) {
        let alike = material.iter().filter(|it| it.ty == part.ty);
        let mut others = alike.take(4).map_vec(|it| it.value);
        if let Value::Ctor(own, fields) = values.get(part.value) {
            let arguments = types.arguments(part.ty);
            let same =
                (0..arguments.len()).filter(|&it| Some(&arguments[it]) == arguments.get(own.0));
            others.extend(same.take(4).map(|it| values.wrap(Variant(it), fields)));
        }
        let changed = |new| parts::replace(values, &[whole], &inside, index, new)[0];
        found.extend(others.into_iter().map(changed));
    }
}

/// The sequence of a text's characters. Any other value stays as it is.
pub fn letters(values: &mut Values, value: ValueId) -> ValueId {
    let Value::Str(text) = values.get(value) else {
        return value;
    };
    let letters = text.to_owned().chars().map_vec(|it| values.char(it));
    values.seq(&letters)
}

/// A number itself, a character's code, or a length.
pub fn measure(values: &Values, value: ValueId) -> Option<f64> {
    match values.get(value) {
        Value::Int(int) => Some(int.bits() as f64),
        Value::Float(float) => Some(float.get()),
        Value::Char(letter) => Some(f64::from(letter as u32)),
        Value::Str(text) => Some(text.len() as f64),
        Value::Seq(items) => Some(items.len() as f64),
        _ => None,
    }
}

/// The paths to the innermost parts that hold all that differs there between two values.
pub fn differences(
    values: &Values,
    [first, second]: [ValueId; 2],
    probes: [ValueId; 2],
    path: &mut Vec<usize>,
    found: &mut Vec<Vec<usize>>,
) {
    let (left, right) = (values.parts(first), values.parts(second));
    let is_alike = match (values.get(first), values.get(second)) {
        _ if first == second => return,
        _ if [first, second] == probes => false,
        (Value::Ctor(one, _), Value::Ctor(other, _)) => one == other,
        _ => left.len() == right.len() && !left.is_empty(),
    };
    if !is_alike {
        return found.push(path.clone());
    }
    for (at, (&left, &right)) in left.iter().zip(right).enumerate() {
        path.push(at);
        differences(values, [left, right], probes, path, found);
        path.pop();
    }
}

pub fn at(values: &Values, value: ValueId, path: &[usize]) -> Option<ValueId> {
    (path.iter()).try_fold(value, |whole, &at| values.parts(whole).get(at).copied())
}

/// What would give `wanted`, if the two `probes` gave these `results` by being copied, set into
/// a text or a sequence, or scaled and shifted.
pub fn inverse(
    values: &mut Values,
    probes: [ValueId; 2],
    results: [ValueId; 2],
    wanted: ValueId,
) -> Vec<ValueId> {
    if probes == results {
        return vec![wanted];
    }
    let mut found = Vec::new();
    if let [Value::Str(first), Value::Str(second), Value::Str(wanted)] =
        [results[0], results[1], wanted].map(|it| values.get(it))
        && let Some(middle) = between(first.as_bytes(), second.as_bytes(), wanted.as_bytes())
        && let Ok(middle) = String::from_utf8(middle.to_vec())
    {
        let literal = match values.get(probes[0]) {
            Value::Str(_) => Some(Literal::Str(middle.into())),
            Value::Char(_) => middle.parse().ok().map(Literal::Char),
            Value::Int(int) => {
                (middle.parse().ok().and_then(|it| Int::new(int.ty(), it))).map(Literal::Int)
            }
            _ => None,
        };
        found.extend(literal.map(|literal| values.literal(&literal)));
    } else if let [
        Value::Seq(_),
        Value::Seq(first),
        Value::Seq(second),
        Value::Seq(wanted),
    ] = [probes[0], results[0], results[1], wanted].map(|it| values.get(it))
        && let Some(middle) = between(first, second, wanted).map(<[_]>::to_vec)
    {
        found.push(values.seq(&middle));
    }
    if let [Some(first), Some(second), Some(goal)] =
        [results[0], results[1], wanted].map(|it| measure(values, it))
        && first != second
    {
        let number = 1.0 + (goal - first) / (second - first);
        let literal = match values.get(probes[0]) {
            Value::Int(int) => Int::new(int.ty(), number.round() as i128).map(Literal::Int),
            Value::Float(float) => Some(Literal::Float(Float::new(float.ty(), number))),
            _ => None,
        };
        found.extend(literal.map(|literal| values.literal(&literal)));
    }
    found
}

/// `wanted` without the start and the end that the other two share.
fn between<'w, T: PartialEq>(first: &[T], second: &[T], wanted: &'w [T]) -> Option<&'w [T]> {
    let start = first.iter().zip(second).take_while(|(a, b)| a == b).count();
    let ends = first[start..]
        .iter()
        .rev()
        .zip(second[start..].iter().rev());
    let end = ends.take_while(|(a, b)| a == b).count();
    let rest = wanted.strip_prefix(&first[..start])?;
    rest.strip_suffix(&first[first.len() - end..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_is_read_off_a_text_or_a_line_through_two_probes() {
        let values = &mut Library::default().values;
        let probes = [1, 2].map(|it| values.usize(it));
        let [first, second, wanted] = ["<1>", "<2>", "<47>"].map(|it| values.str(it));
        assert_eq!(
            inverse(values, probes, [first, second], wanted),
            [values.usize(47)]
        );
        let [first, second, wanted] = [13, 16, 40].map(|it| values.usize(it));
        assert_eq!(
            inverse(values, probes, [first, second], wanted),
            [values.usize(10)]
        );
    }
}
