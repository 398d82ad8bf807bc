//! `moons_of`: the names of the bodies that orbit the named one.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Body {
    name: String,
    orbits: Option<String>,
}

#[helper]
fn body(name: &str, orbits: Option<&str>) -> Body {
    Body {
        name: name.into(),
        orbits: orbits.map(String::from),
    }
}

#[synthesize(examples = [
    moons_of(&[body("Sun", None)], "Sun") == [],
    moons_of(&[body("Earth", Some("Sun")), body("Moon", Some("Earth"))], "Earth") == ["Moon"],
    moons_of(&[body("Phobos", Some("Mars")), body("Io", Some("Jupiter")), body("Vega", None), body("Deimos", Some("Mars"))], "Mars") == ["Phobos", "Deimos"],
])]
fn moons_of<'a>(bodies: &'a [Body], planet: &str) -> Vec<&'a str> {
    todo!()
}
