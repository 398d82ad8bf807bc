//! `flight_rules`: whether the weather at an airfield allows flying by sight.
use unstub::{Mirror, synthesize};

#[derive(Debug, PartialEq, Mirror)]
enum Rules {
    Visual,
    Instrument,
}

#[derive(Debug, Mirror)]
struct Weather {
    visibility: u32,
    ceiling: Option<u32>,
}

#[synthesize(examples = [
    flight_rules(&Weather { visibility: 9000, ceiling: None }) == Rules::Visual,
    flight_rules(&Weather { visibility: 5000, ceiling: None }) == Rules::Visual,
    flight_rules(&Weather { visibility: 4999, ceiling: None }) == Rules::Instrument,
    flight_rules(&Weather { visibility: 8000, ceiling: Some(1500) }) == Rules::Visual,
    flight_rules(&Weather { visibility: 7000, ceiling: Some(1499) }) == Rules::Instrument,
    flight_rules(&Weather { visibility: 6000, ceiling: Some(300) }) == Rules::Instrument,
    flight_rules(&Weather { visibility: 800, ceiling: Some(4000) }) == Rules::Instrument,
    flight_rules(&Weather { visibility: 5500, ceiling: Some(12000) }) == Rules::Visual,
])]
fn flight_rules(weather: &Weather) -> Rules {
    todo!()
}
