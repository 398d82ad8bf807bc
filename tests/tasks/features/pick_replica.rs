//! `pick_replica`: chooses a healthy replica to read from; either will do when both are healthy.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Replica<'a> {
    host: &'a str,
    healthy: bool,
}

#[derive(Debug, PartialEq, Mirror)]
struct AllDown;

#[helper]
fn up(host: &str) -> Replica<'_> {
    Replica { host, healthy: true }
}

#[helper]
fn down(host: &str) -> Replica<'_> {
    Replica { host, healthy: false }
}

#[synthesize(examples = [
    pick_replica(&up("east"), &down("west")) == Ok("east"),
    pick_replica(&down("north"), &up("south")) == Ok("south"),
    pick_replica(&down("a"), &down("b")) == Err(AllDown),
    pick_replica(&up("c"), &up("d")) == Ok("c") || pick_replica(&up("c"), &up("d")) == Ok("d"),
    pick_replica(&down("e"), &up("f")) != Ok("e"),
    matches!(pick_replica(&up("g"), &down("h")), Ok("g")),
])]
fn pick_replica<'a>(first: &Replica<'a>, second: &Replica<'a>) -> Result<&'a str, AllDown> {
    todo!()
}
