//! Inputs by reference: fields are borrowed or copied, and what is cheap to rebuild is not cloned.

use unstub::Mirror;

#[derive(Mirror)]
pub enum Expr {
    Num(i64),
    Var(String),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
}

#[derive(Mirror)]
pub enum Fault {
    Timeout { after: u32 },
    Reset,
    Denied(String),
    Missing(String),
    Cancelled,
}

pub fn size(expr: &Expr) -> usize {
    match expr {
        Expr::Num(_) | Expr::Var(_) => 1,
        Expr::Neg(inner) => size(inner) + 1,
        Expr::Add(left, right) => size(left) + size(right) + 1,
    }
}

pub fn swapped(expr: &Expr) -> Expr {
    match expr {
        Expr::Num(n) => Expr::Num(*n),
        Expr::Var(text) => Expr::Var(text.clone()),
        Expr::Neg(inner) => Expr::Neg(Box::new(swapped(inner))),
        Expr::Add(left, right) => Expr::Add(Box::new(swapped(right)), Box::new(swapped(left))),
    }
}

pub fn is_transient(fault: &Fault) -> bool {
    matches!(fault, Fault::Timeout { .. } | Fault::Reset)
}

impl Fault {
    pub fn subject(&self) -> Option<&str> {
        match self {
            Self::Denied(text) | Self::Missing(text) => Some(text),
            _ => None,
        }
    }
}
