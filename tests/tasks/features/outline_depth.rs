//! `outline_depth`: how many levels an outline has, whatever its items are.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Outline<T> {
    item: T,
    children: Vec<Self>,
}

#[helper]
fn at<T>(item: T, children: Vec<Outline<T>>) -> Outline<T> {
    Outline { item, children }
}

#[helper]
fn tip<T>(item: T) -> Outline<T> {
    at(item, vec![])
}

#[synthesize]
impl<T> Outline<T> {
    #[synthesize(examples = [
        tip("intro").outline_depth() == 1,
        at('a', vec![tip('b'), tip('c'), tip('d')]).outline_depth() == 2,
        at(9, vec![at(4, vec![tip(7)]), tip(5)]).outline_depth() == 3,
        at(9, vec![tip(5), at(4, vec![tip(7), at(2, vec![tip(8)])]), tip(6)]).outline_depth() == 4,
        at(3, vec![at(6, vec![tip(8)]), at(5, vec![tip(2)])]).outline_depth() == 3,
    ])]
    fn outline_depth(&self) -> usize {
        todo!()
    }
}
