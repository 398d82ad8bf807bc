//! `seconds`: a time of day in seconds.

use unstub::synthesize;

#[synthesize(examples = [
    seconds(13, 27, 8) == 48428,
    seconds(14, 22, 17) == 51737,
    seconds(14, 11, 10) == 51070,
    seconds(1, 29, 31) == 5371,
    seconds(7, 46, 54) == 28014,
    seconds(8, 34, 46) == 30886,
])]
fn seconds(h: u32, m: u32, s: u32) -> u32 {
    todo!()
}
