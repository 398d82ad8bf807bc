use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Tree { Leaf, Node(Box<Tree>, u32, Box<Tree>) }
use Tree::*;

#[helper]
fn node(left: Tree, value: u32, right: Tree) -> Tree { Node(Box::new(left), value, Box::new(right)) }

#[synthesize(examples = [
    flipped(&node(node(Leaf, 1, Leaf), 2, node(node(Leaf, 3, Leaf), 4, Leaf))) == node(node(Leaf, 4, node(Leaf, 3, Leaf)), 2, node(Leaf, 1, Leaf)),
])]
fn flipped(tree: &Tree) -> Tree {
    match tree {
        Leaf => Leaf,
        Node(left, value, right) => todo!(),
    }
}

#[synthesize(examples = [
    height(&node(node(Leaf, 7, Leaf), 5, node(node(Leaf, 9, Leaf), 8, Leaf))) == 3,
    height(&node(node(node(Leaf, 4, node(Leaf, 6, Leaf)), 9, Leaf), 7, Leaf)) == 4,
])]
fn height(tree: &Tree) -> usize {
    match tree {
        Leaf => 0,
        Node(left, _, right) => 1 + todo!(),
    }
}
