//! Numbers, characters and strings, with Rust's meaning.

use std::cmp::Ordering;
use std::fmt;

/// The width and signedness of an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "each variant is the Rust type of its name")]
pub enum IntType {
    U8,
    U16,
    U32,
    U64,
    U128,
    Usize,
    I8,
    I16,
    I32,
    I64,
    I128,
    Isize,
}

impl IntType {
    /// Every integer type, in the order of declaration.
    pub const ALL: [Self; 12] = {
        use IntType::*;
        [
            U8, U16, U32, U64, U128, Usize, I8, I16, I32, I64, I128, Isize,
        ]
    };

    /// The type's name, such as `u8`.
    pub fn name(self) -> &'static str {
        [
            "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
        ][self as usize]
    }

    /// The type of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|ty| ty.name() == name)
    }

    /// The unsigned type of the same width.
    pub fn unsigned(self) -> Self {
        Self::ALL[self as usize % 6]
    }

    /// The width. `usize` counts as 64 bits, so that every host finds the same body.
    pub fn bits(self) -> u32 {
        [8, 16, 32, 64, 128, 64][self as usize % 6]
    }

    /// Whether the type has negative numbers.
    #[inline(always)]
    pub fn is_signed(self) -> bool {
        self as u8 >= Self::I8 as u8
    }

    /// The least number of the type.
    pub fn min_value(self) -> Int {
        let bits = if self.is_signed() {
            i128::MIN >> (128 - self.bits())
        } else {
            0
        };
        Int { ty: self, bits }
    }

    /// The greatest number of the type.
    pub fn max_value(self) -> Int {
        Int::wrapping(self, !self.min_value().bits)
    }
}

/// An integer that fits its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Int {
    ty: IntType,
    bits: i128,
}

impl Int {
    /// The number, if the type can hold it.
    pub fn new(ty: IntType, number: i128) -> Option<Self> {
        let int = Self::wrapping(ty, number);
        if int.bits == number && (number >= 0 || ty.is_signed()) {
            Some(int)
        } else {
            None
        }
    }

    /// The number with this sign and magnitude, if the type can hold it.
    pub fn from_parts(ty: IntType, negative: bool, magnitude: u128) -> Option<Self> {
        match (negative, ty) {
            (true, _) => Self::new(ty, 0i128.checked_sub_unsigned(magnitude)?),
            (false, IntType::U128) => Some(Self::wrapping(ty, magnitude as i128)),
            (false, _) => Self::new(ty, magnitude.try_into().ok()?),
        }
    }

    /// The low bits of `bits`, as Rust's `as` takes them.
    pub fn wrapping(ty: IntType, bits: i128) -> Self {
        let spare = 128 - ty.bits();
        let high = bits << spare;
        let bits = if ty.is_signed() {
            high >> spare
        } else {
            (high as u128 >> spare) as i128
        };
        Self { ty, bits }
    }

    /// The number's type.
    #[inline(always)]
    pub fn ty(self) -> IntType {
        self.ty
    }

    /// The number in two's complement: the number itself, but for the upper half of `u128`.
    #[inline(always)]
    pub fn bits(self) -> i128 {
        self.bits
    }

    /// Whether the number is below zero.
    pub fn is_negative(self) -> bool {
        self.ty.is_signed() && self.bits < 0
    }

    /// Applies a checked operation in the number's own type.
    pub fn checked(
        self,
        other: Self,
        signed: fn(i128, i128) -> Option<i128>,
        unsigned: fn(u128, u128) -> Option<u128>,
    ) -> Option<Self> {
        match self.ty {
            IntType::U128 => Self::from_parts(
                self.ty,
                false,
                unsigned(self.bits as u128, other.bits as u128)?,
            ),
            _ => Self::new(self.ty, signed(self.bits, other.bits)?),
        }
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |int: &Self| (!int.is_negative(), int.bits as u128, int.ty as u8);
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.ty.is_signed() {
            self.bits.fmt(f)
        } else {
            (self.bits as u128).fmt(f)
        }
    }
}

/// The width of a float.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FloatType {
    /// `f32`
    F32,
    /// `f64`
    F64,
}

impl FloatType {
    /// The type's name, such as `f32`.
    pub fn name(self) -> &'static str {
        ["f32", "f64"][self as usize]
    }

    /// The type of this name.
    pub fn named(name: &str) -> Option<Self> {
        [Self::F32, Self::F64]
            .into_iter()
            .find(|ty| ty.name() == name)
    }
}

/// A float, rounded to its type. `==` and `<` on this struct compare bits; [`Float::get`] gives the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Float {
    ty: FloatType,
    bits: u64,
}

impl Float {
    /// Rounds `number` to the type. All NaNs become one, since their bits differ between machines.
    pub fn new(ty: FloatType, number: f64) -> Self {
        let rounded = match ty {
            _ if number.is_nan() => f64::NAN,
            FloatType::F32 => f64::from(number as f32),
            FloatType::F64 => number,
        };
        Self {
            ty,
            bits: rounded.to_bits(),
        }
    }

    /// The number's type.
    pub fn ty(self) -> FloatType {
        self.ty
    }

    /// The number.
    pub fn get(self) -> f64 {
        f64::from_bits(self.bits)
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ty {
            FloatType::F32 => (self.get() as f32).fmt(f),
            FloatType::F64 => self.get().fmt(f),
        }
    }
}

/// A constant that has no parts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Literal {
    /// An integer.
    Int(Int),
    /// A float.
    Float(Float),
    /// A character.
    Char(char),
    /// A string.
    Str(Box<str>),
}
