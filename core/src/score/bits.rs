//! Amounts of information, as integers, so that every machine agrees.

use crate::Cost;
use std::{fmt, ops};

/// `-log2` of a probability, in sixteenths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bits(pub u32);

impl Bits {
    /// So many bits.
    pub const fn whole(bits: u32) -> Self {
        Self(bits * 16)
    }

    /// One of `count` equally likely things.
    pub const fn choice(count: u64) -> Self {
        if count < 2 {
            return Self(0);
        }
        // Squaring the mantissa yields the binary places of its logarithm, one by one.
        let whole = count.ilog2();
        let mut mantissa = (count << (63 - whole)) >> 32;
        let (mut bits, mut places) = (whole, 0);
        while places < 4 {
            mantissa = (mantissa * mantissa) >> 31;
            let carry = (mantissa >> 32) as u32;
            (bits, mantissa, places) = (bits * 2 + carry, mantissa >> carry, places + 1);
        }
        Self(bits)
    }

    /// What happens `part` times in `all`.
    pub const fn share(part: u64, all: u64) -> Self {
        Self(Self::choice(all).0.saturating_sub(Self::choice(part).0))
    }

    /// What a term of this size typically takes.
    pub const fn of_cost(cost: Cost) -> Self {
        Self::whole(2 * cost.0)
    }

    /// The probability, where certainty is 65,536.
    pub const fn weight(self) -> u64 {
        // 2^-x is close to 1 - x/2 between 0 and 1.
        match self.0 / 16 {
            whole @ 0..16 => (2048 * (32 - self.0 as u64 % 16)) >> whole,
            _ => 0,
        }
    }
}

impl ops::Add for Bits {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl ops::AddAssign for Bits {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// Stops at nothing.
impl ops::Sub for Bits {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl ops::Mul<usize> for Bits {
    type Output = Self;

    fn mul(self, times: usize) -> Self {
        Self(self.0.saturating_mul(times as u32))
    }
}

impl ops::Div<usize> for Bits {
    type Output = Self;

    fn div(self, parts: usize) -> Self {
        Self(self.0 / parts as u32)
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0 / 16, self.0 % 16 * 10 / 16)
    }
}

#[cfg(test)]
mod tests {
    use super::Bits;

    #[test]
    fn a_choice_is_the_logarithm_rounded_down() {
        for count in (1..2000).chain([1 << 40, u64::MAX / 3]) {
            assert_eq!(Bits::choice(count).0, ((count as f64).log2() * 16.0) as u32);
        }
    }

    #[test]
    fn a_bit_halves_the_weight() {
        assert_eq!(
            [0, 1, 4, 20].map(|n| Bits::whole(n).weight()),
            [65_536, 32_768, 4096, 0]
        );
    }
}
