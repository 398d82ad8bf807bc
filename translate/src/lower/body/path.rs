//! What a path in an expression or a pattern stands for.

use syn::{Path, PathArguments, PathSegment, QSelf};
use unstub_core::{Collect, Variant};
use unstub_print::model::{AdtId, Model, RustType};

use super::locals::Locals;
use super::mismatch::choose_among;
use crate::diagnostic::Diagnostic;
use crate::lower::types::Scope;
use crate::lower::unify::{Kind, Unifier};
use crate::lower::{Context, Lowering};
use crate::source::tokens::plain;
use crate::source::{DefId, Item, Resolution};

/// The traits and modules of `std` whose functions are also methods of their first argument.
const FUNCTION_HOMES: [&str; 13] = [
    "Clone",
    "Default",
    "From",
    "Into",
    "Iterator",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "ToOwned",
    "ToString",
    "TryFrom",
    "cmp",
    "iter",
];

/// A variant or a struct, at some type arguments.
#[derive(Clone)]
pub(super) struct Constructor {
    pub adt: AdtId,
    pub arguments: Vec<RustType>,
    pub variant: Variant,
}

impl Constructor {
    pub fn ty(&self) -> RustType {
        RustType::Adt(self.adt, self.arguments.clone())
    }
}

pub(super) enum Meaning {
    Local(usize),
    Constructor(Constructor),
    Constant(DefId),
    /// A helper or a stub outside any `impl`.
    Function(DefId),
    /// A function or constant of a type, or of a trait or module of `std`.
    Associated(Option<RustType>),
}

pub(super) fn last_segment(path: &Path) -> &PathSegment {
    path.segments.last().expect("a path has a segment")
}

/// Looks paths up among the locals, the marked items and `std`.
pub(super) struct Resolver<'r, 's> {
    pub context: &'r mut Context<'s>,
    pub scope: &'r mut Scope,
    pub types: &'r mut Unifier,
    pub locals: &'r Locals,
    pub is_example: bool,
}

impl Resolver<'_, '_> {
    /// A type that the user wrote in an expression.
    pub(super) fn written_type(&mut self, ty: &syn::Type) -> Lowering<RustType> {
        let ty = self.context.catalog.ty(self.scope, ty)?;
        Ok(self.types.fill(&ty))
    }

    fn model(&self) -> &Model {
        &self.context.catalog.model
    }
    /// `expected` is the type of the whole value or pattern, which decides bare variants.
    pub(super) fn meaning(
        &mut self,
        qself: Option<&QSelf>,
        path: &Path,
        expected: &RustType,
    ) -> Lowering<Meaning> {
        let name = plain(&last_segment(path).ident);
        if let Some(qself) = qself {
            let owner = self.written_type(&qself.ty)?;
            return self.member(owner, &name, path);
        }
        if path.segments.len() == 1 {
            if let Some(index) = self.locals.find(&name) {
                return Ok(Meaning::Local(index));
            }
            if let RustType::Adt(adt, arguments) = self.types.peel(expected)
                && !self.model().adt(*adt).is_struct
                && last_segment(path).arguments.is_none()
                && let Some(variant) = self.context.catalog.variant(*adt, &name)
            {
                let (adt, arguments, variant) = (*adt, arguments.clone(), Variant(variant));
                return Ok(Meaning::Constructor(Constructor {
                    adt,
                    arguments,
                    variant,
                }));
            }
        }
        let first = plain(&path.segments[0].ident);
        if let Some(ty) = self.scope.get(&first).cloned() {
            let ty = self.types.fill(&ty);
            return match path.segments.len() {
                1 => self.structure(&ty, path),
                _ => self.member(ty, &name, path),
            };
        }
        let source = self.context.source;
        let resolution = match self.scope.is_prelude {
            true => Resolution::Unknown,
            false => source.resolve_value(self.scope.definition, path),
        };
        match resolution {
            Resolution::Item(id) => match &source[id].item {
                Item::Const(_) => Ok(Meaning::Constant(id)),
                Item::Helper(_) | Item::Stub(_) => Ok(Meaning::Function(id)),
                _ => {
                    let ty = self.marked_type(id, last_segment(path))?;
                    self.structure(&ty, path)
                }
            },
            Resolution::Member(id) => {
                let owner = self.marked_type(id, &path.segments[path.segments.len() - 2])?;
                self.member(owner, &name, path)
            }
            Resolution::Unknown => self.unmarked(path, &name, expected),
        }
    }

    fn marked_type(&mut self, id: DefId, segment: &PathSegment) -> Lowering<RustType> {
        let ty = self.context.catalog.marked(self.scope, id, segment)?;
        Ok(self.types.fill(&ty))
    }

    fn structure(&mut self, ty: &RustType, path: &Path) -> Lowering<Meaning> {
        match self.types.head(ty) {
            RustType::Adt(adt, arguments) if self.model().adt(*adt).is_struct => {
                let (adt, arguments) = (*adt, arguments.clone());
                Ok(Meaning::Constructor(Constructor {
                    adt,
                    arguments,
                    variant: Variant(0),
                }))
            }
            _ => {
                let message = format!(
                    "expected a value, found the type `{}`",
                    self.types.describe(self.model(), ty)
                );
                Err(Diagnostic::at(path, message).help("write a variant or a literal of that type"))
            }
        }
    }

    /// `Owner::name`
    fn member(&mut self, owner: RustType, name: &str, path: &Path) -> Lowering<Meaning> {
        let RustType::Adt(adt, arguments) = self.types.head(&owner).clone() else {
            return Ok(Meaning::Associated(Some(owner)));
        };
        let is_enum = !self.model().adt(adt).is_struct;
        match self.context.catalog.variant(adt, name).map(Variant) {
            Some(variant) if is_enum => Ok(Meaning::Constructor(Constructor {
                adt,
                arguments,
                variant,
            })),
            _ if is_enum && crate::source::mentions::is_capitalized(name) => {
                Err(no_variant(self.model(), adt, last_segment(path)))
            }
            _ => Ok(Meaning::Associated(Some(owner))),
        }
    }

    /// A path that names no marked item: one of `std`, or an imported variant.
    fn unmarked(&mut self, path: &Path, name: &str, expected: &RustType) -> Lowering<Meaning> {
        let segments = Vec::from_iter(&path.segments);
        let source = self.context.source;
        if let Some(adt) = [AdtId::PHANTOM, AdtId::RANGE]
            .into_iter()
            .find(|&adt| self.model().adt(adt).name == name)
        {
            let arguments =
                (0..self.model().adt(adt).generics.len()).map_vec(|_| self.types.fresh(Kind::Any));
            return self.structure(&RustType::Adt(adt, arguments), path);
        }
        let [before @ .., owner, _] = &segments[..] else {
            return self.imported(path, name, expected);
        };
        let catalog = &mut self.context.catalog;
        if let Some(ty) = catalog.standard(self.scope, before.last().copied(), owner)? {
            let ty = self.types.fill(&ty);
            return self.member(ty, name, path);
        }
        let owner_name = plain(&owner.ident);
        if FUNCTION_HOMES.contains(&owner_name.as_str()) {
            Ok(Meaning::Associated(None))
        } else if let ("consts", [.., module]) = (owner_name.as_str(), before) {
            let ty = catalog.standard(self.scope, None, module)?;
            ty.map(|ty| Meaning::Associated(Some(ty)))
                .ok_or_else(|| source.unknown_value(path))
        } else if owner_name.starts_with(char::is_uppercase) {
            let segments = segments[..segments.len() - 1]
                .iter()
                .map(|&s| s.clone())
                .collect();
            Err(self.context.catalog.unknown(&Path {
                leading_colon: path.leading_colon,
                segments,
            }))
        } else {
            self.imported(path, name, expected)
        }
    }

    /// A name that a `use` may have brought in. A macro cannot see those, so any variant will do.
    fn imported(&mut self, path: &Path, name: &str, expected: &RustType) -> Lowering<Meaning> {
        let (segment, source) = (last_segment(path), self.context.source);
        let standard = [AdtId::OPTION, AdtId::RESULT, AdtId::ORDERING];
        let standard = standard
            .into_iter()
            .find(|&adt| self.context.catalog.variant(adt, name).is_some());
        let marked = match standard {
            Some(AdtId::OPTION | AdtId::RESULT) => Vec::new(),
            _ if self.scope.is_prelude => Vec::new(),
            _ => self.context.catalog.enums_with(name),
        };
        let owner = match (&marked[..], standard) {
            ([id], _) => self.marked_type(*id, segment)?,
            ([], Some(adt)) => {
                let mut written = self.turbofish(&segment.arguments)?.into_iter();
                let arity = self.model().adt(adt).generics.len();
                let arguments = (0..arity).map(|_| {
                    written
                        .next()
                        .unwrap_or_else(|| self.types.fresh(Kind::Any))
                });
                RustType::Adt(adt, arguments.collect_vec())
            }
            ([], None) if matches!(name, "max" | "min" | "once") => {
                return Ok(Meaning::Associated(None));
            }
            ([], None) => return Err(self.unknown_name(path, name, expected)),
            ([id, ..], _) => {
                let example = source[*id].item.name();
                return Err(
                    Diagnostic::at(path, format!("several enums have a variant `{name}`"))
                        .help(format!("say which, as in `{example}::{name}`")),
                );
            }
        };
        self.member(owner, name, path)
    }

    fn unknown_name(&self, path: &Path, name: &str, expected: &RustType) -> Diagnostic {
        if let RustType::Adt(adt, _) = self.types.peel(expected)
            && !self.model().adt(*adt).is_struct
            && crate::source::mentions::is_capitalized(name)
        {
            return no_variant(self.model(), *adt, last_segment(path));
        }
        let stub = &self.model().stub;
        if let Some(owner) = stub.self_type.as_ref().filter(|_| stub.name == name) {
            let form = match stub.has_receiver {
                true => format!("value.{name}(..)"),
                false => format!("Self::{name}(..)"),
            };
            return Diagnostic::at(
                path,
                format!("`{name}` belongs to `{}`", self.model().describe(owner)),
            )
            .help(format!("call it as `{form}`"));
        }
        if self.is_example
            && stub
                .params
                .iter()
                .any(|param| param.name.as_deref() == Some(name))
        {
            return Diagnostic::at(
                path,
                format!("an example cannot use the parameter `{name}`"),
            )
            .help("write a value in its place");
        }
        let locals = self
            .locals
            .iter()
            .map(|local| &local.name)
            .filter(|name| !name.is_empty());
        match crate::diagnostic::nearest(name, locals) {
            Some(near) if name.len() > 1 => {
                Diagnostic::at(path, format!("cannot find the value `{name}`"))
                    .help(format!("did you mean `{near}`?"))
            }
            _ => self.context.source.unknown_value(path),
        }
    }

    pub(super) fn turbofish(&mut self, arguments: &PathArguments) -> Lowering<Vec<RustType>> {
        match arguments {
            PathArguments::AngleBracketed(list) => self.type_arguments(list),
            _ => Ok(Vec::new()),
        }
    }

    pub(super) fn type_arguments(
        &mut self,
        list: &syn::AngleBracketedGenericArguments,
    ) -> Lowering<Vec<RustType>> {
        let types = list.args.iter().filter_map(|argument| match argument {
            syn::GenericArgument::Type(ty) => Some(ty),
            _ => None,
        });
        types.try_map_vec(|ty| self.written_type(ty))
    }
}

pub(super) fn no_variant(model: &Model, adt: AdtId, segment: &PathSegment) -> Diagnostic {
    let (adt, name) = (model.adt(adt), plain(&segment.ident));
    let error = Diagnostic::at(
        &segment.ident,
        format!("`{}` has no variant named `{name}`", adt.name),
    );
    choose_among(
        error,
        &name,
        adt.variants.iter().map_vec(|variant| variant.name.as_str()),
    )
}
