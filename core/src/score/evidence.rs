//! What the examples' results take to write down with no program: the chance of fitting them by luck.

use super::{Bits, literal};
use crate::{Collect, Expectation, Library, Literal, Problem, Type, TypeId, Value, ValueId};

/// More than any program costs, so there is no need to count on.
const PLENTY: Bits = Bits::whole(2000);

/// The bits of the examples' results.
pub fn evidence(library: &Library, problem: &Problem) -> Bits {
    let (mut results, mut conditions) = (Vec::new(), 0);
    for example in &problem.examples {
        if let [claim] = &example.alternatives[..] {
            match claim.expectation {
                Expectation::Equal(result) => results.push((&claim.arguments[..], result)),
                Expectation::Differ(_) => {}
                _ => conditions += 1,
            }
        }
    }
    Bits::whole(conditions) + of_results(library, &problem.params, problem.result, &results)
}

/// The bits of results of type `ty`, where each may copy from its arguments or repeat an earlier one.
pub fn of_results(
    library: &Library,
    params: &[TypeId],
    ty: TypeId,
    results: &[(&[ValueId], ValueId)],
) -> Bits {
    let (mut bits, mut earlier) = (Bits(0), Vec::new());
    for &(arguments, result) in results {
        if bits > PLENTY {
            break;
        }
        if earlier.contains(&(arguments, result)) {
            continue;
        }
        let mut writer = Writer {
            library,
            parts: Vec::new(),
            last: 0,
        };
        for (&argument, &ty) in arguments.iter().zip(params) {
            writer.gather(argument, ty);
        }
        let repeats = earlier.iter().filter(|(_, known)| *known == result).count();
        let repeated = Bits::share(repeats as u64, earlier.len() as u64 + 1);
        let written = writer.write(result, ty);
        bits += if repeats > 0 {
            written.min(repeated)
        } else {
            written
        };
        earlier.push((arguments, result));
    }
    bits
}

struct Writer<'w> {
    library: &'w Library,
    /// The input and all that it holds, in order.
    parts: Vec<(ValueId, TypeId)>,
    /// The part that was copied last. Its neighbours are the likeliest to follow.
    last: usize,
}

impl Writer<'_> {
    const MOST_PARTS: usize = 300;

    fn inside(&self, value: ValueId, ty: TypeId) -> Vec<(ValueId, TypeId)> {
        let Library { types, values, .. } = self.library;
        let parts = values.parts(value).iter().copied();
        match (types.get(ty), values.get(value)) {
            (Type::Seq(element), _) => parts.map_vec(|part| (part, *element)),
            (Type::Tuple(fields), _) => parts.zip(fields.iter().copied()).collect_vec(),
            (_, Value::Ctor(variant, _)) => parts
                .zip(types.fields(ty, variant).iter().copied())
                .collect_vec(),
            _ => Vec::new(),
        }
    }

    fn gather(&mut self, value: ValueId, ty: TypeId) {
        if self.parts.len() < Self::MOST_PARTS {
            self.parts.push((value, ty));
            for (part, ty) in self.inside(value, ty) {
                self.gather(part, ty);
            }
        }
    }

    fn write(&mut self, value: ValueId, ty: TypeId) -> Bits {
        let alike = (0..self.parts.len())
            .filter(|&at| self.parts[at].1 == ty)
            .collect_vec();
        let after = alike.partition_point(|&at| at <= self.last);
        let mut onwards = alike[after..].iter().chain(&alike[..after]).enumerate();
        let copy = onwards
            .find(|(_, at)| self.parts[**at].0 == value)
            .map(|(skipped, &at)| {
                let place = if skipped == 0 {
                    Bits(0)
                } else {
                    Bits::choice(alike.len() as u64)
                };
                (Bits::whole(1) + place, at)
            });
        let afresh = self.afresh(value, ty) + Bits(8 * u32::from(!alike.is_empty()));
        match copy {
            Some((bits, at)) if bits < afresh => {
                self.last = at;
                bits
            }
            _ => afresh,
        }
    }

    fn afresh(&mut self, value: ValueId, ty: TypeId) -> Bits {
        let Library { types, values, .. } = self.library;
        let mut bits = match (values.get(value), values.as_literal(value)) {
            (Value::Str(text), _) => return self.text(text),
            (Value::Int(int), _) => return self.number(int.bits()),
            (Value::Char(letter), _) => return self.text(&letter.to_string()),
            (_, Some(other)) => return literal::spelled(&other),
            (Value::Foreign(_), _) => literal::LETTER,
            (Value::Seq(elements), _) => Bits::choice(elements.len() as u64 + 2),
            _ => Bits::choice(types.arguments(ty).len() as u64),
        };
        for (part, ty) in self.inside(value, ty).into_iter().take(Self::MOST_PARTS) {
            bits += self.write(part, ty);
        }
        bits
    }

    /// By itself, or as a small step from a number of the input.
    fn number(&self, number: i128) -> Bits {
        let plain = |magnitude: u128| Bits::choice(magnitude.min(1 << 62) as u64 * 2 + 2);
        let mut bits = plain(number.unsigned_abs()) + Bits::whole(u32::from(number < 0));
        for &(part, _) in &self.parts {
            if let Value::Int(near) = self.library.values.get(part) {
                bits = bits.min(Bits::whole(2) + plain(number.abs_diff(near.bits())));
            }
        }
        bits
    }

    /// Letter by letter, or in runs that the input has in either case.
    fn text(&self, text: &str) -> Bits {
        let mut source = String::new();
        for &(part, _) in &self.parts {
            match self.library.values.as_literal(part) {
                Some(Literal::Str(text)) => source += &text.to_lowercase(),
                Some(Literal::Int(int)) => source += &int.bits().to_string(),
                Some(Literal::Char(letter)) => source.push(letter),
                _ => continue,
            }
            source.push('\0');
        }
        let copy = Bits::whole(1) + Bits::choice(source.len() as u64);
        let (text, mut at, mut bits) = (text.to_lowercase(), 0, Bits::whole(1));
        while let Some(letter) = text[at..].chars().next().filter(|_| bits < PLENTY) {
            let ends = text[at..]
                .char_indices()
                .map(|(start, letter)| at + start + letter.len_utf8());
            let run = ends
                .take(64)
                .take_while(|&end| source.contains(&text[at..end]))
                .last();
            bits += if run.is_some_and(|end| end > at + 1) {
                copy
            } else {
                literal::character(letter).min(copy + Bits::whole(2))
            };
            at = run.unwrap_or(at + letter.len_utf8());
        }
        bits
    }
}
