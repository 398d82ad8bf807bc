//! `parse_compass`: a compass point from its letter or its name.
use unstub::{Mirror, synthesize};

#[derive(Debug, PartialEq, Mirror)]
enum Compass {
    North,
    East,
    South,
    West,
}

#[derive(Debug, PartialEq, Mirror)]
struct UnknownPoint(String);

#[synthesize(examples = [
    parse_compass("N") == Ok(Compass::North),
    parse_compass("north") == Ok(Compass::North),
    parse_compass("E") == Ok(Compass::East),
    parse_compass("east") == Ok(Compass::East),
    parse_compass("S") == Ok(Compass::South),
    parse_compass("south") == Ok(Compass::South),
    parse_compass("W") == Ok(Compass::West),
    parse_compass("west") == Ok(Compass::West),
    parse_compass("up") == Err(UnknownPoint("up".into())),
    parse_compass("X") == Err(UnknownPoint("X".into())),
])]
fn parse_compass(text: &str) -> Result<Compass, UnknownPoint> {
    todo!()
}
