//! `thermostat`: whether a heater runs next, given a band of temperatures in which it stays as is.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Heater {
    Off,
    On,
}
use Heater::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Band {
    low: i32,
    high: i32,
}

#[synthesize(examples = [
    thermostat(Off, Band { low: 18, high: 22 }, 15) == On,
    thermostat(Off, Band { low: 18, high: 22 }, 18) == Off,
    thermostat(Off, Band { low: 18, high: 22 }, 25) == Off,
    thermostat(Off, Band { low: 5, high: 9 }, 7) == Off,
    thermostat(On, Band { low: 18, high: 22 }, 20) == On,
    thermostat(On, Band { low: 18, high: 22 }, 22) == On,
    thermostat(On, Band { low: 5, high: 9 }, 10) == Off,
    thermostat(On, Band { low: 5, high: 9 }, -3) == On,
])]
fn thermostat(heater: Heater, band: Band, celsius: i32) -> Heater {
    todo!()
}
