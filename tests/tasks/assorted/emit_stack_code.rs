//! `emit_stack_code`: compiles a calculator term to instructions for a stack machine.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Term {
    Const(i32),
    Load(u8),
    Sub(Box<Term>, Box<Term>),
}
use Term::{Const, Load};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Op {
    Push(i32),
    Get(u8),
    Minus,
}
use Op::*;

#[helper]
fn sub(a: Term, b: Term) -> Term {
    Term::Sub(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    emit_stack_code(&Const(8)) == vec![Push(8)],
    emit_stack_code(&Load(2)) == vec![Get(2)],
    emit_stack_code(&sub(Load(3), Const(5))) == vec![Get(3), Push(5), Minus],
    emit_stack_code(&sub(sub(Const(9), Load(4)), sub(Load(6), Const(7))))
        == vec![Push(9), Get(4), Minus, Get(6), Push(7), Minus, Minus],
])]
fn emit_stack_code(term: &Term) -> Vec<Op> {
    todo!()
}
