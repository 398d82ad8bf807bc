//! What Rust allows of a type, and how this dialect spells types and the items of `std`.

use super::types::{is_exclusive, is_scalar, is_users};
use super::val::Goal;
use crate::model::{
    AdtId, FnKind, FnTrait, FnType, Lifetime, Model, PointerKind, RustType, Traits,
};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::spelling::{Dialect, Std, Symbol};
use crate::rust::syntax::{Expr, Pat};
use unstub_core::Collect;

/// Answers questions about types. It knows nothing of the body being written.
#[derive(Clone, Copy)]
pub struct Typing<'t> {
    pub model: &'t Model,
    pub dialect: Dialect<'t>,
}

impl Typing<'_> {
    pub fn is_const(&self) -> bool {
        self.model.stub.is_const
    }

    pub fn is_hygienic(&self) -> bool {
        self.dialect.is_hygienic()
    }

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

    pub fn path(&self, item: Std) -> String {
        self.dialect.std(item)
    }

    pub fn std(&self, item: Std) -> Expr {
        Expr::path(self.path(item))
    }

    /// `Owner::name`
    pub fn member(&self, owner: Std, name: &str) -> Expr {
        Expr::path(format!("{}::{name}", self.path(owner)))
    }

    /// A function of `std`, by its path from there.
    pub fn function(&self, path: &str) -> Expr {
        let root = if self.is_hygienic() { "::core" } else { "std" };
        Expr::path(format!("{root}::{path}"))
    }

    /// `todo!()` or its like.
    pub fn panic(&self, name: Std) -> Expr {
        Expr::path(self.path(name) + "!()")
    }

    /// `items.collect::<Name<_>>()`
    pub fn collect_into(&self, items: Expr, name: Std) -> Expr {
        let is_map = matches!(name, Std::BTreeMap | Std::HashMap);
        let blanks = if is_map { "_, _" } else { "_" };
        items.method(&format!("collect::<{}<{blanks}>>", self.path(name)), [])
    }

    /// `items.name::<ty>()`, without the type if the goal tells it.
    pub fn turbofished(&self, items: Expr, name: &str, ty: &RustType, goal: Goal<'_>) -> Expr {
        match goal.tells(ty) {
            true => items.method(name, []),
            false => items.method(&format!("{name}::<{}>", self.spell(ty)), []),
        }
    }

    /// `pat: ty`
    pub fn annotated(&self, pat: Pat, ty: &RustType) -> Pat {
        Pat::Typed(Box::new(pat), self.spell(ty))
    }

    pub fn spell(&self, ty: &RustType) -> String {
        self.spell_type(ty, &[])
    }

    /// `ty` in the signature of a local function. The lifetimes in `named` are written `'a`.
    pub fn spell_type(&self, ty: &RustType, named: &[String]) -> String {
        let spell = |ty: &RustType| self.spell_type(ty, named);
        let list = |types: &[RustType]| types.iter().map_vec(spell).join(", ");
        match ty {
            RustType::String => self.path(Std::String),
            RustType::Tuple(items) if items.len() == 1 => format!("({},)", list(items)),
            RustType::Tuple(items) => format!("({})", list(items)),
            RustType::Ref(lifetime, to) => {
                let lifetime = match lifetime {
                    Lifetime::Static => "'static ",
                    Lifetime::Named(name) if named.contains(name) => "'a ",
                    _ => "",
                };
                let mode = if is_exclusive(ty) { "mut " } else { "" };
                format!("&{lifetime}{mode}{}", spell(to))
            }
            RustType::Pointer(kind, to) if kind.is_cow() => {
                let lifetime = match kind {
                    PointerKind::StaticCow => "'static",
                    _ if named.is_empty() => "'_",
                    _ => "'a",
                };
                format!("{}<{lifetime}, {}>", self.path(Std::Cow), spell(to))
            }
            RustType::Collection(kind, item) => {
                let name = self.path(Std::of_collection(*kind));
                let inside = list(kind.arguments(item));
                if kind.is_iterator() {
                    format!("impl {name}<Item = {inside}>")
                } else {
                    format!("{name}<{inside}>")
                }
            }
            RustType::Pointer(kind, to) => {
                format!("{}<{}>", self.path(Std::of_pointer(*kind)), spell(to))
            }
            RustType::Vec(element) => format!("{}<{}>", self.path(Std::Vec), spell(element)),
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
        let params = function.params.iter().map_vec(|ty| self.spell(ty));
        let bound = self.path(match function.calls {
            FnTrait::Fn => Std::Fn,
            FnTrait::FnMut => Std::FnMut,
            FnTrait::FnOnce => Std::FnOnce,
        });
        let (params, result) = (params.join(", "), self.spell(&function.result));
        match function.kind {
            FnKind::Pointer => format!("fn({params}) -> {result}"),
            FnKind::Dyn => format!("dyn {bound}({params}) -> {result}"),
            FnKind::Generic if function.copy => {
                format!(
                    "impl {bound}({params}) -> {result} + {}",
                    self.path(Std::Copy)
                )
            }
            FnKind::Generic => format!("impl {bound}({params}) -> {result}"),
        }
    }
}

/// Whether `node` leaves a type argument open, as `None` and `[]` do.
pub fn is_vague(model: &Model, node: &Node) -> bool {
    let leaves = node.leaves();
    let Some(first) = leaves.first() else {
        return false;
    };
    let tells = |leaf: &&Node, index| match &leaf.kind {
        Kind::Build(RustType::Adt(id, _), variant) => {
            let mut fields = model.adt(*id).variants[*variant]
                .fields
                .iter()
                .zip(&leaf.args);
            fields.any(|(field, value)| field.ty.mentions(index) && !is_vague(model, value))
        }
        Kind::Seq(_) => leaf.args.iter().any(|item| !is_vague(model, item)),
        Kind::Tuple => !is_vague(model, &leaf.args[index]),
        _ => true,
    };
    let open = match &first.kind {
        Kind::Build(ty, _) => ty.children().len(),
        Kind::Seq(_) => 1,
        Kind::Tuple => first.args.len(),
        _ => 0,
    };
    (0..open).any(|index| !leaves.iter().any(|leaf| tells(leaf, index)))
}
