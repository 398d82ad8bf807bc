//! The thesis's showpieces, `zip` and `unzip`, each from no more than four examples.
use unstub::{Mirror, synthesize};

#[derive(Clone, Debug, PartialEq, Mirror)]
enum Nat {
    Zero,
    Succ(Box<Nat>),
}

#[derive(Clone, Debug, PartialEq, Mirror)]
enum List<T> {
    Nil,
    Cons(T, Box<List<T>>),
}

#[synthesize(examples = [
    zip([], [2]) == [],
    zip([3, 1], [4]) == [(3, 4)],
    zip([1, 5, 2], [3, 0, 4]) == [(1, 3), (5, 0), (2, 4)],
])]
fn zip(left: List<Nat>, right: List<Nat>) -> List<(Nat, Nat)> {
    todo!()
}

#[synthesize(examples = [
    unzip([]) == ([], []),
    unzip([(2, 4), (5, 1), (0, 3)]) == ([2, 5, 0], [4, 1, 3]),
])]
fn unzip(pairs: List<(Nat, Nat)>) -> (List<Nat>, List<Nat>) {
    todo!()
}

#[synthesize(examples = [rotate(((1, 2), 3)) == (2, (3, 1))])]
fn rotate(nested: ((Nat, Nat), Nat)) -> (Nat, (Nat, Nat)) {
    todo!()
}
