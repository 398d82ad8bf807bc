//! `diagnose`: follows a clinical decision tree to its outcome, asking a closure each question.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Decision<Q, A> {
    Outcome(A),
    Ask { question: Q, yes: Box<Decision<Q, A>>, no: Box<Decision<Q, A>> },
}
use Decision::Outcome;

#[helper]
fn ask<Q, A>(question: Q, yes: Decision<Q, A>, no: Decision<Q, A>) -> Decision<Q, A> {
    Decision::Ask { question, yes: Box::new(yes), no: Box::new(no) }
}

#[synthesize(examples = [
    diagnose(Outcome("rest"), |limit: &i32| *limit < 39) == "rest",
    diagnose(ask(38, Outcome("fever"), Outcome("well")), |limit| *limit < 39) == "fever",
    diagnose(ask(38, Outcome("fever"), Outcome("well")), |limit| *limit < 37) == "well",
    diagnose(ask('a', ask('b', Outcome(4), Outcome(7)), Outcome(9)), |q| *q == 'a') == 7,
    diagnose(ask('a', Outcome(2), ask('b', Outcome(5), Outcome(8))), |q| *q == 'b') == 5,
])]
fn diagnose<Q, A>(tree: Decision<Q, A>, holds: impl Fn(&Q) -> bool) -> A {
    todo!()
}
