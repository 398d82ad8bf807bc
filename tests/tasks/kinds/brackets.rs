//! Printers whose punctuation stands next to a recursive call.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Heap {
    Empty,
    Node(Box<Heap>, i32, Box<Heap>),
}
use Heap::Empty;

#[helper]
fn node(left: Heap, key: i32, right: Heap) -> Heap {
    Heap::Node(Box::new(left), key, Box::new(right))
}

#[helper]
fn leaf(key: i32) -> Heap {
    node(Heap::Empty, key, Heap::Empty)
}

#[synthesize(examples = [
    drawn(&Empty) == ".",
    drawn(&leaf(23)) == "(. 23 .)",
    drawn(&leaf(5)) == "(. 5 .)",
    drawn(&node(node(leaf(8), 14, Empty), 6, leaf(19))) == "(((. 8 .) 14 .) 6 (. 19 .))",
])]
fn drawn(heap: &Heap) -> String {
    todo!()
}

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Call {
    callee: String,
    arguments: Vec<Call>,
}

#[helper]
fn call(callee: &str, arguments: Vec<Call>) -> Call {
    Call { callee: callee.to_string(), arguments }
}

#[synthesize(examples = [
    written(&call("kiln", vec![call("moor", vec![]), call("tide", vec![])])) == "kiln(moor(), tide())",
    written(&call("fig", vec![call("bee", vec![call("sky", vec![])]), call("echo", vec![]), call("noon", vec![])]))
        == "fig(bee(sky()), echo(), noon())",
])]
fn written(call: &Call) -> String {
    todo!()
}
