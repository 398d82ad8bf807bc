//! `huffman_decode`: the symbol that a path of bits leads to in a code tree, if it gets to one.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Code {
    Symbol(char),
    Fork(Box<Code>, Box<Code>),
}
use Code::Symbol;

#[helper]
fn fork(zero: Code, one: Code) -> Code {
    Code::Fork(Box::new(zero), Box::new(one))
}

#[synthesize(examples = [
    huffman_decode(&Symbol('e'), &[]) == Some('e'),
    huffman_decode(&Symbol('k'), &[true, false]) == Some('k'),
    huffman_decode(&fork(Symbol('a'), Symbol('b')), &[]) == None,
    huffman_decode(&fork(Symbol('a'), Symbol('b')), &[false]) == Some('a'),
    huffman_decode(&fork(Symbol('a'), Symbol('b')), &[true]) == Some('b'),
    huffman_decode(&fork(Symbol('t'), fork(Symbol('o'), Symbol('n'))), &[true, false]) == Some('o'),
    huffman_decode(&fork(fork(Symbol('r'), Symbol('s')), Symbol('i')), &[false, true]) == Some('s'),
    huffman_decode(&fork(Symbol('t'), fork(Symbol('o'), Symbol('n'))), &[true]) == None,
])]
fn huffman_decode(code: &Code, bits: &[bool]) -> Option<char> {
    todo!()
}
