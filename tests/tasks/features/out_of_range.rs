//! `out_of_range`: the probes whose reading lies outside an inclusive range.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Reading {
    probe: char,
    celsius: f64,
}

#[helper]
fn r(probe: char, celsius: f64) -> Reading {
    Reading { probe, celsius }
}

#[synthesize(examples = [
    out_of_range(&[], 2.0, 8.0) == vec![],
    out_of_range(&[r('a', 5.5)], 2.0, 8.0) == vec![],
    out_of_range(&[r('b', 1.5), r('c', 2.0)], 2.0, 8.0) == vec!['b'],
    out_of_range(&[r('d', 30.0), r('e', 30.25)], 18.0, 30.0) == vec!['e'],
    out_of_range(&[r('z', 4.0), r('g', -12.0), r('h', -25.0)], -20.0, -5.0) == vec!['z', 'h'],
])]
fn out_of_range(readings: &[Reading], low: f64, high: f64) -> Vec<char> {
    todo!()
}
