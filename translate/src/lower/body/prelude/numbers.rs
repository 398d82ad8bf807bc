//! The methods of numbers, and of every type that has an order.

use super::{Table, table};

#[rustfmt::skip]
pub const INTEGER: Table = table! {
    fn abs(a: &N) -> N { op!(Abs, a) }
    fn abs_diff(a: &N, b: N) -> Unsigned { (a.max(b) as Unsigned).wrapping_sub(a.min(b) as Unsigned) }
    fn unsigned_abs(a: &N) -> Unsigned { a.abs_diff(0) }
    fn signum(a: &N) -> N { op!(Signum, a) }
    fn is_positive(a: &N) -> bool { a > 0 }
    fn is_negative(a: &N) -> bool { a < 0 }
    fn is_multiple_of(a: &N, b: N) -> bool { op!(Divides, a, b) }
    fn is_power_of_two(a: &N) -> bool { op!(IsPowerOfTwo, a) }
    fn count_ones(a: &N) -> u32 { op!(CountOnes, a) }
    fn isqrt(a: &N) -> N { op!(Isqrt, a) }
    fn leading_zeros(a: &N) -> u32 { op!(LeadingZeros, a) }
    fn trailing_zeros(a: &N) -> u32 { op!(TrailingZeros, a) }
    fn ilog2(a: &N) -> u32 { assert!(a > 0); N::BITS - 1 - a.leading_zeros() }
    fn ilog10(a: &N) -> u32 { assert!(a > 0); a.to_string().len() as u32 - 1 }
    fn pow(a: &N, exponent: u32) -> N { op!(Pow, a, exponent as usize) }
    fn div_ceil(a: &N, b: N) -> N { a / b + (a % b > 0) as N }
    fn rem_euclid(a: &N, b: N) -> N { let r = a % b; if r >= 0 { r } else if b < 0 { r - b } else { r + b } }
    fn div_euclid(a: &N, b: N) -> N { let q = a / b; if a % b >= 0 { q } else if b < 0 { q + 1 } else { q - 1 } }
    fn checked_add(a: &N, b: N) -> Option<N> { op!(CheckedAdd, a, b) }
    fn checked_sub(a: &N, b: N) -> Option<N> { op!(CheckedSub, a, b) }
    fn checked_pow(a: &N, exponent: u32) -> Option<N> { let one: N = 1; (0..exponent.min(128 + exponent % 2)).fold(Some(one), |power, _| power.and_then(|power| op!(CheckedMul, power, a))) }
    fn checked_mul(a: &N, b: N) -> Option<N> { op!(CheckedMul, a, b) }
    fn checked_div(a: &N, b: N) -> Option<N> { op!(CheckedDiv, a, b) }
    fn checked_rem(a: &N, b: N) -> Option<N> { op!(CheckedRem, a, b) }
    fn checked_neg(a: &N) -> Option<N> { let zero: N = 0; zero.checked_sub(a) }
    fn saturating_add(a: &N, b: N) -> N { op!(SaturatingAdd, a, b) }
    fn saturating_sub(a: &N, b: N) -> N { op!(SaturatingSub, a, b) }
    fn saturating_mul(a: &N, b: N) -> N { op!(SaturatingMul, a, b) }
    fn wrapping_add(a: &N, b: N) -> N { op!(WrappingAdd, a, b) }
    fn wrapping_sub(a: &N, b: N) -> N { op!(WrappingSub, a, b) }
    fn wrapping_mul(a: &N, b: N) -> N { op!(WrappingMul, a, b) }
    fn is_ascii_digit(a: &u8) -> bool { (a as char).is_ascii_digit() }
    fn is_ascii_alphabetic(a: &u8) -> bool { (a as char).is_ascii_alphabetic() }
    fn is_ascii_alphanumeric(a: &u8) -> bool { (a as char).is_ascii_alphanumeric() }
    fn is_ascii_uppercase(a: &u8) -> bool { (a as char).is_ascii_uppercase() }
    fn is_ascii_lowercase(a: &u8) -> bool { (a as char).is_ascii_lowercase() }
    fn is_ascii_whitespace(a: &u8) -> bool { (a as char).is_ascii_whitespace() }
    fn to_ascii_uppercase(a: &u8) -> u8 { (a as char).to_ascii_uppercase() as u8 }
    fn to_ascii_lowercase(a: &u8) -> u8 { (a as char).to_ascii_lowercase() as u8 }
};

#[rustfmt::skip]
pub const FLOAT: Table = table! {
    fn abs(a: &N) -> N { op!(Abs, a) }
    fn sqrt(a: &N) -> N { op!(Sqrt, a) }
    fn floor(a: &N) -> N { op!(Floor, a) }
    fn ceil(a: &N) -> N { op!(Ceil, a) }
    fn trunc(a: &N) -> N { if a < 0.0 { a.ceil() } else { a.floor() } }
    fn fract(a: &N) -> N { a - a.trunc() }
    fn round(a: &N) -> N { op!(Round, a) }
    fn powi(a: &N, exponent: i32) -> N { let power: N = op!(Pow, a, exponent.abs() as usize); if exponent < 0 { 1.0 / power } else { power } }
    fn is_nan(a: &N) -> bool { a != a }
    fn is_finite(a: &N) -> bool { a.abs() < N::INFINITY }
    fn max(a: &N, b: N) -> N { if a < b || a != a { b } else { a } }
    fn min(a: &N, b: N) -> N { if a > b || a != a { b } else { a } }
    fn total_cmp(a: &N, b: &N) -> Ordering { op!(Cmp, a, b) }
};

#[rustfmt::skip]
pub const ANY: Table = table! {
    fn eq(a: &T, b: &T) -> bool { op!(Eq, a, b) }
    fn ne(a: &T, b: &T) -> bool { op!(Ne, a, b) }
    fn cmp(a: &T, b: &T) -> Ordering { op!(Cmp, a, b) }
    fn partial_cmp(a: &T, b: &T) -> Option<Ordering> { if op!(Lt, a, b) { Some(Less) } else if op!(Gt, a, b) { Some(Greater) } else if op!(Eq, a, b) { Some(Equal) } else { None } }
    fn max(a: T, b: T) -> T { op!(Max, a, b) }
    fn min(a: T, b: T) -> T { op!(Min, a, b) }
    fn clamp(a: T, low: T, high: T) -> T { assert!(low <= high); if a < low { low } else if a > high { high } else { a } }
};

#[rustfmt::skip]
pub const FUNCTIONS: Table = table! {
    fn once(item: T) -> [T] { [item] }
    fn empty() -> [T] { [] }
    fn repeat_n(item: T, count: usize) -> [T] { vec![item; count] }
    fn from_u32(code: u32) -> Option<char> { op!(CharOf, code) }
    fn from_digit(digit: u32, radix: u32) -> Option<char> { assert!(radix <= 36); (digit < radix).then(|| (digit + if digit < 10 { 48 } else { 87 }) as u8 as char) }
};
