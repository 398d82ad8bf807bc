//! What the references in a value borrow from.

use super::types::is_iterator;
use crate::model::{AdtId, Lifetime, Model, Passing, RustType, Signature};
use crate::rust::node::Place;
use crate::rust::shapes;
use unstub_core::Collect;

/// Stands for the lifetime arguments of a user's type, which the model leaves out.
pub const INNER: &str = "#inner";

/// Stands for one of those that is known not to outlive the stub's result.
const SHORT: &str = "#short";

/// Something that a reference may not outlive.
#[derive(Clone, Debug, PartialEq)]
pub enum Loan {
    /// A lifetime of the signature.
    Lifetime(String),
    /// A variable, which cannot be moved meanwhile.
    Local(Place),
    /// A value that is dropped at the end of the statement.
    Temporary,
}

impl Loan {
    /// Marks a value in which this lifetime parameter of a type is [`SHORT`]. By itself it
    /// counts as [`INNER`].
    pub fn short(adt: AdtId, lifetime: &str) -> Self {
        Self::Lifetime(format!("{INNER} {} {lifetime}", adt.0))
    }

    /// Whether it is that of a parameter's reference whose lifetime has no name.
    pub fn is_elided(&self) -> bool {
        let is_numbered = |name: &str| {
            name.strip_prefix('#')
                .is_some_and(|rest| rest.parse::<u32>().is_ok())
        };
        matches!(self, Self::Lifetime(name) if is_numbered(name))
    }
}

pub type Loans = Vec<Loan>;

/// The variables' places among these loans.
pub fn borrowed_places(loans: &[Loan]) -> Vec<Place> {
    let place = |loan: &Loan| match loan {
        Loan::Local(place) => Some(place.clone()),
        _ => None,
    };
    loans.iter().filter_map(place).collect_vec()
}

/// A function's types, with a name for every lifetime.
#[derive(Clone, Debug, Default)]
pub struct Contract {
    pub params: Vec<RustType>,
    pub result: RustType,
}

impl Contract {
    /// Applies Rust's rules of elision.
    pub fn new(
        params: impl IntoIterator<Item = RustType>,
        result: &RustType,
        has_receiver: bool,
    ) -> Self {
        let mut count = 0;
        let mut name_each = |lifetime: &Lifetime| {
            count += 1;
            or_named(lifetime, &format!("#{count}"))
        };
        let params = params
            .into_iter()
            .map_vec(|ty| relabel(&ty, &mut name_each));
        let mut lenders = params
            .iter()
            .map(lifetimes)
            .filter(|names| !names.is_empty());
        let lender = match (lenders.next(), lenders.next()) {
            (Some(mut names), second) if has_receiver || second.is_none() => names.remove(0),
            _ => INNER.into(),
        };
        let result = relabel(result, &mut |lifetime| or_named(lifetime, &lender));
        Self { params, result }
    }

    pub fn of(signature: &Signature) -> Self {
        // An `impl AsRef` has no lifetime that a result could share.
        let params = signature.params.iter().map(|param| match param.passing {
            Passing::AsRef => RustType::default(),
            _ => param.ty.clone(),
        });
        let mut contract = Self::new(params, &signature.result, signature.has_receiver);
        for (ty, param) in contract.params.iter_mut().zip(&signature.params) {
            if param.passing == Passing::AsRef {
                *ty = param.ty.clone();
            }
        }
        contract
    }

    /// The parameters and the result.
    pub fn types(&self) -> impl Iterator<Item = &RustType> {
        self.params.iter().chain([&self.result])
    }
}

pub fn or_named(lifetime: &Lifetime, name: &str) -> Lifetime {
    match lifetime {
        Lifetime::Elided => Lifetime::Named(name.into()),
        other => other.clone(),
    }
}

/// `ty` with each lifetime changed, but for those of function types, which are their own.
pub fn relabel(ty: &RustType, change: &mut dyn FnMut(&Lifetime) -> Lifetime) -> RustType {
    match ty {
        RustType::Ref(lifetime, to) => {
            RustType::Ref(change(lifetime), Box::new(relabel(to, change)))
        }
        RustType::Pointer(kind, to) => RustType::Pointer(*kind, Box::new(relabel(to, change))),
        RustType::Vec(element) => RustType::Vec(Box::new(relabel(element, change))),
        RustType::Slice(element) => RustType::Slice(Box::new(relabel(element, change))),
        RustType::Collection(kind, item) => {
            RustType::Collection(*kind, Box::new(relabel(item, change)))
        }
        RustType::Array(element, length) => {
            RustType::Array(Box::new(relabel(element, change)), *length)
        }
        RustType::Tuple(items) => {
            RustType::Tuple(items.iter().map_vec(|item| relabel(item, change)))
        }
        RustType::Adt(id, items) => {
            RustType::Adt(*id, items.iter().map_vec(|item| relabel(item, change)))
        }
        _ => ty.clone(),
    }
}

/// `ty` as a caller sees it: any reference will do.
pub fn erase(ty: &RustType) -> RustType {
    relabel(ty, &mut |lifetime| match lifetime {
        Lifetime::Named(_) => Lifetime::Elided,
        other => other.clone(),
    })
}

fn visit(ty: &RustType, found: &mut dyn FnMut(&RustType)) {
    found(ty);
    if !matches!(ty, RustType::Function(_)) {
        ty.children()
            .into_iter()
            .for_each(|inner| visit(inner, found));
    }
}

/// The named lifetimes in `ty`, outermost first.
pub fn lifetimes(ty: &RustType) -> Vec<String> {
    let mut names = Vec::new();
    visit(ty, &mut |ty| {
        if let RustType::Ref(Lifetime::Named(name), _) = ty {
            names.push(name.clone());
        }
    });
    names
}

/// Whether `ty` holds a user's type that has lifetime parameters.
pub fn borrows_within(model: &Model, ty: &RustType) -> bool {
    let mut borrows = false;
    visit(
        ty,
        &mut |ty| borrows |= matches!(ty, RustType::Adt(id, _) if model.adt(*id).lifetimes > 0),
    );
    borrows
}

/// The loans of a value of type `ty` that was made from values with these loans.
pub fn narrow(model: &Model, ty: &RustType, loans: Loans) -> Loans {
    let mut is_open = borrows_within(model, ty);
    visit(ty, &mut |ty| {
        is_open |= matches!(ty, RustType::Ref(Lifetime::Elided, _)) || is_iterator(ty)
    });
    let mut kept = if is_open { loans } else { Vec::new() };
    kept.extend(lifetimes(ty).into_iter().map(Loan::Lifetime));
    kept.dedup();
    kept
}

/// Whether a value with these loans lives as long as the references in `ty` must.
pub fn outlives(loans: &[Loan], ty: &RustType) -> bool {
    let (names, mut is_static, mut is_open) = (lifetimes(ty), false, false);
    visit(ty, &mut |ty| {
        is_static |= matches!(ty, RustType::Ref(Lifetime::Static, _));
        is_open |= matches!(ty, RustType::Ref(Lifetime::Elided, _));
    });
    let suffices = |loan: &Loan| match loan {
        Loan::Lifetime(name) => names
            .iter()
            .any(|wanted| wanted == name || wanted == INNER || name.starts_with(INNER)),
        _ => false,
    };
    is_open || names.is_empty() && !is_static || loans.iter().all(suffices)
}

/// The types of the fields of an existing value, which has these loans.
pub fn held_fields(model: &Model, ty: &RustType, variant: usize, held: &[Loan]) -> Vec<RustType> {
    let RustType::Adt(id, arguments) = ty else {
        return shapes::fields(model, ty, variant);
    };
    let mut outside = |lifetime: &Lifetime| match lifetime {
        Lifetime::Named(name) if held.contains(&Loan::short(*id, name)) => {
            Lifetime::Named(SHORT.into())
        }
        Lifetime::Named(_) => Lifetime::Named(INNER.into()),
        other => other.clone(),
    };
    let fields = model.adt(*id).variants[variant].fields.iter();
    fields.map_vec(|field| relabel(&field.ty, &mut outside).substitute(arguments))
}

/// The types of the fields of a new value, for which any reference will do.
pub fn fields_with(model: &Model, ty: &RustType, variant: usize) -> Vec<RustType> {
    let RustType::Adt(id, arguments) = ty else {
        return shapes::fields(model, ty, variant);
    };
    let fields = model.adt(*id).variants[variant].fields.iter();
    fields.map_vec(|field| erase(&field.ty).substitute(arguments))
}

/// The loans of what is behind a reference of this lifetime, which itself has the loans `own`.
pub fn of_reference(lifetime: &Lifetime, own: &[Loan]) -> Loans {
    match lifetime {
        Lifetime::Static => Vec::new(),
        Lifetime::Named(name) => vec![Loan::Lifetime(name.clone())],
        Lifetime::Elided => own.to_vec(),
    }
}
