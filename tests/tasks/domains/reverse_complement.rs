//! `reverse_complement`: the opposite strand of a DNA sequence, read in its own direction.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Base {
    A,
    C,
    G,
    T,
}
use Base::*;

#[helper]
fn complement(base: Base) -> Base {
    match base {
        A => T,
        C => G,
        G => C,
        T => A,
    }
}

#[synthesize(examples = [
    reverse_complement(&[]) == vec![],
    reverse_complement(&[A]) == vec![T],
    reverse_complement(&[A, C]) == vec![G, T],
    reverse_complement(&[G, A, T, T, C]) == vec![G, A, A, T, C],
    reverse_complement(&[C, C, A, G]) == vec![C, T, G, G],
], using = [complement])]
fn reverse_complement(strand: &[Base]) -> Vec<Base> {
    todo!()
}
