//! Inputs by reference: fields are borrowed or copied, and what is cheap to rebuild is not cloned.

use unstub::Mirror;

#[derive(Mirror)]
pub enum Expr {
    Num(i64),
    Var(String),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
}
use Expr::{Add, Neg, Num, Var};

#[derive(Mirror)]
pub enum Fault {
    Timeout { after: u32 },
    Reset,
    Denied(String),
    Missing(String),
    Cancelled,
}

#[unstub::synthesize(examples = [
    size(Num(7)) == 1,
    size(Var("x")) == 1,
    size(Neg(Num(7))) == 2,
    size(Neg(Neg(Var("yz")))) == 3,
    size(Add(Num(4), Num(9))) == 3,
    size(Add(Neg(Num(4)), Add(Var("x"), Num(0)))) == 6,
])]
pub fn size(expr: &Expr) -> usize {
    todo!()
}

#[unstub::synthesize(examples = [
    swapped(Num(7)) == Num(7),
    swapped(Var("x")) == Var("x"),
    swapped(Add(Num(1), Var("y"))) == Add(Var("y"), Num(1)),
    swapped(Neg(Add(Num(3), Num(4)))) == Neg(Add(Num(4), Num(3))),
    swapped(Add(Add(Num(1), Num(2)), Add(Num(5), Num(6)))) == Add(Add(Num(6), Num(5)), Add(Num(2), Num(1))),
])]
pub fn swapped(expr: &Expr) -> Expr {
    todo!()
}

#[unstub::synthesize(examples = [
    is_transient(Fault::Timeout { after: 3 }),
    is_transient(Fault::Timeout { after: 0 }),
    is_transient(Fault::Reset),
    !is_transient(Fault::Denied("root")),
    !is_transient(Fault::Missing("a.txt")),
    !is_transient(Fault::Cancelled),
])]
pub fn is_transient(fault: &Fault) -> bool {
    todo!()
}

#[unstub::synthesize]
impl Fault {
    #[unstub::synthesize(examples = [
        Fault::Timeout { after: 3 }.subject() == None,
        Fault::Reset.subject() == None,
        Fault::Denied("root").subject() == Some("root"),
        Fault::Missing("a.txt").subject() == Some("a.txt"),
        Fault::Cancelled.subject() == None,
    ])]
    pub fn subject(&self) -> Option<&str> {
        todo!()
    }
}
