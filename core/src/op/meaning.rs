//! What the operations compute. Where Rust would panic, they give a fault.

use super::{Machine, Op};
use crate::{
    Collect, Fault, Float, FloatType, Int, IntType, Type, TypeId, Value, ValueId, Values, Variant,
};
use std::cmp::Ordering;

pub(super) type Outcome = Result<ValueId, Fault>;

/// One application of an operation.
pub(super) struct Call<'c> {
    pub machine: &'c mut dyn Machine,
    /// The type of the result.
    pub ty: TypeId,
    pub operands: &'c [ValueId],
}

impl Call<'_> {
    #[inline(always)]
    pub fn operand(&self, index: usize) -> ValueId {
        self.operands[index]
    }

    #[inline(always)]
    pub fn values(&mut self) -> &mut Values {
        &mut self.machine.library().values
    }

    fn pair(&mut self) -> (Value<'_>, Value<'_>) {
        let values = &self.machine.library().values;
        (
            values.get(self.operands[0]),
            values.get(self.operands[self.operands.len() - 1]),
        )
    }

    pub fn arithmetic(
        &mut self,
        signed: fn(i128, i128) -> Option<i128>,
        unsigned: fn(u128, u128) -> Option<u128>,
        float: fn(f64, f64) -> f64,
    ) -> Outcome {
        match self.pair() {
            (Value::Int(a), Value::Int(b)) => match a.checked(b, signed, unsigned) {
                Some(int) => Ok(self.values().int(int)),
                None => Err(Fault::Arithmetic),
            },
            (Value::Float(a), Value::Float(b)) => Ok(self
                .values()
                .float(Float::new(a.ty(), float(a.get(), b.get())))),
            _ => Err(Fault::Stuck),
        }
    }

    fn order(&mut self) -> Ordering {
        self.machine
            .library()
            .values
            .compare(self.operands[0], self.operands[1])
    }

    pub fn are_equal(&mut self) -> bool {
        self.machine
            .library()
            .values
            .equal(self.operands[0], self.operands[1])
    }

    pub fn comparison(&mut self, holds: fn(Ordering) -> bool) -> Outcome {
        let values = &self.machine.library().values;
        Ok(ValueId::bool(
            values
                .partial_compare(self.operands[0], self.operands[1])
                .is_some_and(holds),
        ))
    }

    pub fn either(&mut self, takes_second: fn(Ordering) -> bool) -> Outcome {
        Ok(self.operands[takes_second(self.order()) as usize])
    }

    pub fn length(&mut self) -> Result<usize, Fault> {
        match self.pair().0 {
            Value::Str(text) => Ok(text.len()),
            Value::Seq(elements) => Ok(elements.len()),
            _ => Err(Fault::Stuck),
        }
    }

    pub fn elements(&mut self) -> Result<Vec<ValueId>, Fault> {
        let Value::Seq(elements) = self.pair().0 else {
            return Err(Fault::Stuck);
        };
        let elements = elements.to_vec();
        self.machine.spend(elements.len())?;
        Ok(elements)
    }

    /// The sequence that `keep` builds from each element and the second operand's result for it.
    pub fn gather(&mut self, keep: fn(&Values, ValueId, ValueId, &mut Vec<ValueId>)) -> Outcome {
        let mut kept = Vec::new();
        for element in self.elements()? {
            let result = self.machine.call(self.operands[1], &[element])?;
            let before = kept.len();
            keep(self.values(), element, result, &mut kept);
            self.machine.spend(kept.len() - before)?;
        }
        Ok(self.values().seq(&kept))
    }

    pub fn reduce(&mut self, unit: u8, op: Op) -> Outcome {
        let ty = self.ty;
        let mut total = match *self.machine.library().types.get(ty) {
            Type::Int(ty) => self.values().int(Int::wrapping(ty, unit.into())),
            // The sum of no floats is `-0.0`, which alone changes no other.
            Type::Float(ty) => self
                .values()
                .float(Float::new(ty, if unit == 0 { -0.0 } else { 1.0 })),
            _ => return Err(Fault::Stuck),
        };
        for element in self.elements()? {
            total = op.apply(self.machine, ty, &[total, element])?;
        }
        Ok(total)
    }

    pub fn pick(&mut self, choose: fn(&Values, &[ValueId]) -> Option<ValueId>) -> Outcome {
        let elements = self.elements()?;
        let chosen = choose(self.values(), &elements);
        Ok(self.values().option(chosen))
    }

    /// The element that is left once each has replaced the one before if its key `wins`.
    pub fn pick_by_key(&mut self, wins: fn(Ordering) -> bool) -> Outcome {
        let mut best = None;
        for element in self.elements()? {
            let key = self.machine.call(self.operands[1], &[element])?;
            match best {
                Some((_, known)) if !wins(self.values().compare(key, known)) => {}
                _ => best = Some((element, key)),
            }
        }
        Ok(self.values().option(best.map(|(element, _)| element)))
    }

    /// Pairs the elements with those of the operand `other`, from its position `skipped` on.
    pub fn pair_up(&mut self, other: usize, skipped: usize) -> Outcome {
        let (mut pairs, others) = (self.elements()?, self.operands[other]);
        let values = self.values();
        pairs.truncate(values.parts(others).len().saturating_sub(skipped));
        for (at, pair) in pairs.iter_mut().enumerate() {
            *pair = values.tuple(&[*pair, values.part(others, at + skipped)]);
        }
        Ok(values.seq(&pairs))
    }

    /// The first element for which the second operand gives `wanted`, and its position.
    pub fn first_giving(&mut self, wanted: ValueId) -> Result<Option<(usize, ValueId)>, Fault> {
        for (position, element) in self.elements()?.into_iter().enumerate() {
            if self.machine.call(self.operands[1], &[element])? == wanted {
                return Ok(Some((position, element)));
            }
        }
        Ok(None)
    }

    pub fn text(&mut self, text: &str) -> Outcome {
        self.machine.spend(text.len() / 4)?;
        Ok(self.values().str(text))
    }
}

pub(super) fn divide(call: &mut Call<'_>) -> Outcome {
    call.arithmetic(i128::checked_div, u128::checked_div, |a, b| a / b)
}

pub(super) fn remainder(call: &mut Call<'_>) -> Outcome {
    // `MIN % -1` panics in Rust because the quotient overflows.
    divide(call)?;
    call.arithmetic(i128::checked_rem, u128::checked_rem, |a, b| a % b)
}

pub(super) fn negate(call: &mut Call<'_>) -> Outcome {
    call.arithmetic(|a, _| a.checked_neg(), |a, _| a.checked_neg(), |a, _| -a)
}

pub(super) fn magnitude(call: &mut Call<'_>) -> Outcome {
    call.arithmetic(|a, _| a.checked_abs(), |a, _| Some(a), |a, _| a.abs())
}

pub(super) fn ordering(call: &mut Call<'_>) -> Outcome {
    let variant = Variant((call.order() as i8 + 1) as usize);
    Ok(call.values().ctor(variant, &[]))
}

pub(super) fn cast(call: &mut Call<'_>) -> Outcome {
    let source = match call.pair().0 {
        Value::Int(int) => Ok(int),
        Value::Char(character) => Ok(Int::wrapping(IntType::U32, character as i128)),
        Value::Ctor(variant, _) => Ok(Int::wrapping(IntType::Usize, variant.0 as i128)),
        Value::Float(float) => Err(float.get()),
        _ => return Err(Fault::Stuck),
    };
    let Call { machine, ty, .. } = call;
    let library = machine.library();
    Ok(match (source, library.types.get(*ty)) {
        (Ok(int), &Type::Int(ty)) => library.values.int(Int::wrapping(ty, int.bits())),
        (Ok(int), Type::Char) => library.values.char(char::from(int.bits() as u8)),
        (Ok(int), &Type::Float(ty)) => library.values.float(Float::new(ty, nearest_float(int, ty))),
        (Err(number), &Type::Float(ty)) => library.values.float(Float::new(ty, number)),
        (Err(number), &Type::Int(ty)) => {
            let nearest = if number < 0.0 {
                ty.min_value()
            } else {
                ty.max_value()
            };
            let exact = Int::from_parts(ty, number < 0.0, number.abs() as u128);
            library.values.int(exact.unwrap_or(nearest))
        }
        _ => return Err(Fault::Stuck),
    })
}

fn nearest_float(int: Int, ty: FloatType) -> f64 {
    match (ty, int.is_negative()) {
        (FloatType::F32, true) => (int.bits() as f32).into(),
        (FloatType::F32, false) => (int.bits() as u128 as f32).into(),
        (FloatType::F64, true) => int.bits() as f64,
        (FloatType::F64, false) => int.bits() as u128 as f64,
    }
}

pub(super) fn show(call: &mut Call<'_>) -> Outcome {
    let text = match call.pair().0 {
        Value::Int(int) => int.to_string(),
        Value::Float(float) => float.to_string(),
        Value::Char(character) => character.to_string(),
        Value::Ctor(variant, _) => (variant == Variant::TRUE).to_string(),
        Value::Str(_) => return Ok(call.operand(0)),
        _ => return Err(Fault::Stuck),
    };
    call.text(&text)
}

pub(super) fn concatenate(call: &mut Call<'_>) -> Outcome {
    match call.pair() {
        (Value::Str(front), Value::Str(back)) => {
            let text = [front, back].concat();
            call.text(&text)
        }
        (Value::Seq(front), Value::Seq(back)) => {
            let elements = [front, back].concat();
            call.machine.spend(elements.len())?;
            Ok(call.values().seq(&elements))
        }
        _ => Err(Fault::Stuck),
    }
}

pub(super) fn unwrap_or(call: &mut Call<'_>) -> Outcome {
    let (option, otherwise) = (call.operand(0), call.operand(1));
    Ok(call
        .values()
        .parts(option)
        .first()
        .copied()
        .unwrap_or(otherwise))
}

pub(super) fn reverse(call: &mut Call<'_>) -> Outcome {
    let mut elements = call.elements()?;
    elements.reverse();
    Ok(call.values().seq(&elements))
}

pub(super) fn find(call: &mut Call<'_>) -> Outcome {
    let found = call
        .first_giving(ValueId::TRUE)?
        .map(|(_, element)| element);
    Ok(call.values().option(found))
}

pub(super) fn position(call: &mut Call<'_>) -> Outcome {
    let found = call
        .first_giving(ValueId::TRUE)?
        .map(|(position, _)| call.values().usize(position));
    Ok(call.values().option(found))
}

pub(super) fn find_map(call: &mut Call<'_>) -> Outcome {
    for element in call.elements()? {
        let result = call.machine.call(call.operands[1], &[element])?;
        if result != ValueId::NONE {
            return Ok(result);
        }
    }
    Ok(ValueId::NONE)
}

pub(super) fn fold(call: &mut Call<'_>) -> Outcome {
    let (start, step) = (call.operand(1), call.operand(2));
    call.elements()?
        .into_iter()
        .try_fold(start, |total, element| {
            call.machine.call(step, &[total, element])
        })
}

pub(super) fn join(call: &mut Call<'_>) -> Outcome {
    let (elements, separator) = (call.elements()?, call.operand(1));
    let size = |id: ValueId| call.machine.library().values.size(id) as usize;
    let bytes: usize = elements
        .iter()
        .flat_map(|&element| [element, separator])
        .map(size)
        .sum();
    call.machine.spend(bytes / 4)?;
    let values = call.values();
    let text = |id| match values.get(id) {
        Value::Str(text) => Ok(text),
        _ => Err(Fault::Stuck),
    };
    let pieces = elements.into_iter().try_map_vec(text)?;
    let joined = pieces.join(text(separator)?);
    Ok(values.str(&joined))
}
