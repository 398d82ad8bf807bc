//! `month_length`: the number of days in a month, numbered from 1.
use unstub::synthesize;

#[synthesize(examples = [
    month_length(1, false) == 31,
    month_length(2, false) == 28,
    month_length(2, true) == 29,
    month_length(4, false) == 30,
    month_length(6, true) == 30,
    month_length(7, true) == 31,
    month_length(8, false) == 31,
    month_length(9, false) == 30,
    month_length(11, true) == 30,
    month_length(12, true) == 31,
])]
pub const fn month_length(month: u8, leap: bool) -> u8 {
    todo!()
}
