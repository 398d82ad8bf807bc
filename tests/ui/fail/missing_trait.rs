use unstub::{Mirror, synthesize};

#[derive(Mirror)]
struct Name(String);

#[derive(Mirror)]
enum Tree {
    Leaf(Name),
    Fork(Box<Tree>, Box<Tree>),
}

use Tree::*;

#[synthesize(examples = [
    twin(Leaf(Name("a"))) == Fork(Leaf(Name("a")), Leaf(Name("a"))),
    twin(Fork(Leaf(Name("b")), Leaf(Name("c")))) == Fork(Fork(Leaf(Name("b")), Leaf(Name("c"))), Fork(Leaf(Name("b")), Leaf(Name("c")))),
])]
fn twin(tree: Tree) -> Tree;

#[synthesize(examples = [
    same(Leaf(Name("a")), Leaf(Name("a"))),
    !same(Leaf(Name("a")), Leaf(Name("b"))),
    !same(Fork(Leaf(Name("b")), Leaf(Name("c"))), Leaf(Name("b"))),
    same(Fork(Leaf(Name("b")), Leaf(Name("c"))), Fork(Leaf(Name("b")), Leaf(Name("c")))),
    !same(Fork(Leaf(Name("b")), Leaf(Name("c"))), Fork(Leaf(Name("b")), Leaf(Name("d")))),
])]
fn same(left: &Tree, right: &Tree) -> bool;

fn main() {}
