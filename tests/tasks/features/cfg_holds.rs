//! `cfg_holds`: whether a build condition holds, given a test for single flags.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Cfg {
    Flag(String),
    Not(Box<Cfg>),
    All(Vec<Cfg>),
    Any(Vec<Cfg>),
}

use Cfg::{All, Any};

#[helper]
fn flag(name: &str) -> Cfg {
    Cfg::Flag(name.to_string())
}

#[helper]
fn not(cfg: Cfg) -> Cfg {
    Cfg::Not(Box::new(cfg))
}

#[synthesize(examples = [
    cfg_holds(&flag("unix"), &|f| f == "unix"),
    !cfg_holds(&flag("unix"), &|f| f == "wasm"),
    !cfg_holds(&not(flag("test")), &|f| f == "test"),
    cfg_holds(&All(vec![]), &|_| false),
    !cfg_holds(&Any(vec![]), &|_| true),
    !cfg_holds(&All(vec![flag("a"), flag("b"), flag("c")]), &|f| f != "b"),
    cfg_holds(&Any(vec![flag("a"), flag("b"), flag("c")]), &|f| f == "b"),
    cfg_holds(&All(vec![flag("std"), not(flag("test"))]), &|f| f == "std"),
    cfg_holds(&not(Any(vec![flag("x"), not(flag("y"))])), &|f| f == "y"),
])]
fn cfg_holds(cfg: &Cfg, is_set: &dyn Fn(&str) -> bool) -> bool {
    todo!()
}
