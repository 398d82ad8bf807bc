//! `free_variables`: the variables of a lambda term that nothing binds, in order.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Lambda {
    Var(char),
    Abs(char, Box<Lambda>),
    App(Box<Lambda>, Box<Lambda>),
}
use Lambda::*;

#[synthesize(examples = [
    free_variables(&Var('x')) == ['x'],
    free_variables(&Abs('y', Var('y'))) == [],
    free_variables(&Abs('a', Var('b'))) == ['b'],
    free_variables(&App(Var('f'), App(Var('g'), Var('z')))) == ['f', 'g', 'z'],
    free_variables(&Abs('k', App(App(Var('m'), Var('k')), Var('n')))) == ['m', 'n'],
    free_variables(&App(Abs('p', Var('p')), Var('p'))) == ['p'],
])]
fn free_variables(term: &Lambda) -> Vec<char> {
    todo!()
}
