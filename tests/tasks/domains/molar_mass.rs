//! `molar_mass`: the mass of a chemical formula, in whole grams a mole.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Element {
    H,
    C,
    N,
    O,
}
use Element::*;

#[derive(Debug, Mirror)]
enum Formula {
    Atom(Element),
    Times(Box<Formula>, u32),
    Group(Vec<Formula>),
}
use Formula::{Atom, Group};

#[helper]
fn atomic_mass(element: Element) -> u32 {
    match element {
        H => 1,
        C => 12,
        N => 14,
        O => 16,
    }
}

#[helper]
fn times(formula: Formula, count: u32) -> Formula {
    Formula::Times(Box::new(formula), count)
}

#[synthesize(examples = [
    molar_mass(&Atom(C)) == 12,
    molar_mass(&Atom(N)) == 14,
    molar_mass(&times(Atom(O), 3)) == 48,
    molar_mass(&Group(vec![])) == 0,
    molar_mass(&Group(vec![times(Atom(H), 2), Atom(O)])) == 18,
    molar_mass(&Group(vec![Atom(C), Atom(O), times(Group(vec![Atom(N), times(Atom(H), 2)]), 2)]))
        == 60,
], using = [atomic_mass])]
fn molar_mass(formula: &Formula) -> u32 {
    todo!()
}
