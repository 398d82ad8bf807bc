use unstub::{Mirror, synthesize};

#[derive(Mirror)]
struct Id(u8);

#[derive(Mirror)]
enum Tree {
    Leaf(Id),
    Fork(Box<Tree>, Box<Tree>),
}

use Tree::*;

#[synthesize(examples = [
    twin(Leaf(Id(2))) == Fork(Leaf(Id(2)), Leaf(Id(2))),
    twin(Fork(Leaf(Id(3)), Leaf(Id(4))))
        == Fork(Fork(Leaf(Id(3)), Leaf(Id(4))), Fork(Leaf(Id(3)), Leaf(Id(4)))),
])]
fn twin(tree: Tree) -> Tree;

#[synthesize(examples = [
    same(Leaf(Id(2)), Leaf(Id(2))),
    !same(Leaf(Id(2)), Leaf(Id(3))),
    !same(Fork(Leaf(Id(3)), Leaf(Id(4))), Leaf(Id(3))),
    same(Fork(Leaf(Id(3)), Leaf(Id(4))), Fork(Leaf(Id(3)), Leaf(Id(4)))),
    !same(Fork(Leaf(Id(3)), Leaf(Id(4))), Fork(Leaf(Id(3)), Leaf(Id(5)))),
])]
fn same(left: &Tree, right: &Tree) -> bool;

fn main() {}
