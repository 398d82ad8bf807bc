//! Local functions: to fill one buffer, to lend a closure, and for mutually recursive types.

use unstub::Mirror;

#[derive(Mirror)]
pub enum Tree<T> {
    Leaf(T),
    Fork(Box<Tree<T>>, Box<Tree<T>>),
}

#[derive(Mirror)]
pub enum Statement {
    Stop,
    Run(Box<Value>, Box<Statement>),
}

#[derive(Mirror)]
pub enum Value {
    Unit,
    Quoted(Statement),
}

pub fn leaves<T>(tree: Tree<T>) -> Vec<T> {
    fn leaves_into<T>(tree: Tree<T>, out: &mut Vec<T>) {
        match tree {
            Tree::Leaf(value) => out.push(value),
            Tree::Fork(left, right) => {
                leaves_into(*left, out);
                leaves_into(*right, out);
            }
        }
    }

    let mut out = Vec::new();
    leaves_into(tree, &mut out);
    out
}

pub fn mapped<T, U>(tree: Tree<T>, f: impl Fn(T) -> U) -> Tree<U> {
    fn mapped_inner<T, U>(tree: Tree<T>, f: &impl Fn(T) -> U) -> Tree<U> {
        match tree {
            Tree::Leaf(value) => Tree::Leaf(f(value)),
            Tree::Fork(left, right) => Tree::Fork(
                Box::new(mapped_inner(*left, f)),
                Box::new(mapped_inner(*right, f)),
            ),
        }
    }

    mapped_inner(tree, &f)
}

pub fn runs(statement: &Statement) -> u32 {
    match statement {
        Statement::Stop => 0,
        Statement::Run(head, tail) => {
            let n = match head.as_ref() {
                Value::Unit => 1,
                Value::Quoted(statement) => runs(statement) + 1,
            };
            runs(tail) + n
        }
    }
}
