//! Arithmetic on Peano numbers, from examples that are not trace-complete.
use unstub::{Mirror, synthesize};

#[derive(Clone, Debug, PartialEq, Mirror)]
enum Nat {
    Zero,
    Succ(Box<Nat>),
}

#[synthesize(examples = [double(1) == 2, double(3) == 6, double(4) == 8])]
fn double(n: &Nat) -> Nat {
    todo!()
}

#[synthesize(examples = [!is_odd(0), is_odd(1), is_odd(3), !is_odd(4), !is_odd(6), is_odd(7)])]
fn is_odd(n: &Nat) -> bool {
    todo!()
}

#[synthesize(examples = [plus(0, 3) == 3, plus(2, 0) == 2, plus(3, 4) == 7, plus(1, 1) == 2])]
fn plus(left: &Nat, right: &Nat) -> Nat {
    todo!()
}

#[synthesize(examples = [minus(5, 2) == 3, minus(1, 3) == 0, minus(4, 0) == 4, minus(6, 5) == 1])]
fn minus(left: &Nat, right: &Nat) -> Nat {
    todo!()
}

#[synthesize(examples = [times(0, 4) == 0, times(2, 3) == 6, times(3, 1) == 3, times(4, 2) == 8], using = [plus])]
fn times(left: &Nat, right: &Nat) -> Nat {
    todo!()
}

#[synthesize(examples = [
    at_most(0, 0),
    at_most(2, 2),
    at_most(1, 4),
    at_most(3, 5),
    !at_most(1, 0),
    !at_most(3, 2),
    !at_most(5, 3),
])]
fn at_most(left: &Nat, right: &Nat) -> bool {
    todo!()
}
