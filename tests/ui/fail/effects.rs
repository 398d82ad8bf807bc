use unstub::{Mirror, synthesize};

#[synthesize(examples = [
    { let mut v = vec![1, 2]; *push(&mut v, 7) == 7 && v == [1, 2, 7] },
    { let mut v = vec![30]; *push(&mut v, 45) == 45 && v == [30, 45] },
    { let mut v = vec![]; *push(&mut v, 118) == 118 && v == [118] },
])]
fn push(items: &mut Vec<u8>, item: u8) -> &mut u8;

#[synthesize(using = [push], examples = [{ let mut v = vec![1]; pad(&mut v); v == [1, 0] }])]
fn pad(items: &mut Vec<u8>);

#[synthesize(examples = [{ let mut v = vec![1, 2]; *grow(&mut v) = 7; v == [1, 2, 7] }])]
fn grow(items: &mut Vec<u8>) -> &mut u8;

#[synthesize(examples = [{ let mut v = vec![1]; *stray(&mut v, 7) == 8 && v == [1, 7] }])]
fn stray(items: &mut Vec<u8>, item: u8) -> &mut u8;

#[synthesize(examples = [{ let mut s = String::new(); emit(&mut s, 4); s == "4" }])]
fn emit(out: &mut impl std::fmt::Write, n: u32);

#[derive(Mirror)]
struct Buffer<const N: usize>(Vec<u8>);

#[synthesize(examples = [is_full(&Buffer::<1>(vec![4])), !is_full(&Buffer::<2>(vec![4]))])]
fn is_full<const N: usize>(buffer: &Buffer<N>) -> bool;

fn main() {}
