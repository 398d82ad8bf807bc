//! What the methods of integers compute.

use super::Op;
use super::meaning::{Call, Outcome};
use crate::{Fault, Int, IntType, Literal, Type, ValueId};

impl Call<'_> {
    /// The type that the result may hold, which is an `Option`.
    pub(super) fn item_type(&mut self) -> Result<Type, Fault> {
        let types = &self.machine.library().types;
        let item = types.option_item(self.ty).ok_or(Fault::Stuck)?;
        Ok(types.get(item).clone())
    }

    pub(super) fn optional(&mut self, literal: Option<Literal>) -> Outcome {
        let item = literal.map(|literal| self.values().literal(&literal));
        Ok(self.values().option(item))
    }
}

pub(super) fn u32_of(number: u32) -> Literal {
    Literal::Int(Int::wrapping(IntType::U32, number.into()))
}

/// The bits of an integer, with none beyond its width.
pub(super) fn bits_of(int: Int) -> u128 {
    Int::wrapping(int.ty().unsigned(), int.bits()).bits() as u128
}

pub(super) fn unary(call: &mut Call<'_>, change: fn(i128) -> Option<i128>) -> Outcome {
    let int = call.int(0)?;
    let changed = change(int.bits()).and_then(|number| Int::new(int.ty(), number));
    Ok(call.values().int(changed.ok_or(Fault::Arithmetic)?))
}

pub(super) fn saturating(call: &mut Call<'_>, op: Op) -> Outcome {
    let exact = op.apply(call.machine, call.ty, call.operands);
    if exact != Err(Fault::Arithmetic) {
        return exact;
    }
    let (a, b) = (call.int(0)?, call.int(1)?);
    let is_low = match op {
        Op::Add => b.is_negative(),
        Op::Sub => !b.is_negative(),
        _ => a.is_negative() != b.is_negative(),
    };
    let ends = [a.ty().max_value(), a.ty().min_value()];
    Ok(call.values().int(ends[usize::from(is_low)]))
}

pub(super) fn distance(call: &mut Call<'_>) -> Outcome {
    call.bitwise(|a, b| (a as u128).abs_diff(b as u128) as i128)
}

pub(super) fn quotient_up(call: &mut Call<'_>) -> Outcome {
    if call.int(1)?.bits() == 0 {
        return Err(Fault::Arithmetic);
    }
    call.bitwise(|a, b| (a as u128).div_ceil(b as u128) as i128)
}

pub(super) fn modulus(call: &mut Call<'_>) -> Outcome {
    Op::Rem.apply(call.machine, call.ty, call.operands)?;
    call.bitwise(i128::rem_euclid)
}

pub(super) fn root(call: &mut Call<'_>) -> Outcome {
    if call.int(0)?.is_negative() {
        return Err(Fault::Arithmetic);
    }
    unary(call, |number| Some((number as u128).isqrt() as i128))
}

/// Like `a % b == 0`, but `is_multiple_of` for unsigned numbers, which does not panic.
pub(super) fn is_multiple(call: &mut Call<'_>) -> Outcome {
    let (a, b) = (call.int(0)?, call.int(1)?);
    if b.bits() == 0 && !b.ty().is_signed() {
        return Ok(ValueId::bool(a.bits() == 0));
    }
    let remainder = Op::Rem.apply(call.machine, call.ty, call.operands)?;
    let zero = call.values().int(Int::wrapping(a.ty(), 0));
    Ok(ValueId::bool(remainder == zero))
}

pub(super) fn count_bits(call: &mut Call<'_>, count: fn(u128, u32) -> u32) -> Outcome {
    let int = call.int(0)?;
    let count = u32_of(count(bits_of(int), int.ty().bits()));
    Ok(call.values().literal(&count))
}

pub(super) fn narrow(call: &mut Call<'_>) -> Outcome {
    let (int, Type::Int(ty)) = (call.int(0)?, call.item_type()?) else {
        return Err(Fault::Stuck);
    };
    let narrowed = match int.is_negative() {
        true => Int::new(ty, int.bits()),
        false => Int::from_parts(ty, false, int.bits() as u128),
    };
    call.optional(narrowed.map(Literal::Int))
}

pub(super) fn range_inclusive(call: &mut Call<'_>) -> Outcome {
    let before = Op::Range.apply(call.machine, call.ty, call.operands)?;
    let (start, end) = (call.operand(0), call.operand(1));
    let mut all = call.values().parts(before).to_vec();
    all.extend(call.values().compare(start, end).is_le().then_some(end));
    Ok(call.values().seq(&all))
}

pub(super) fn next_power_of_two(call: &mut Call<'_>) -> Outcome {
    let int = call.int(0)?;
    let power = bits_of(int).checked_next_power_of_two();
    let power = power.and_then(|power| Int::from_parts(int.ty(), false, power));
    Ok(call.values().int(power.ok_or(Fault::Arithmetic)?))
}

impl Call<'_> {
    /// The quotient and the remainder, for one turn of a loop.
    fn divided(&mut self, a: Int, b: Int) -> Result<(Int, Int), Fault> {
        self.machine.spend(2)?;
        let quotient = a.checked(b, i128::checked_div, u128::checked_div);
        let remainder = a.checked(b, i128::checked_rem, u128::checked_rem);
        quotient.zip(remainder).ok_or(Fault::Arithmetic)
    }
}

fn exceeds(int: Int, limit: u128) -> bool {
    !int.is_negative() && int.bits() as u128 > limit
}

pub(super) fn euclid(call: &mut Call<'_>) -> Outcome {
    let (mut a, mut b) = (call.int(0)?, call.int(1)?);
    while b.bits() != 0 {
        (a, b) = (b, call.divided(a, b)?.1);
    }
    Ok(call.values().int(a))
}

pub(super) fn divide_out(call: &mut Call<'_>) -> Outcome {
    let (mut number, factor) = (call.int(0)?, call.int(1)?);
    while exceeds(factor, 1) && number.bits() != 0 {
        match call.divided(number, factor)? {
            (quotient, remainder) if remainder.bits() == 0 => number = quotient,
            _ => break,
        }
    }
    Ok(call.values().int(number))
}

pub(super) fn places(call: &mut Call<'_>) -> Outcome {
    let (mut number, base, mut digits) = (call.int(0)?, call.int(1)?, Vec::new());
    while exceeds(base, 1) && exceeds(number, 0) {
        let (rest, digit) = call.divided(number, base)?;
        digits.push(call.values().int(digit));
        number = rest;
    }
    Ok(call.values().seq(&digits))
}
