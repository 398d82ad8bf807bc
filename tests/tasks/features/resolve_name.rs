//! `resolve_name`: a variable's value in the nearest scope that binds it.
use unstub::{Mirror, helper, synthesize};

use std::rc::Rc;

#[derive(Debug, Mirror)]
struct Scope {
    name: String,
    value: i64,
    outer: Option<Rc<Scope>>,
}

#[helper]
fn top(name: &str, value: i64) -> Scope {
    Scope { name: name.into(), value, outer: None }
}

#[helper]
fn bind(name: &str, value: i64, outer: Scope) -> Scope {
    Scope { name: name.into(), value, outer: Some(Rc::new(outer)) }
}

#[synthesize(examples = [
    resolve_name(&top("x", 7), "x") == Some(7),
    resolve_name(&top("x", 7), "y") == None,
    resolve_name(&bind("a", 4, top("b", -9)), "b") == Some(-9),
    resolve_name(&bind("n", 3, top("n", 12)), "n") == Some(3),
    resolve_name(&bind("i", 5, bind("j", 20, top("j", 6))), "j") == Some(20),
    resolve_name(&bind("i", 5, bind("j", 20, top("k", 6))), "k") == Some(6),
    resolve_name(&bind("i", 5, top("k", 6)), "z") == None,
])]
fn resolve_name(scope: &Scope, name: &str) -> Option<i64> {
    todo!()
}
