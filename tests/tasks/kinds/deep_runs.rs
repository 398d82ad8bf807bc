//! Some candidates for these examples recurse on their own results, millions of calls deep.
use unstub::{Mirror, helper, synthesize};

#[derive(Mirror)]
enum Tree {
    Tip,
    Fork(Box<Tree>, Box<Tree>),
}
use Tree::*;

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Count {
    Zero,
    More(Box<Count>),
}

#[helper]
fn plus(a: &Count, b: &Count) -> Count {
    match a {
        Count::Zero => b.clone(),
        Count::More(a) => Count::More(Box::new(plus(a, b))),
    }
}

#[synthesize(using = [plus], examples = [
    width(Fork(Fork(Tip, Fork(Fork(Tip, Tip), Fork(Tip, Tip))), Fork(Fork(Fork(Tip, Tip), Fork(Tip, Tip)), Tip)), 3) == 4,
    width(Fork(Fork(Tip, Fork(Fork(Tip, Tip), Fork(Tip, Tip))), Tip), 3) == 2,
    width(Fork(Fork(Tip, Fork(Tip, Fork(Tip, Tip))), Fork(Fork(Fork(Tip, Tip), Fork(Tip, Tip)), Fork(Tip, Fork(Tip, Tip)))), 2) == 3,
    width(Fork(Tip, Fork(Fork(Fork(Tip, Tip), Fork(Tip, Tip)), Tip)), 2) == 1,
    width(Fork(Fork(Fork(Fork(Tip, Tip), Tip), Tip), Tip), 2) == 1,
    width(Tip, 0) == 0,
])]
fn width(tree: &Tree, level: &Count) -> Count {
    todo!()
}
