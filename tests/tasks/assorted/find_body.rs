//! `find_body`: the radius of the first body with a name in a system of orbits.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Body {
    name: String,
    radius: u32,
    moons: Vec<Body>,
}

#[helper]
fn body(name: &str, radius: u32, moons: Vec<Body>) -> Body {
    Body { name: name.to_string(), radius, moons }
}

#[helper]
fn sol() -> Body {
    body(
        "Sun",
        696_000,
        vec![
            body("Venus", 6052, vec![]),
            body("Earth", 6371, vec![body("Moon", 1737, vec![])]),
            body("Mars", 3390, vec![body("Phobos", 11, vec![]), body("Deimos", 6, vec![])]),
        ],
    )
}

#[synthesize(examples = [
    find_body(&body("Ceres", 470, vec![]), "Ceres") == Some(470),
    find_body(&body("Ceres", 470, vec![]), "Vesta") == None,
    find_body(&sol(), "Sun") == Some(696_000),
    find_body(&sol(), "Earth") == Some(6371),
    find_body(&sol(), "Deimos") == Some(6),
    find_body(&sol(), "Pluto") == None,
    find_body(&body("A", 90, vec![body("b", 4, vec![]), body("b", 7, vec![])]), "b") == Some(4),
])]
fn find_body(system: &Body, name: &str) -> Option<u32> {
    todo!()
}
