//! A handful of functions whose bodies were written at compile time, run on new inputs.
//!
//! `cargo unstub solve examples/tour.rs` prints the bodies.

use std::fmt;
use unstub::{Mirror, synthesize};

#[derive(Clone, PartialEq, Mirror)]
enum List<T> {
    Nil,
    Cons(T, Box<List<T>>),
}

#[derive(Debug, PartialEq, Mirror)]
enum Tree {
    Leaf,
    Node(Box<Tree>, u32, Box<Tree>),
}
use Tree::{Leaf, Node};

// `[..]` stands for any list-shaped enum, and `&` and `Box::new` may be left out.
#[synthesize(examples = [
    len(List::<u8>::Nil) == 0,
    len(['a']) == 1,
    len([true, true]) == 2,
    len([7, 4, 9]) == 3,
    len([5, 1, 8, 1, 6]) == 5,
])]
fn len<T>(list: &List<T>) -> usize {
    todo!()
}

#[synthesize(examples = [
    zip([1, 2], ['a']) == [(1, 'a')],
    zip([3, 4], ['b', 'c', 'd']) == [(3, 'b'), (4, 'c')],
    zip([5, 6, 7], ['x', 'y', 'z']) == [(5, 'x'), (6, 'y'), (7, 'z')],
    zip([8, 9, 1], ['p', 'q']) == [(8, 'p'), (9, 'q')],
])]
fn zip<A, B>(left: List<A>, right: List<B>) -> List<(A, B)> {
    todo!()
}

#[synthesize(examples = [
    unzip([(7, 'x')]) == ([7], ['x']),
    unzip([(9, 'p'), (4, 'q')]) == ([9, 4], ['p', 'q']),
    unzip([(1, 'a'), (2, 'b'), (3, 'c')]) == ([1, 2, 3], ['a', 'b', 'c']),
])]
fn unzip<A, B>(pairs: List<(A, B)>) -> (List<A>, List<B>) {
    todo!()
}

#[synthesize(examples = [
    map([1, 2, 3], |n| n * 10) == [10, 20, 30],
])]
fn map<A, B>(list: List<A>, change: impl Fn(A) -> B) -> List<B> {
    todo!()
}

#[synthesize(examples = [
    insert(Leaf, 5) == Node(Leaf, 5, Leaf),
    insert(Node(Leaf, 4, Leaf), 4) == Node(Leaf, 4, Leaf),
    insert(Node(Leaf, 8, Leaf), 3) == Node(Node(Leaf, 3, Leaf), 8, Leaf),
    insert(Node(Leaf, 2, Leaf), 6) == Node(Leaf, 2, Node(Leaf, 6, Leaf)),
    insert(Node(Node(Leaf, 2, Leaf), 7, Leaf), 3) == Node(Node(Leaf, 2, Node(Leaf, 3, Leaf)), 7, Leaf),
    insert(Node(Leaf, 6, Node(Leaf, 9, Leaf)), 8) == Node(Leaf, 6, Node(Node(Leaf, 8, Leaf), 9, Leaf)),
    insert(Node(Leaf, 5, Node(Leaf, 7, Leaf)), 1) == Node(Node(Leaf, 1, Leaf), 5, Node(Leaf, 7, Leaf)),
    insert(Node(Node(Leaf, 1, Leaf), 4, Leaf), 9) == Node(Node(Leaf, 1, Leaf), 4, Node(Leaf, 9, Leaf)),
])]
fn insert(tree: Tree, key: u32) -> Tree {
    todo!()
}

fn list<T, const N: usize>(items: [T; N]) -> List<T> {
    items
        .into_iter()
        .rfold(List::Nil, |rest, item| List::Cons(item, Box::new(rest)))
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut entries, mut rest) = (f.debug_list(), self);
        while let List::Cons(item, next) = rest {
            entries.entry(item);
            rest = next;
        }
        entries.finish()
    }
}

fn main() {
    let (names, moons) = (list(["Venus", "Earth", "Mars"]), list([0, 1, 2, 95]));
    println!("len({moons:?})\n  = {}", len(&moons));
    let pairs = zip(names.clone(), moons.clone());
    println!("zip({names:?}, {moons:?})\n  = {pairs:?}");
    println!("unzip({pairs:?})\n  = {:?}", unzip(pairs.clone()));
    println!(
        "map({names:?}, str::to_uppercase)\n  = {:?}",
        map(names.clone(), str::to_uppercase)
    );
    let keys = [20, 10, 30, 15];
    println!(
        "{keys:?}, each by insert\n  = {:?}",
        keys.into_iter().fold(Leaf, insert)
    );
}

#[test]
fn the_functions_go_beyond_their_examples() {
    let (letters, numbers) = (list(['w', 'x', 'y', 'z']), list([9, 8, 7, 6]));
    assert_eq!(len(&letters), 4);
    assert_eq!(
        unzip(zip(letters.clone(), numbers.clone())),
        (letters, numbers.clone())
    );
    assert_eq!(
        map(numbers, |n| n % 2 == 0),
        list([false, true, false, true])
    );
    let grown = |keys: &[u32]| keys.iter().copied().fold(Leaf, insert);
    assert_eq!(
        grown(&[50, 20, 80, 30, 25, 20]),
        grown(&[50, 80, 20, 30, 25])
    );
    assert_ne!(grown(&[50, 20, 30, 25]), grown(&[50, 20, 30]));
}
