//! Local functions: to fill one buffer, to lend a closure, and for mutually recursive types.

use unstub::Mirror;

#[derive(Mirror)]
pub enum Tree<T> {
    Leaf(T),
    Fork(Box<Tree<T>>, Box<Tree<T>>),
}
use Tree::{Fork, Leaf};

#[derive(Mirror)]
pub enum Statement {
    Stop,
    Run(Box<Value>, Box<Statement>),
}
use Statement::{Run, Stop};

#[derive(Mirror)]
pub enum Value {
    Unit,
    Quoted(Statement),
}
use Value::{Quoted, Unit};

#[unstub::synthesize(examples = [
    leaves(Leaf(1)) == [1],
    leaves(Fork(Leaf(2), Leaf(3))) == [2, 3],
    leaves(Fork(Fork(Leaf(4), Leaf(5)), Fork(Leaf(6), Leaf(7)))) == [4, 5, 6, 7],
])]
pub fn leaves<T>(tree: Tree<T>) -> Vec<T> {
    todo!()
}

#[unstub::synthesize(examples = [
    mapped(Leaf(1), |n| n + 1) == Leaf(2),
    mapped(Fork(Leaf(2), Fork(Leaf(3), Leaf(4))), |n| n * 3) == Fork(Leaf(6), Fork(Leaf(9), Leaf(12))),
])]
pub fn mapped<T, U>(tree: Tree<T>, f: impl Fn(T) -> U) -> Tree<U> {
    todo!()
}

#[unstub::synthesize(examples = [
    runs(Stop) == 0,
    runs(Run(Unit, Stop)) == 1,
    runs(Run(Unit, Run(Unit, Stop))) == 2,
    runs(Run(Quoted(Stop), Stop)) == 1,
    runs(Run(Quoted(Run(Unit, Stop)), Stop)) == 2,
    runs(Run(Quoted(Run(Unit, Run(Unit, Stop))), Run(Unit, Stop))) == 4,
])]
pub fn runs(statement: &Statement) -> u32 {
    todo!()
}
