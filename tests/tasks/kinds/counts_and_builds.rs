//! A condition that is counted at each node, and a recursive value that is built from a slice.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Chore {
    done: bool,
    steps: Vec<Chore>,
}

#[helper]
fn chore(done: bool, steps: Vec<Chore>) -> Chore {
    Chore { done, steps }
}

#[helper]
fn step(done: bool) -> Chore {
    chore(done, vec![])
}

#[synthesize(examples = [
    finished(&step(true)) == 1,
    finished(&step(false)) == 0,
    finished(&chore(true, vec![step(true)])) == 2,
    finished(&chore(false, vec![step(true), chore(true, vec![step(true), step(false)])])) == 3,
])]
fn finished(chore: &Chore) -> usize {
    todo!()
}

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Route {
    End,
    Via(u32, Box<Route>),
}

#[helper]
fn via(stop: u32, rest: Route) -> Route {
    Route::Via(stop, Box::new(rest))
}

#[synthesize(examples = [
    through(&[]) == Route::End,
    through(&[4]) == via(4, Route::End),
    through(&[7, 2, 9]) == via(7, via(2, via(9, Route::End))),
])]
fn through(stops: &[u32]) -> Route {
    todo!()
}
