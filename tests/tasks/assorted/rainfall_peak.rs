//! `rainfall_peak`: the largest valid reading of a rain gauge, if it has any.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Reading {
    Millimetres(u32),
    Fault { code: u32 },
    Offline,
}
use Reading::*;

#[synthesize(examples = [
    rainfall_peak(&[]) == None,
    rainfall_peak(&[Offline, Fault { code: 7 }]) == None,
    rainfall_peak(&[Millimetres(4)]) == Some(4),
    rainfall_peak(&[Millimetres(5), Millimetres(19), Millimetres(2)]) == Some(19),
    rainfall_peak(&[Offline, Millimetres(8), Fault { code: 90 }, Millimetres(3)]) == Some(8),
])]
fn rainfall_peak(readings: &[Reading]) -> Option<u32> {
    todo!()
}
