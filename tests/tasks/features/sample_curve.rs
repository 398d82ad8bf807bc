//! `sample_curve`: the value of an animation curve at a time.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Curve {
    Time,
    Constant(f64),
    Scaled(f64, Box<Curve>),
    Sum(Box<Curve>, Box<Curve>),
}

use Curve::{Constant, Time};

#[helper]
fn scaled(by: f64, curve: Curve) -> Curve {
    Curve::Scaled(by, Box::new(curve))
}

#[helper]
fn sum(a: Curve, b: Curve) -> Curve {
    Curve::Sum(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    sample_curve(&Time, 2.5) == 2.5,
    sample_curve(&Constant(7.0), 0.25) == 7.0,
    sample_curve(&scaled(3.0, Time), 0.5) == 1.5,
    sample_curve(&sum(Constant(4.0), Time), 1.25) == 5.25,
    sample_curve(&scaled(-2.0, sum(Time, Constant(0.5))), 3.0) == -7.0,
    sample_curve(&sum(scaled(4.0, Time), scaled(0.5, Constant(6.0))), 1.5) == 9.0,
])]
fn sample_curve(curve: &Curve, time: f64) -> f64 {
    todo!()
}
