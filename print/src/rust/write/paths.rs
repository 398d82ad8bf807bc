//! How a body names types, variants, fields and the user's items.

use super::loans;
use super::types::{self, is_users};
use super::typing::Typing;
use crate::model::{AdtId, Model, RustType, Shape, Signature};
use crate::rust::spelling::{Dialect, Std, Symbol};
use crate::rust::syntax::Expr;
use unstub_core::Collect;

pub struct Paths<'p> {
    pub model: &'p Model,
    pub dialect: Dialect<'p>,
    pub typing: &'p Typing<'p>,
    /// Whether this is the stub's own body. A local function has no `Self`.
    pub has_self: bool,
}

impl Paths<'_> {
    /// An alias can stand for a tuple or unit struct only before braces.
    pub fn written_shape(&self, id: AdtId, variant: usize) -> Shape {
        let adt = self.model.adt(id);
        let variant = &adt.variants[variant];
        let needs_braces = adt.is_struct && self.dialect.is_hygienic() || variant.non_exhaustive;
        if needs_braces {
            Shape::Named
        } else {
            variant.shape
        }
    }

    pub fn field_names(&self, id: AdtId, variant: usize) -> Vec<String> {
        let fields = self.model.adt(id).variants[variant]
            .fields
            .iter()
            .enumerate();
        fields.map_vec(|(index, field)| field.name.clone().unwrap_or(index.to_string()))
    }

    /// The path of a variant, or of a struct.
    pub fn variant_path(&self, ty: &RustType, variant: usize) -> String {
        let RustType::Adt(id, _) = *ty else {
            return String::new();
        };
        let adt = self.model.adt(id);
        match id {
            AdtId::OPTION => self.dialect.std([Std::None, Std::Some][variant]),
            AdtId::RESULT => self.dialect.std([Std::Ok, Std::Err][variant]),
            _ if adt.is_struct => self.type_path(ty),
            _ => format!("{}::{}", self.type_path(ty), adt.variants[variant].name),
        }
    }

    /// What stands before `::` to reach an item of `ty`.
    pub fn type_path(&self, ty: &RustType) -> String {
        let is_self = self.has_self
            && self
                .model
                .stub
                .self_type
                .as_ref()
                .is_some_and(|own| types::same(own, ty));
        match *ty {
            // `Self` fixes the lifetime arguments, which a value in the body need not share.
            _ if is_self
                && !self.dialect.is_hygienic()
                && !loans::borrows_within(self.model, ty) =>
            {
                "Self".into()
            }
            RustType::Adt(id, _) if is_users(id) => self.dialect.spell(Symbol::Constructor(id)),
            RustType::Adt(id, _) if id >= AdtId::ORDERING => {
                self.dialect.std(Std::of_adt(id).expect("it is standard"))
            }
            _ => format!("<{}>", self.typing.spell_type(ty, &[])),
        }
    }

    pub fn item_path(&self, signature: &Signature, symbol: Symbol<'_>) -> Expr {
        let name = self.dialect.spell(symbol);
        match &signature.self_type {
            Some(owner) => Expr::path(format!("{}::{name}", self.type_path(owner))),
            None => Expr::path(name),
        }
    }
}
