//! What the operations compute that take literals apart, and how the others read their operands.

use super::meaning::{Call, Outcome};
use crate::{Fault, Float, FloatType, Int, IntType, Literal, Value, ValueId, Variant};

impl Call<'_> {
    pub(super) fn literal(&mut self, index: usize) -> Result<Literal, Fault> {
        let operand = self.operand(index);
        self.values().as_literal(operand).ok_or(Fault::Stuck)
    }

    pub(super) fn int(&mut self, index: usize) -> Result<Int, Fault> {
        match self.literal(index)? {
            Literal::Int(int) => Ok(int),
            _ => Err(Fault::Stuck),
        }
    }

    pub(super) fn position(&mut self, index: usize) -> Result<usize, Fault> {
        Ok(self.int(index)?.bits().try_into().unwrap_or(usize::MAX))
    }

    pub(super) fn string(&mut self, index: usize) -> Result<Box<str>, Fault> {
        let Literal::Str(text) = self.literal(index)? else {
            return Err(Fault::Stuck);
        };
        self.machine.spend(text.len() / 4)?;
        Ok(text)
    }

    /// A sequence of literals, each of which is paid for before the next is made.
    pub(super) fn literals(&mut self, literals: &mut dyn Iterator<Item = Literal>) -> Outcome {
        let mut elements = Vec::new();
        for literal in literals {
            self.machine.spend(8)?;
            elements.push(self.values().literal(&literal));
        }
        Ok(self.values().seq(&elements))
    }

    /// An operation on two's complement, cut to the operands' width.
    pub(super) fn bitwise(&mut self, combine: fn(i128, i128) -> i128) -> Outcome {
        let (a, b) = (self.int(0)?, self.int(1)?);
        let int = Int::wrapping(a.ty(), combine(a.bits(), b.bits()));
        Ok(self.values().int(int))
    }

    pub(super) fn shift(&mut self, to_the_left: bool) -> Outcome {
        let (int, by) = (self.int(0)?, self.position(1)?);
        let bits = match (by < int.ty().bits() as usize, to_the_left) {
            (false, _) => return Err(Fault::Arithmetic),
            (true, true) => int.bits() << by,
            (true, false) if int.ty().is_signed() => int.bits() >> by,
            (true, false) => (int.bits() as u128 >> by) as i128,
        };
        Ok(self.values().int(Int::wrapping(int.ty(), bits)))
    }

    /// The result of an arithmetic operation, if it has one.
    pub(super) fn checked(&mut self, op: super::Op) -> Outcome {
        match op.apply(self.machine, self.ty, self.operands) {
            Err(Fault::Arithmetic) => Ok(ValueId::NONE),
            result => Ok(self.values().option(Some(result?))),
        }
    }

    pub(super) fn on_float(&mut self, change: fn(f64) -> f64) -> Outcome {
        let Literal::Float(float) = self.literal(0)? else {
            return Err(Fault::Stuck);
        };
        Ok(self
            .values()
            .float(Float::new(float.ty(), change(float.get()))))
    }

    pub(super) fn on_char(&mut self, test: fn(char) -> bool) -> Outcome {
        match self.literal(0)? {
            Literal::Char(character) => Ok(ValueId::bool(test(character))),
            _ => Err(Fault::Stuck),
        }
    }

    pub(super) fn on_string(&mut self, change: fn(&str) -> String) -> Outcome {
        let text = change(&self.string(0)?);
        Ok(self.values().str(&text))
    }
}

pub(super) fn power(call: &mut Call<'_>) -> Outcome {
    let (mut base, mut exponent) = (call.operand(0), call.position(1)?);
    let mut result = match call.literal(0)? {
        Literal::Int(int) => call.values().int(Int::wrapping(int.ty(), 1)),
        Literal::Float(float) => call.values().float(Float::new(float.ty(), 1.0)),
        _ => return Err(Fault::Stuck),
    };
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = super::Op::Mul.apply(call.machine, call.ty, &[result, base])?;
        }
        exponent /= 2;
        if exponent > 0 {
            base = super::Op::Mul.apply(call.machine, call.ty, &[base, base])?;
        }
    }
    Ok(result)
}

pub(super) fn range(call: &mut Call<'_>) -> Outcome {
    match (call.literal(0)?, call.literal(1)?) {
        (Literal::Char(start), Literal::Char(end)) => {
            call.literals(&mut (start..end).map(Literal::Char))
        }
        (Literal::Int(start), Literal::Int(end)) => {
            let numbers = (0..).map(|n| Int::wrapping(start.ty(), start.bits().wrapping_add(n)));
            call.literals(&mut numbers.take_while(|int| *int < end).map(Literal::Int))
        }
        _ => Err(Fault::Stuck),
    }
}

pub(super) fn element(call: &mut Call<'_>) -> Outcome {
    let (sequence, at) = (call.operand(0), call.position(1)?);
    let found = call.values().parts(sequence).get(at).copied();
    Ok(call.values().option(found))
}

pub(super) fn slice(call: &mut Call<'_>) -> Outcome {
    let (whole, range) = (call.operand(0), call.position(1)?..call.position(2)?);
    let part = if matches!(call.values().get(whole), Value::Str(_)) {
        let text = call.string(0)?;
        text.get(range).map(|part| call.values().str(part))
    } else {
        let elements = call.values().parts(whole).get(range).map(<[_]>::to_vec);
        call.machine.spend(elements.as_ref().map_or(0, Vec::len))?;
        elements.map(|elements| call.values().seq(&elements))
    };
    Ok(call.values().option(part))
}

pub(super) fn chars(call: &mut Call<'_>) -> Outcome {
    let text = call.string(0)?;
    call.literals(&mut text.chars().map(Literal::Char))
}

pub(super) fn bytes(call: &mut Call<'_>) -> Outcome {
    let text = call.string(0)?;
    let byte = |byte: u8| Literal::Int(Int::wrapping(IntType::U8, byte.into()));
    call.literals(&mut text.bytes().map(byte))
}

pub(super) fn char_of(call: &mut Call<'_>) -> Outcome {
    let found = u32::try_from(call.int(0)?.bits())
        .ok()
        .and_then(char::from_u32);
    let found = found.map(|character| call.values().char(character));
    Ok(call.values().option(found))
}

pub(super) fn split(call: &mut Call<'_>) -> Outcome {
    let (text, separator) = (call.string(0)?, call.string(1)?);
    call.literals(
        &mut text
            .split(&*separator)
            .map(|piece| Literal::Str(piece.into())),
    )
}

pub(super) fn locate(call: &mut Call<'_>) -> Outcome {
    let found = call.string(0)?.find(&*call.string(1)?);
    let found = found.map(|at| call.values().usize(at));
    Ok(call.values().option(found))
}

pub(super) fn parse(call: &mut Call<'_>) -> Outcome {
    let (text, sample) = (call.string(0)?, call.operand(1));
    let parsed = match call.values().get(sample) {
        Value::Int(int) if int.ty().is_signed() => {
            let number = text.parse().ok().and_then(|n| Int::new(int.ty(), n));
            number.map(Literal::Int)
        }
        Value::Int(int) => {
            let number = text.parse().ok();
            number.and_then(|n| Int::from_parts(int.ty(), false, n).map(Literal::Int))
        }
        Value::Float(float) => {
            let number = match float.ty() {
                FloatType::F32 => text.parse::<f32>().map(f64::from),
                FloatType::F64 => text.parse(),
            };
            number
                .ok()
                .map(|n| Literal::Float(Float::new(float.ty(), n)))
        }
        Value::Char(_) => text.parse().ok().map(Literal::Char),
        Value::Str(_) => Some(Literal::Str(text)),
        _ => return Ok(call.values().option(text.parse().ok().map(ValueId::bool))),
    };
    let parsed = parsed.map(|literal| call.values().literal(&literal));
    Ok(call.values().option(parsed))
}

pub(super) fn quote(call: &mut Call<'_>) -> Outcome {
    let operand = call.operand(0);
    let text = match call.values().get(operand) {
        Value::Int(int) if int.is_negative() => format!("({int})"),
        Value::Int(int) => int.to_string(),
        Value::Float(float) => format!("{:?}", float.get()),
        Value::Char(character) => format!("{character:?}"),
        Value::Str(text) => format!("{text:?}"),
        Value::Foreign(text) => text.to_owned(),
        Value::Ctor(variant, _) => (variant == Variant::TRUE).to_string(),
        _ => return Err(Fault::Stuck),
    };
    call.machine.spend(text.len() / 4)?;
    Ok(call.values().str(&text))
}

pub(super) fn foreign(call: &mut Call<'_>) -> Outcome {
    let text = call.string(0)?;
    Ok(call.values().foreign(&text))
}

pub(super) fn repeat(call: &mut Call<'_>) -> Outcome {
    let mut state = call.operand(0);
    while matches!(call.values().get(state), Value::Ctor(Variant(0), _)) {
        state = call.machine.call(call.operands[1], &[state])?;
    }
    Ok(state)
}
