//! `conducts`: whether current flows through a circuit, given which switches are closed.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Circuit {
    Wire,
    Switch(char),
    Series(Vec<Circuit>),
    Parallel(Vec<Circuit>),
}
use Circuit::*;

#[synthesize(examples = [
    conducts(&Wire, &[]),
    conducts(&Switch('b'), &['a', 'b']),
    !conducts(&Switch('c'), &['a', 'b']),
    conducts(&Series(vec![Switch('a'), Wire, Switch('b')]), &['b', 'a']),
    !conducts(&Series(vec![Switch('a'), Switch('c'), Wire]), &['a']),
    conducts(&Parallel(vec![Switch('x'), Switch('y'), Switch('z')]), &['y']),
    !conducts(&Parallel(vec![Switch('x'), Switch('y')]), &['q']),
    conducts(&Series(vec![Parallel(vec![Switch('p'), Wire]), Switch('r')]), &['r']),
])]
fn conducts(circuit: &Circuit, closed: &[char]) -> bool {
    todo!()
}
