//! The stubs of the `unstub.lock` beside this file. Neither file may ever change.
use unstub::{Mirror, helper, synthesize};

#[derive(Mirror)]
pub enum Tree<T> {
    Leaf,
    Node { left: Box<Tree<T>>, value: T, right: Box<Tree<T>> },
}

#[derive(Mirror)]
pub struct Item {
    pub name: String,
    pub price: i64,
    pub weight: f32,
}

#[helper]
pub fn node<T>(left: Tree<T>, value: T, right: Tree<T>) -> Tree<T> {
    Tree::Node { left: Box::new(left), value, right: Box::new(right) }
}

#[helper]
pub fn leaf<T>(value: T) -> Tree<T> {
    node(Tree::Leaf, value, Tree::Leaf)
}

#[helper]
pub fn item(name: &str, price: i64, weight: f32) -> Item {
    Item { name: name.into(), price, weight }
}

#[helper]
pub fn halve(n: i64) -> i64 {
    n / 2
}

#[synthesize(examples = [
    mirror(leaf(1)) == leaf(1),
    mirror(node(node(leaf(1), 2, Tree::Leaf), 3, leaf(4))) == node(leaf(4), 3, node(Tree::Leaf, 2, leaf(1))),
    mirror(node(Tree::Leaf, 5, node(leaf(6), 7, leaf(8)))) == node(node(leaf(8), 7, leaf(6)), 5, Tree::Leaf),
])]
pub fn mirror<T>(tree: Tree<T>) -> Tree<T>;

#[synthesize(examples = [
    total(&[]) == 0,
    total(&[item("a", 7, 1.0)]) == 7,
    total(&[item("b", 20, 1.0), item("c", -3, 2.0), item("d", 11, 2.0)]) == 28,
])]
pub fn total(items: &[Item]) -> i64;

#[synthesize(examples = [code("get") == Some('g'), code("é \"put\"") == Some('p'), code("") == None, code("head") == None])]
pub fn code(word: &str) -> Option<char>;

#[synthesize(examples = [swap(Ok((1, true))) == Err((true, 1)), swap(Ok((2, false))) == Err((false, 2)), swap(Err(5)) == Ok(5), swap(Err(6)) == Ok(6)])]
pub fn swap(result: Result<(u8, bool), i8>) -> Result<i8, (bool, u8)>;

#[synthesize]
impl Item {
    #[synthesize(examples = [item("a", 18, 1.0).sale() == 9, item("b", 51, 1.0).sale() == 25], using = [halve])]
    pub fn sale(&self) -> i64;

    #[synthesize(examples = [item("a", 1, 2.5).squared() == 6.25, item("b", 1, 3.0).squared() == 9.0])]
    pub fn squared(&self) -> f32;

    #[synthesize(examples = [item("pen", 1, 1.0).label() == "<pen>", item("ink", 2, 1.0).label() == "<ink>"])]
    pub fn label(&self) -> String;
}

#[synthesize(strict, examples = [second(1, 2) == 2])]
pub fn second<T>(_: T, b: T) -> T;
