//! No example shows any variant by itself.
use unstub::{Mirror, synthesize};

#[derive(Mirror)]
enum Expr {
    Num(i64),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
}

use Expr::*;

#[synthesize(examples = [
    value(Add(Num(2), Mul(Num(3), Num(7)))) == 23,
    value(Neg(Add(Num(10), Num(4)))) == -14,
    value(Mul(Neg(Num(5)), Add(Num(1), Num(8)))) == -45,
    value(Add(Neg(Num(6)), Num(19))) == 13,
])]
fn value(expr: &Expr) -> i64 {
    todo!()
}
