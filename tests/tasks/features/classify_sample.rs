//! `classify_sample`: walks a decision tree to the label that it gives a sample.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Decision<Q, L> {
    Label(L),
    Ask { question: Q, yes: Box<Self>, no: Box<Self> },
}

use Decision::Label;

#[helper]
fn ask<Q, L>(question: Q, yes: Decision<Q, L>, no: Decision<Q, L>) -> Decision<Q, L> {
    Decision::Ask { question, yes: Box::new(yes), no: Box::new(no) }
}

#[synthesize(examples = [
    classify_sample(&Label('a'), |q: &i32| *q > 0) == &'a',
    classify_sample(&ask(7, Label('b'), Label('c')), |q| *q > 5) == &'b',
    classify_sample(&ask(3, Label('b'), Label('c')), |q| *q > 5) == &'c',
    classify_sample(&ask('x', ask('y', Label(4), Label(9)), Label(6)), |q| *q == 'x') == &9,
    classify_sample(&ask('x', Label(6), ask('y', Label(4), Label(9))), |q| *q == 'y') == &4,
])]
fn classify_sample<Q, L>(tree: &Decision<Q, L>, answer: fn(&Q) -> bool) -> &L {
    todo!()
}
