//! A condition that is counted at each node, a recursive value that is built from a slice, and
//! operations of `std` inside recursion.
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

#[synthesize(examples = [
    even_stops(&Route::End) == 0,
    even_stops(&via(6, Route::End)) == 1,
    even_stops(&via(7, Route::End)) == 0,
    even_stops(&via(14, via(3, via(20, via(9, via(2, Route::End)))))) == 3,
    even_stops(&via(25, via(12, via(11, via(5, Route::End))))) == 1,
])]
fn even_stops(route: &Route) -> usize {
    todo!()
}

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Markup {
    Break,
    Word(String),
    Group(Vec<Markup>),
}

#[helper]
fn word(text: &str) -> Markup {
    Markup::Word(text.to_string())
}

#[synthesize(examples = [
    shouted(&Markup::Break) == Markup::Break,
    shouted(&word("oak")) == word("OAK"),
    shouted(&Markup::Group(vec![word("Tide"), Markup::Group(vec![word("moor")])]))
        == Markup::Group(vec![word("TIDE"), Markup::Group(vec![word("MOOR")])]),
])]
fn shouted(markup: &Markup) -> Markup {
    todo!()
}
