//! What it takes to spell a constant.

use super::Bits;
use crate::Literal;

/// A letter of ordinary text.
pub const LETTER: Bits = Bits::whole(4);

/// Small and round numbers are short, and text costs by its length.
pub fn spelled(literal: &Literal) -> Bits {
    match literal {
        Literal::Int(int)
            if [int.ty().max_value(), int.ty().min_value()].contains(int) && int.bits() != 0 =>
        {
            Bits::whole(6)
        }
        Literal::Int(int) => {
            // Of the negative numbers, only -1 is common.
            let sign = if int.is_negative() {
                2 + 2 * u32::from(int.bits() < -1)
            } else {
                0
            };
            number(int.bits().unsigned_abs()) + Bits::whole(sign)
        }
        Literal::Float(float) => {
            let (mut digits, mut places) = (float.get().abs(), 0);
            while (digits - digits.round()).abs() > 1e-4 && places < 8 {
                (digits, places) = (digits * 10.0, places + 1);
            }
            number(digits.round() as u128) + Bits::whole(places + 2 * u32::from(float.get() < 0.0))
        }
        Literal::Char(letter) => character(*letter),
        Literal::Str(text) => text
            .chars()
            .fold(Bits::whole(1), |bits, letter| bits + character(letter)),
    }
}

pub fn character(letter: char) -> Bits {
    match letter {
        ' ' | ',' => Bits::whole(3),
        'A'..='Z' | '0'..='9' => LETTER + Bits::whole(1),
        _ => LETTER,
    }
}

pub fn number(mut magnitude: u128) -> Bits {
    if magnitude < 3 {
        return [Bits(20), Bits(26), Bits(48)][magnitude as usize];
    }
    let mut zeros = 0;
    while magnitude.is_multiple_of(10) {
        (magnitude, zeros) = (magnitude / 10, zeros + 1);
    }
    let digits = Bits::choice(magnitude.min(u64::MAX.into()) as u64);
    // The length is paid for as well as the digits.
    Bits::whole(3 + zeros + u32::from(zeros > 0)) + digits + Bits(digits.0 / 3)
}

#[cfg(test)]
mod tests {
    use super::number;

    #[test]
    fn a_round_number_is_shorter_than_its_neighbours() {
        assert!(number(100) < number(99) && number(100) < number(101));
        assert!(number(0) < number(2) && number(2) < number(7) && number(7) < number(77));
    }
}
