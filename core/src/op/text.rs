//! What the methods of strings and characters compute, and what `format!` writes.

use super::meaning::{Call, Outcome};
use super::numbers::{bits_of, u32_of};
use crate::{Collect, Fault, Float, FloatType, Int, Literal, Type, Value, ValueId};

type Halves = for<'t> fn(&'t str, &str) -> Option<(&'t str, &'t str)>;

impl Call<'_> {
    fn character(&mut self, index: usize) -> Result<char, Fault> {
        match self.literal(index)? {
            Literal::Char(character) => Ok(character),
            _ => Err(Fault::Stuck),
        }
    }

    /// The second operand as a width or a precision, beyond which `format!` panics.
    fn width(&mut self) -> Result<usize, Fault> {
        let width = u16::try_from(self.position(1)?).map_err(|_| Fault::Arithmetic)?;
        self.machine.spend(width.into())?;
        Ok(width.into())
    }

    fn text_if_any(&mut self, text: Option<&str>) -> Outcome {
        let text = text.map(|text| self.values().str(text));
        Ok(self.values().option(text))
    }

    pub(super) fn pieces(&mut self, divide: fn(&str) -> Vec<&str>) -> Outcome {
        let text = self.string(0)?;
        let pieces = divide(&text).into_iter();
        self.literals(&mut pieces.map(|piece| Literal::Str(piece.into())))
    }

    pub(super) fn halves(&mut self, divide: Halves) -> Outcome {
        let (text, separator, values) = (self.string(0)?, self.string(1)?, self.values());
        let halves = divide(&text, &separator).map(|(front, back)| {
            let halves = [values.str(front), values.str(back)];
            values.tuple(&halves)
        });
        Ok(values.option(halves))
    }

    pub(super) fn part(&mut self, cut: for<'t> fn(&'t str, &str) -> Option<&'t str>) -> Outcome {
        let (text, other) = (self.string(0)?, self.string(1)?);
        self.text_if_any(cut(&text, &other))
    }

    pub(super) fn part_at(&mut self, cut: fn(&str, usize) -> Option<&str>) -> Outcome {
        let (text, at) = (self.string(0)?, self.position(1)?);
        self.text_if_any(cut(&text, at))
    }

    pub(super) fn trimmed(&mut self, trim: fn(&str, char) -> &str) -> Outcome {
        let (text, character) = (self.string(0)?, self.character(1)?);
        self.text(trim(&text, character))
    }

    pub(super) fn test(&mut self, holds: fn(&str, &str) -> bool) -> Outcome {
        Ok(ValueId::bool(holds(&self.string(0)?, &self.string(1)?)))
    }

    pub(super) fn change_char(&mut self, change: fn(&char) -> char) -> Outcome {
        let character = change(&self.character(0)?);
        Ok(self.values().char(character))
    }
}

pub(super) fn collect(call: &mut Call<'_>) -> Outcome {
    let mut text = String::new();
    for item in call.elements()? {
        let Value::Char(character) = call.values().get(item) else {
            return Err(Fault::Stuck);
        };
        text.push(character);
    }
    call.text(&text)
}

pub(super) fn has_char(call: &mut Call<'_>) -> Outcome {
    Ok(ValueId::bool(call.string(0)?.contains(call.character(1)?)))
}

pub(super) fn locate_last(call: &mut Call<'_>) -> Outcome {
    let found = call.string(0)?.rfind(&*call.string(1)?);
    let found = found.map(|at| call.values().usize(at));
    Ok(call.values().option(found))
}

pub(super) fn occurrences(call: &mut Call<'_>) -> Outcome {
    let count = call.string(0)?.matches(&*call.string(1)?).count();
    Ok(call.values().usize(count))
}

pub(super) fn replace(call: &mut Call<'_>, most: usize) -> Outcome {
    let (text, old, new) = (call.string(0)?, call.string(1)?, call.string(2)?);
    let places = text.len() / old.len().max(1) + 1;
    call.machine.spend(places.saturating_mul(new.len()) / 4)?;
    call.text(&text.replacen(&*old, &new, most))
}

pub(super) fn repeat(call: &mut Call<'_>) -> Outcome {
    let (text, count) = (call.string(0)?, call.position(1)?);
    call.machine.spend(count.saturating_mul(text.len()))?;
    call.text(&text.repeat(count))
}

pub(super) fn capitalized(text: &str) -> String {
    let (first, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
    first.to_uppercase() + rest
}

pub(super) fn parse_number(call: &mut Call<'_>) -> Outcome {
    let Type::Float(ty) = call.item_type()? else {
        return parse_radix(call, 10);
    };
    let number = match ty {
        FloatType::F32 => call.string(0)?.parse::<f32>().map(f64::from),
        FloatType::F64 => call.string(0)?.parse(),
    };
    call.optional(number.ok().map(|n| Literal::Float(Float::new(ty, n))))
}

pub(super) fn parse_radix(call: &mut Call<'_>, radix: u32) -> Outcome {
    let (text, Type::Int(ty)) = (call.string(0)?, call.item_type()?) else {
        return Err(Fault::Stuck);
    };
    let int = if ty.is_signed() {
        let number = i128::from_str_radix(&text, radix).ok();
        number.and_then(|number| Int::new(ty, number))
    } else {
        let number = u128::from_str_radix(&text, radix).ok();
        number.and_then(|number| Int::from_parts(ty, false, number))
    };
    call.optional(int.map(Literal::Int))
}

pub(super) fn digits(call: &mut Call<'_>) -> Outcome {
    let text = call.string(0)?;
    let digits = text.chars().filter_map(|c| c.to_digit(10)).map_vec(u32_of);
    call.literals(&mut digits.into_iter())
}

pub(super) fn digit_value(call: &mut Call<'_>, radix: u32) -> Outcome {
    let value = call.character(0)?.to_digit(radix);
    call.optional(value.map(u32_of))
}

pub(super) fn digit_of(call: &mut Call<'_>) -> Outcome {
    let digit = char::from_digit(call.int(0)?.bits() as u32, 10);
    call.optional(digit.map(Literal::Char))
}

pub(super) fn in_base(call: &mut Call<'_>, write: fn(u128) -> String) -> Outcome {
    let bits = bits_of(call.int(0)?);
    call.text(&write(bits))
}

pub(super) fn zero_padded(call: &mut Call<'_>) -> Outcome {
    let (int, width) = (call.int(0)?, call.width()?);
    call.text(&format!("{int:0width$}"))
}

pub(super) fn hex_padded(call: &mut Call<'_>) -> Outcome {
    let (bits, width) = (bits_of(call.int(0)?), call.width()?);
    call.text(&format!("{bits:0width$x}"))
}

pub(super) fn decimals(call: &mut Call<'_>) -> Outcome {
    let (Literal::Float(float), digits) = (call.literal(0)?, call.width()?) else {
        return Err(Fault::Stuck);
    };
    call.text(&format!("{float:.digits$}"))
}

pub(super) fn aligned(call: &mut Call<'_>, write: fn(&str, usize) -> String) -> Outcome {
    let (text, width) = (call.string(0)?, call.width()?);
    call.text(&write(&text, width))
}
