//! `unit_symbol`: a physical unit as text.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Unit {
    Metre,
    Second,
    Kilogram,
    Times(Box<Unit>, Box<Unit>),
    Per(Box<Unit>, Box<Unit>),
    Power(Box<Unit>, i8),
}
use Unit::*;

#[synthesize(examples = [
    unit_symbol(&Metre) == "m",
    unit_symbol(&Second) == "s",
    unit_symbol(&Kilogram) == "kg",
    unit_symbol(&Times(Kilogram, Metre)) == "kg·m",
    unit_symbol(&Power(Second, -1)) == "s^-1",
    unit_symbol(&Per(Times(Metre, Kilogram), Power(Second, 2))) == "m·kg/s^2",
    unit_symbol(&Per(Kilogram, Power(Metre, 3))) == "kg/m^3",
])]
fn unit_symbol(unit: &Unit) -> String {
    todo!()
}
