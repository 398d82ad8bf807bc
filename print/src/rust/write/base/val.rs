//! What is wanted of a node, and what is known of the expression that is written for it.

use super::loans::{self, Loan, Loans, borrowed_places};
use super::types::{UNIT, option, vector};
use super::typing::Typing;
use super::words::type_names;
use crate::model::{Model, PointerKind, RustType, reference};
use crate::rust::node::Place;
use crate::rust::spelling::Std;
use crate::rust::syntax::Expr;
use unstub_core::Collect;

/// The places that are used later.
pub type Live<'l> = &'l [Place];

/// What the context of a node wants.
#[derive(Clone, Copy, Debug)]
pub struct Goal<'t> {
    /// `None` takes the node as it comes, and leaves a place unread.
    pub ty: Option<&'t RustType>,
    /// Whether rustc knows the type there, and so infers and coerces.
    pub is_known: bool,
    /// Whether the value is the function's result, so that `?` may leave early.
    pub returns: bool,
}

impl<'t> Goal<'t> {
    pub const ANY: Self = Self {
        ty: None,
        is_known: false,
        returns: false,
    };

    pub fn exactly(ty: &'t RustType) -> Self {
        Self {
            ty: Some(ty),
            ..Self::ANY
        }
    }

    pub fn known(ty: &'t RustType) -> Self {
        Self {
            is_known: true,
            ..Self::exactly(ty)
        }
    }

    pub fn result(ty: &'t RustType) -> Self {
        Self {
            returns: true,
            ..Self::known(ty)
        }
    }

    pub fn maybe(ty: Option<&'t RustType>) -> Self {
        Self { ty, ..Self::ANY }
    }

    pub fn is_lent(self) -> bool {
        matches!(self.ty, Some(RustType::Ref(..)))
    }

    /// Whether rustc infers from the context that the value is a `ty`.
    pub fn tells(self, ty: &RustType) -> bool {
        self.is_known && self.ty == Some(ty)
    }

    /// The wanted type, or else unit.
    pub fn or_unit(self) -> RustType {
        self.ty.cloned().unwrap_or_default()
    }

    /// `expr` as the end of a block.
    pub fn tail(self, expr: Expr) -> Expr {
        match self.ty == Some(&UNIT) {
            true => expr.statement(),
            false => expr,
        }
    }
}

/// An expression, and what is known of it.
#[derive(Clone, Debug)]
pub struct Val {
    pub expr: Expr,
    pub ty: RustType,
    pub loans: Loans,
    pub home: Home,
    /// Whether the outermost `*` of `expr` looks through a reference.
    pub behind_ref: bool,
    /// How many of its leading `*` look through a `Box`, `Rc` or `Arc`.
    pub pointers: usize,
}

/// Where the value of an expression is.
#[derive(Clone, Debug)]
pub enum Home {
    /// It has just been made.
    Temporary,
    /// In a place that the function owns, and has not been read yet.
    Owned(Place),
    /// Behind a reference or a shared pointer. A borrow of it has these loans.
    Shared(Loans),
}

impl Val {
    /// A value that has just been made, and borrows only what its type names.
    pub fn new(expr: Expr, ty: RustType) -> Self {
        let mut loans = loans::lifetimes(&ty).into_iter().map_vec(Loan::Lifetime);
        loans.dedup();
        Self::with(expr, ty, loans)
    }

    /// A value that has just been made from others with these loans.
    pub fn made(model: &Model, expr: Expr, ty: RustType, loans: Loans) -> Self {
        let loans = loans::narrow(model, &ty, loans);
        Self::with(expr, ty, loans)
    }

    /// A value that has just been made, with exactly these loans.
    pub fn with(expr: Expr, ty: RustType, loans: Loans) -> Self {
        Self {
            expr,
            ty,
            loans,
            home: Home::Temporary,
            behind_ref: false,
            pointers: 0,
        }
    }

    pub fn at(self, home: Home) -> Self {
        Self { home, ..self }
    }

    /// The loans of a reference to this value, apart from the value's own.
    pub fn holder(&self) -> Loans {
        match &self.home {
            Home::Temporary => vec![Loan::Temporary],
            Home::Owned(place) => vec![Loan::Local(place.clone())],
            Home::Shared(loans) => loans.clone(),
        }
    }

    /// All the loans of a reference into this value.
    pub fn lending(&self) -> Loans {
        [self.holder(), self.loans.clone()].concat()
    }

    /// `live`, and the places that must stay put while this value waits to be used.
    pub fn live(&self, live: Live<'_>) -> Vec<Place> {
        [live, &borrowed_places(&self.lending())].concat()
    }

    pub fn is_movable(&self, live: Live<'_>) -> bool {
        match &self.home {
            Home::Temporary => true,
            Home::Owned(place) => !live.iter().any(|later| later.overlaps(place)),
            Home::Shared(_) => false,
        }
    }

    /// What this refers or points to, through as many layers as it takes to `stop`.
    pub fn descend(mut self, model: &Model, stop: &dyn Fn(&RustType) -> bool) -> Self {
        while !stop(&self.ty) {
            let (home, to) = match &self.ty {
                RustType::Ref(lifetime, to) => {
                    (Home::Shared(loans::of_reference(lifetime, &self.loans)), to)
                }
                RustType::Pointer(PointerKind::Box, to) => (self.home.clone(), to),
                RustType::Pointer(_, to) => (Home::Shared(self.holder()), to),
                _ => break,
            };
            let behind_ref = matches!(self.ty, RustType::Ref(..));
            let pointers = self.pointers + usize::from(!behind_ref);
            self = Self::made(model, self.expr.prefix("*"), (**to).clone(), self.loans);
            (self.home, self.behind_ref, self.pointers) = (home, behind_ref, pointers);
        }
        self
    }

    /// What is behind all the references and pointers.
    pub fn core(self, model: &Model) -> Self {
        self.descend(model, &|_| false)
    }

    /// A reference to exactly this.
    pub fn borrow(self, model: &Model) -> Self {
        let loans = self.lending();
        let expr = match self.expr {
            mut expr if self.behind_ref => expr.args.remove(0),
            expr if self.pointers == 1 && !model.stub.is_const => {
                expr.receiver().method("as_ref", [])
            }
            expr => expr.prefix("&"),
        };
        Self::made(model, expr, reference(self.ty), loans)
    }
}

pub fn all_loans(vals: &[Val]) -> Loans {
    vals.iter()
        .flat_map(|val| val.loans.iter().cloned())
        .collect_vec()
}

pub fn exprs(vals: Vec<Val>) -> Vec<Expr> {
    vals.into_iter().map_vec(|val| val.expr)
}

/// What a pattern or a closure is handed.
#[derive(Clone)]
pub struct Argument {
    pub ty: RustType,
    pub loans: Loans,
    /// Names for it, best first.
    pub names: Vec<String>,
}

impl Argument {
    pub fn new(ty: RustType, loans: Loans, names: Vec<String>) -> Self {
        Self { ty, loans, names }
    }

    pub fn of(val: &Val, names: Vec<String>) -> Self {
        Self::new(val.ty.clone(), val.loans.clone(), names)
    }

    /// One that is named after its type.
    pub fn typed(model: &Model, ty: RustType, loans: Loans) -> Self {
        let names = type_names(model, &ty);
        Self { ty, loans, names }
    }
}

/// An iterator and what it yields.
pub struct Chain {
    pub expr: Expr,
    pub item: Argument,
}

impl Chain {
    pub fn new(expr: Expr, item: Argument) -> Self {
        Self { expr, item }
    }

    /// `live`, and what the iterator borrows.
    pub fn live(&self, live: Live<'_>) -> Vec<Place> {
        [live, &borrowed_places(&self.item.loans)].concat()
    }

    pub fn by_reference(&self) -> Argument {
        Argument {
            ty: reference(self.item.ty.clone()),
            ..self.item.clone()
        }
    }

    /// A method that gives one of the items, if there is such.
    pub fn pick(self, model: &Model, method: &str, argument: Option<Expr>) -> Val {
        Val::made(
            model,
            self.expr.method(method, argument),
            option(self.item.ty),
            self.item.loans,
        )
    }

    /// The items in a `Vec`.
    pub fn vector(self, typing: Typing<'_>, goal: Goal<'_>) -> Val {
        let expr = match goal.is_known && matches!(goal.ty, Some(RustType::Vec(_))) {
            true => self.expr.method("collect", []),
            false => typing.collect_into(self.expr, Std::Vec),
        };
        Val::made(typing.model, expr, vector(self.item.ty), self.item.loans)
    }
}
