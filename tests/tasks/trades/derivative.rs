//! `derivative`: the derivative of a formula in one variable, unsimplified.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Formula {
    X,
    Const(i32),
    Sum(Box<Formula>, Box<Formula>),
    Product(Box<Formula>, Box<Formula>),
}
use Formula::*;

#[synthesize(examples = [
    derivative(&X) == Const(1),
    derivative(&Const(7)) == Const(0),
    derivative(&Sum(X, Const(4))) == Sum(Const(1), Const(0)),
    derivative(&Sum(Const(2), Sum(X, X))) == Sum(Const(0), Sum(Const(1), Const(1))),
    derivative(&Product(Const(3), X)) == Sum(Product(Const(0), X), Product(Const(3), Const(1))),
    derivative(&Product(X, Sum(X, Const(5)))) == Sum(Product(Const(1), Sum(X, Const(5))), Product(X, Sum(Const(1), Const(0)))),
])]
fn derivative(formula: &Formula) -> Formula {
    todo!()
}
