//! How a body names types, variants, fields and the user's items.

use super::loans;
use super::types::{self, is_users};
use super::typing::Typing;
use crate::model::{AdtId, RustType, Shape, Signature};
use crate::rust::spelling::{Std, Symbol};
use crate::rust::syntax::Expr;
use unstub_core::Collect;

#[derive(Clone, Copy)]
pub struct Paths<'p> {
    pub typing: Typing<'p>,
    /// Whether this is the stub's own body. A local function has no `Self`.
    pub has_self: bool,
}

impl Paths<'_> {
    /// An alias can stand for a tuple or unit struct only before braces.
    pub fn written_shape(&self, id: AdtId, variant: usize) -> Shape {
        let adt = self.typing.model.adt(id);
        let variant = &adt.variants[variant];
        let needs_braces = adt.is_struct && self.typing.is_hygienic() || variant.non_exhaustive;
        if needs_braces {
            Shape::Named
        } else {
            variant.shape
        }
    }

    pub fn field_names(&self, id: AdtId, variant: usize) -> Vec<String> {
        let fields = self.typing.model.adt(id).variants[variant]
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
        let adt = self.typing.model.adt(id);
        match id {
            AdtId::OPTION => self.typing.path([Std::None, Std::Some][variant]),
            AdtId::RESULT => self.typing.path([Std::Ok, Std::Err][variant]),
            _ if adt.is_struct => self.type_path(ty),
            _ => format!("{}::{}", self.type_path(ty), adt.variants[variant].name),
        }
    }

    /// What stands before `::` to reach an item of `ty`.
    fn type_path(&self, ty: &RustType) -> String {
        let Typing { model, dialect } = self.typing;
        let own = model.stub.self_type.as_ref().filter(|_| self.has_self);
        let is_self = own.is_some_and(|own| types::same(own, ty));
        match *ty {
            // `Self` fixes the lifetime arguments, which a value in the body need not share.
            _ if is_self && !dialect.is_hygienic() && !loans::borrows_within(model, ty) => {
                "Self".into()
            }
            RustType::Adt(id, _) if is_users(id) => dialect.spell(Symbol::Constructor(id)),
            RustType::Adt(id, _) if id >= AdtId::ORDERING => {
                self.typing.path(Std::of_adt(id).expect("it is standard"))
            }
            _ => format!("<{}>", self.typing.spell(ty)),
        }
    }

    pub fn item_path(&self, signature: &Signature, symbol: Symbol<'_>) -> Expr {
        let name = self.typing.dialect.spell(symbol);
        match &signature.self_type {
            Some(owner) => Expr::path(format!("{}::{name}", self.type_path(owner))),
            None => Expr::path(name),
        }
    }
}
