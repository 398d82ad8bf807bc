//! Binary trees: two recursive calls in an arm, and matches on what a helper returns.
use std::cmp::Ordering;
use unstub::{Mirror, helper, synthesize};

#[derive(Clone, Debug, PartialEq, Mirror)]
enum Tree {
    Leaf,
    Node(Box<Tree>, u32, Box<Tree>),
}
use Tree::*;

#[helper]
fn one(key: u32) -> Tree {
    Node(Box::new(Leaf), key, Box::new(Leaf))
}

#[helper]
fn compare(a: u32, b: u32) -> Ordering {
    if a < b {
        Ordering::Less
    } else if a == b {
        Ordering::Equal
    } else {
        Ordering::Greater
    }
}

#[synthesize(examples = [
    size(Leaf) == 0,
    size(Node(one(4), 7, Leaf)) == 2,
    size(Node(one(3), 5, Node(one(6), 8, one(9)))) == 5,
])]
fn size(tree: &Tree) -> usize {
    todo!()
}

#[synthesize(examples = [
    total(one(6)) == 6,
    total(Node(Node(Leaf, 2, one(30)), 400, one(5000))) == 5432,
])]
fn total(tree: &Tree) -> u32 {
    todo!()
}

#[synthesize(examples = [
    keys(Leaf) == [],
    keys(Node(Node(one(8), 3, one(5)), 9, Node(Leaf, 2, one(7)))) == [8, 3, 5, 9, 2, 7],
])]
fn keys(tree: &Tree) -> Vec<u32> {
    todo!()
}

#[synthesize(examples = [
    smallest(Leaf) == None,
    smallest(Node(Leaf, 4, one(6))) == Some(4),
    smallest(Node(one(3), 8, Leaf)) == Some(3),
    smallest(Node(Node(Node(Leaf, 2, one(3)), 5, Leaf), 7, one(9))) == Some(2),
])]
fn smallest(tree: &Tree) -> Option<u32> {
    todo!()
}

#[synthesize(examples = [
    insert(Leaf, 4) == one(4),
    insert(Node(one(2), 5, one(8)), 5) == Node(one(2), 5, one(8)),
    insert(one(6), 2) == Node(one(2), 6, Leaf),
    insert(one(3), 9) == Node(Leaf, 3, one(9)),
    insert(Node(one(3), 7, one(9)), 6) == Node(Node(Leaf, 3, one(6)), 7, one(9)),
    insert(Node(one(2), 4, one(12)), 10) == Node(one(2), 4, Node(one(10), 12, Leaf)),
], using = [compare])]
fn insert(tree: Tree, key: u32) -> Tree {
    todo!()
}
