//! What Rust allows of a type, and how a signature spells it.

use super::types::{is_exclusive, is_scalar, is_users};
use crate::model::{
    AdtId, FnKind, FnTrait, FnType, Lifetime, Model, PointerKind, RustType, Traits,
};
use crate::rust::shapes;
use crate::rust::spelling::{Dialect, Std, Symbol};
use unstub_core::Collect;

/// Answers questions about types. It knows nothing of the body being written.
pub struct Typing<'t> {
    pub model: &'t Model,
    pub dialect: Dialect<'t>,
}

impl Typing<'_> {
    /// Whether `ty` is sure to be `Copy`.
    pub fn is_copy(&self, ty: &RustType) -> bool {
        match ty {
            RustType::Ref(..) => !is_exclusive(ty),
            RustType::Param(index) => self.model.stub.generics[*index].bounds.copy,
            RustType::Function(function) => function.copy,
            RustType::Adt(AdtId::RANGE | AdtId::COW, _) => false,
            RustType::Adt(id, _) if is_users(*id) && !self.counts_on_copy(*id) => false,
            RustType::Adt(..) | RustType::Tuple(_) | RustType::Array(..) => {
                ty.children().into_iter().all(|inner| self.is_copy(inner))
            }
            _ => is_scalar(ty),
        }
    }

    /// A `const fn` cannot clone, so there even the macro relies on a `Copy` that it has seen.
    fn counts_on_copy(&self, id: AdtId) -> bool {
        self.dialect.derives_copy(id) || self.model.stub.is_const && self.model.adt(id).traits.copy
    }

    /// What is known of `ty`, if it is a user's type.
    pub fn traits_of(&self, ty: &RustType) -> Traits {
        match ty {
            RustType::Adt(id, _) => self.model.adt(*id).traits,
            _ => Traits::default(),
        }
    }

    /// Whether `ty` could be `Copy`, for all that its definition shows.
    pub fn may_be_copy(&self, ty: &RustType) -> bool {
        match ty {
            RustType::Foreign(_) => true,
            RustType::Adt(AdtId::RANGE, _) => false,
            RustType::Adt(id, _) => (0..self.model.adt(*id).variants.len()).all(|variant| {
                shapes::fields(self.model, ty, variant)
                    .iter()
                    .all(|field| self.may_be_copy(field))
            }),
            RustType::Tuple(_) | RustType::Array(..) => ty
                .children()
                .into_iter()
                .all(|inner| self.may_be_copy(inner)),
            _ => self.is_copy(ty),
        }
    }

    /// `ty` in the signature of a local function. The lifetimes in `named` are written `'a`.
    pub fn spell_type(&self, ty: &RustType, named: &[String]) -> String {
        let spell = |ty: &RustType| self.spell_type(ty, named);
        let list = |types: &[RustType]| types.iter().map_vec(spell).join(", ");
        match ty {
            RustType::String => self.dialect.std(Std::String),
            RustType::Tuple(items) if items.len() == 1 => format!("({},)", list(items)),
            RustType::Tuple(items) => format!("({})", list(items)),
            RustType::Ref(lifetime, to) => {
                let lifetime = match lifetime {
                    Lifetime::Static => "'static ",
                    Lifetime::Named(name) if named.contains(name) => "'a ",
                    _ => "",
                };
                format!(
                    "&{lifetime}{}{}",
                    if is_exclusive(ty) { "mut " } else { "" },
                    spell(to)
                )
            }
            RustType::Pointer(kind, to) if kind.is_cow() => {
                let lifetime = match kind {
                    PointerKind::StaticCow => "'static",
                    _ if named.is_empty() => "'_",
                    _ => "'a",
                };
                format!("{}<{lifetime}, {}>", self.dialect.std(Std::Cow), spell(to))
            }
            RustType::Collection(kind, item) => {
                let (name, inside) = (
                    self.dialect.std(Std::of_collection(*kind)),
                    list(kind.arguments(item)),
                );
                if kind.is_iterator() {
                    format!("impl {name}<Item = {inside}>")
                } else {
                    format!("{name}<{inside}>")
                }
            }
            RustType::Pointer(kind, to) => {
                format!(
                    "{}<{}>",
                    self.dialect.std(Std::of_pointer(*kind)),
                    spell(to)
                )
            }
            RustType::Vec(element) => format!("{}<{}>", self.dialect.std(Std::Vec), spell(element)),
            RustType::Slice(element) => format!("[{}]", spell(element)),
            RustType::Array(element, length) => format!("[{}; {length}]", spell(element)),
            RustType::Adt(id, arguments) => {
                let name = self
                    .dialect
                    .spell(Std::of_adt(*id).map_or(Symbol::Type(*id), Symbol::Std));
                let lifetime = if named.is_empty() { "'_" } else { "'a" };
                let mut inside = vec![lifetime.to_string(); self.model.adt(*id).lifetimes];
                inside.extend(arguments.iter().map(spell));
                if inside.is_empty() {
                    name
                } else {
                    format!("{name}<{}>", inside.join(", "))
                }
            }
            RustType::Param(index) => self.param_name(*index),
            RustType::Function(function) => self.spell_function(function),
            RustType::Foreign(id) => self.dialect.spell(Symbol::Foreign(*id)),
            _ => self.model.describe(ty),
        }
    }

    /// The name of a type parameter. One that is written `impl Trait` gets a name of its own.
    pub fn param_name(&self, index: usize) -> String {
        let name = &self.model.stub.generics[index].name;
        if name.contains(' ') {
            format!("T{index}")
        } else {
            name.clone()
        }
    }

    fn spell_function(&self, function: &FnType) -> String {
        let params = function
            .params
            .iter()
            .map_vec(|ty| self.spell_type(ty, &[]));
        let bound = self.dialect.std(match function.calls {
            FnTrait::Fn => Std::Fn,
            FnTrait::FnMut => Std::FnMut,
            FnTrait::FnOnce => Std::FnOnce,
        });
        let (params, result) = (params.join(", "), self.spell_type(&function.result, &[]));
        match function.kind {
            FnKind::Pointer => format!("fn({params}) -> {result}"),
            FnKind::Dyn => format!("dyn {bound}({params}) -> {result}"),
            FnKind::Generic if function.copy => {
                format!(
                    "impl {bound}({params}) -> {result} + {}",
                    self.dialect.std(Std::Copy)
                )
            }
            FnKind::Generic => format!("impl {bound}({params}) -> {result}"),
        }
    }
}
