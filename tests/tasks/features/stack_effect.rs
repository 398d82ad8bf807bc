//! `stack_effect`: the net change in stack height that a sequence of instructions makes.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Instr {
    Push(i32),
    Pop,
    Swap,
    Drop(isize),
    Block(Vec<Instr>),
}

use Instr::{Block, Pop, Push, Swap};

#[synthesize(examples = [
    stack_effect(&[]) == 0,
    stack_effect(&[Push(40)]) == 1,
    stack_effect(&[Pop]) == -1,
    stack_effect(&[Swap]) == 0,
    stack_effect(&[Instr::Drop(5)]) == -5,
    stack_effect(&[Push(7), Push(9), Swap, Push(-3), Pop]) == 2,
    stack_effect(&[Block(vec![Push(6), Push(8), Push(2)])]) == 3,
    stack_effect(&[Push(4), Block(vec![Pop, Block(vec![Instr::Drop(3), Pop])])]) == -4,
])]
fn stack_effect(code: &[Instr]) -> isize {
    todo!()
}
