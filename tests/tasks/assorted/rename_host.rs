//! `rename_host`: replaces one host by another throughout a load balancer's configuration.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Backend {
    Host(String),
    Weighted(u32, Box<Backend>),
    Pool(Vec<Backend>),
}
use Backend::Pool;

#[helper]
fn host(name: &str) -> Backend {
    Backend::Host(name.to_string())
}

#[helper]
fn weighted(weight: u32, inner: Backend) -> Backend {
    Backend::Weighted(weight, Box::new(inner))
}

#[synthesize(examples = [
    rename_host(&host("blue"), "blue", "green") == host("green"),
    rename_host(&host("red"), "blue", "green") == host("red"),
    rename_host(&weighted(5, host("a")), "a", "b") == weighted(5, host("b")),
    rename_host(&Pool(vec![host("x"), host("y"), host("x")]), "x", "z")
        == Pool(vec![host("z"), host("y"), host("z")]),
    rename_host(&weighted(3, Pool(vec![host("p"), weighted(8, host("q"))])), "q", "r")
        == weighted(3, Pool(vec![host("p"), weighted(8, host("r"))])),
])]
fn rename_host(backend: &Backend, old: &str, new: &str) -> Backend {
    todo!()
}
