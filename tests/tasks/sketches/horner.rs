use unstub::{synthesize};

#[synthesize(examples = [number(&[4, 2]) == 42, number(&[1, 0, 7]) == 107, number(&[9, 3, 5, 1]) == 9351])]
fn number(digits: &[u32]) -> u32 {
    digits.iter().fold(0, |so_far, digit| todo!())
}
