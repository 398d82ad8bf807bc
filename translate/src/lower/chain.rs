//! The enums that numerals and `[..]` stand for. Shape decides, never a name.

use unstub_core::{Collect, Variant};
use unstub_print::model::{Model, RustType};

/// An enum with one variant that is empty and one that holds the enum again.
pub struct Chain {
    /// The variant without fields.
    pub end: Variant,
    /// The variant that holds the rest.
    pub link: Variant,
    /// Which field of the link is the rest.
    rest: usize,
    /// The types of the link's other fields.
    pub items: Vec<RustType>,
}

impl Chain {
    /// The shape of `enum Nat { Zero, Succ(Box<Nat>) }`.
    pub fn peano(model: &Model, ty: &RustType) -> Option<Self> {
        Self::of(model, ty).filter(|chain| chain.items.is_empty())
    }

    /// The shape of `enum List { Nil, Cons(T, Box<List>) }`, with the fields in either order.
    pub fn list(model: &Model, ty: &RustType) -> Option<Self> {
        Self::of(model, ty).filter(|chain| chain.items.len() == 1)
    }

    fn of(model: &Model, ty: &RustType) -> Option<Self> {
        let RustType::Adt(id, arguments) = ty else {
            return None;
        };
        let [first, second] = &model.adt(*id).variants[..] else {
            return None;
        };
        let (end, link, fields) = match (&first.fields[..], &second.fields[..]) {
            ([], fields) => (Variant(0), Variant(1), fields),
            (fields, []) => (Variant(1), Variant(0), fields),
            _ => return None,
        };
        let is_rest = |ty: &RustType| matches!(ty.peeled(), RustType::Adt(inner, _) if inner == id);
        let rest = fields.iter().position(|field| is_rest(&field.ty))?;
        let others = fields.iter().filter(|field| !is_rest(&field.ty));
        let items = others.map_vec(|field| field.ty.substitute(arguments));
        (items.len() + 1 == fields.len()).then_some(Self {
            end,
            link,
            rest,
            items,
        })
    }

    /// Whether the first element written is the outermost. If the rest comes first, as in
    /// `Snoc(Box<List>, T)`, the last is, so that both spellings read in the same order.
    pub fn starts_outside(&self) -> bool {
        self.rest == 1
    }

    /// The fields of a link, in order.
    pub fn fields<T>(&self, item: Option<T>, rest: T) -> Vec<T> {
        let mut fields = Vec::from_iter(item);
        fields.insert(self.rest, rest);
        fields
    }
}
