//! `route_connects`: whether each flight of a trip leaves from where the one before it landed.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Flight {
    from: String,
    to: String,
}

#[helper]
fn fly(from: &str, to: &str) -> Flight {
    Flight { from: from.to_string(), to: to.to_string() }
}

#[synthesize(examples = [
    route_connects("LHR", &[]),
    route_connects("LHR", &[fly("LHR", "JFK")]),
    !route_connects("LHR", &[fly("CDG", "JFK")]),
    route_connects("OSL", &[fly("OSL", "AMS"), fly("AMS", "LIS"), fly("LIS", "GRU")]),
    !route_connects("OSL", &[fly("OSL", "AMS"), fly("OSL", "LIS")]),
    !route_connects("OSL", &[fly("OSL", "AMS"), fly("AMS", "LIS"), fly("MAD", "GRU")]),
    !route_connects("SFO", &[fly("LAX", "SFO"), fly("SFO", "NRT")]),
])]
fn route_connects(start: &str, flights: &[Flight]) -> bool {
    todo!()
}
