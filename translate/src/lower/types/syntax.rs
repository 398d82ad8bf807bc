//! Reads a type as the user wrote it.

use quote::ToTokens;
use syn::{Expr, GenericArgument, Lit, Path, PathArguments, PathSegment, ReturnType, Type};
use unstub_core::Collect;
use unstub_print::model::{
    AdtId, FnKind, Foreign, ForeignId, GENERIC_LENGTH, Lifetime, PointerKind, RustType,
};

use super::{Catalog, HOLE, Scope, fn_type, standard};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_TYPE_SIZE;
use crate::lower::{Lowering, bare, count};
use crate::source::tokens::plain;
use crate::source::{DefId, Item, Resolution, text};

impl Catalog<'_> {
    /// The type that `ty` stands for. Every definition that it reaches is read.
    pub fn ty(&mut self, scope: &mut Scope, ty: &Type) -> Lowering<RustType> {
        self.whole(|catalog| catalog.part(scope, ty))
    }

    /// The marked type that `segment` names, with the arguments written on it.
    pub fn marked(
        &mut self,
        scope: &mut Scope,
        definition: DefId,
        segment: &PathSegment,
    ) -> Lowering<RustType> {
        self.whole(|catalog| {
            let arguments = catalog.arguments(scope, segment)?;
            catalog.applied(scope, definition, arguments, segment)
        })
    }

    /// The standard type that `segment` names, if any.
    pub fn standard(
        &mut self,
        scope: &mut Scope,
        module: Option<&PathSegment>,
        segment: &PathSegment,
    ) -> Lowering<Option<RustType>> {
        self.whole(|catalog| catalog.standard_part(scope, module, segment))
    }

    /// Reads one whole type, and then the definitions that it brought up.
    pub(super) fn whole<T>(&mut self, read: impl FnOnce(&mut Self) -> Lowering<T>) -> Lowering<T> {
        self.room = MAX_TYPE_SIZE;
        let result = read(self);
        self.read_definitions();
        result
    }

    pub(super) fn part(&mut self, scope: &mut Scope, ty: &Type) -> Lowering<RustType> {
        self.occupy(1, ty)?;
        Ok(match ty {
            Type::Group(group) => self.part(scope, &group.elem)?,
            Type::Paren(paren) => self.part(scope, &paren.elem)?,
            Type::Path(path) if path.qself.is_none() => self.path(scope, &path.path)?,
            Type::Reference(reference) if reference.mutability.is_none() || scope.lends => {
                let to = self.part(scope, &reference.elem)?;
                RustType::Ref(lifetime(reference.lifetime.as_ref()), Box::new(to))
            }
            Type::Slice(slice) => RustType::Slice(Box::new(self.part(scope, &slice.elem)?)),
            Type::Array(array) => {
                let item = self.part(scope, &array.elem)?;
                let length = self.length(scope, &array.len);
                RustType::Array(Box::new(item), length.ok_or_else(|| unsupported(ty))?)
            }
            Type::Tuple(tuple) => RustType::Tuple(self.parts(scope, &mut tuple.elems.iter())?),
            Type::FnPtr(function) if function.unsafety.is_none() => {
                let params = self.parts(scope, &mut function.inputs.iter().map(|arg| &arg.ty))?;
                fn_type(params, self.result(scope, &function.output)?)
            }
            Type::ImplTrait(bounds) => self.anonymous(scope, bounds)?,
            Type::TraitObject(object) => {
                let bounds = Vec::from_iter(&object.bounds);
                let function = self.function_bound(scope, &bounds, FnKind::Dyn)?;
                RustType::Function(Box::new(function.ok_or_else(|| unsupported(ty))?))
            }
            Type::Infer(_) if scope.infers => HOLE,
            _ => return Err(unsupported(ty)),
        })
    }

    pub(super) fn parts(
        &mut self,
        scope: &mut Scope,
        types: &mut dyn Iterator<Item = &Type>,
    ) -> Lowering<Vec<RustType>> {
        types.try_map_vec(|ty| self.part(scope, ty))
    }

    pub(super) fn result(&mut self, scope: &mut Scope, result: &ReturnType) -> Lowering<RustType> {
        match result {
            ReturnType::Default => Ok(RustType::default()),
            ReturnType::Type(_, ty) => self.part(scope, ty),
        }
    }

    /// Counts parts against the limit.
    fn occupy(&mut self, parts: usize, place: &dyn ToTokens) -> Lowering<()> {
        self.room = self.room.checked_sub(parts).ok_or_else(|| {
            Diagnostic::at(place, "this type is too large for unstub")
                .note(format!(
                    "the limit on one type is {MAX_TYPE_SIZE} parts, with its aliases written out"
                ))
                .help("put a part of it in a struct that derives `Mirror`")
        })?;
        Ok(())
    }

    fn path(&mut self, scope: &mut Scope, path: &Path) -> Lowering<RustType> {
        let segments = Vec::from_iter(&path.segments);
        let (last, before) = segments.split_last().expect("a path has a segment");
        let first = plain(&segments[0].ident);
        if scope.get(&first).is_some() || first == "Self" {
            let names = segments.iter().map_vec(|s| plain(&s.ident));
            let Some(ty) = scope.get(&names.join("::")).cloned() else {
                let message = format!("unstub cannot tell which type `{}` is", text(path));
                return Err(Diagnostic::at(path, message).help("write the type itself"));
            };
            self.occupy(super::size(&ty) - 1, path)?;
            return Ok(ty);
        }
        if !scope.is_prelude
            && let Some(definition) = self.source.resolve_type(scope.definition, path)
        {
            let arguments = self.arguments(scope, last)?;
            return self.applied(scope, definition, arguments, last);
        }
        if let Some(ty) = self.standard_part(scope, before.last().copied(), last)? {
            return Ok(ty);
        }
        let ty = self.foreign(text(last), |catalog| catalog.unknown(path));
        if standard::is_in_std(path) || standard::replacement(&plain(&last.ident)).is_some() {
            self.unmarkable.push(text(last));
        }
        Ok(ty)
    }

    /// The error for needing the definition of a type that is not marked.
    pub fn unknown(&self, path: &Path) -> Diagnostic {
        let name = path.segments.last().map(|last| plain(&last.ident));
        let name = name.unwrap_or_default();
        match standard::replacement(&name) {
            Some(other) => Diagnostic::at(path, format!("unstub cannot look into `{name}`"))
                .help(format!("use {other} in its place")),
            None if standard::is_in_std(path) => {
                Diagnostic::at(path, format!("unstub cannot look into `{name}`"))
                    .help("use a type of your own that derives `Mirror` in its place")
            }
            None => self.source.unknown_type(path),
        }
    }

    fn standard_part(
        &mut self,
        scope: &mut Scope,
        module: Option<&PathSegment>,
        segment: &PathSegment,
    ) -> Lowering<Option<RustType>> {
        let module = module.map(|module| plain(&module.ident));
        let name = plain(&segment.ident);
        // Its argument has no values, and so may be any type at all.
        if name == "PhantomData" {
            return Ok(Some(RustType::Adt(AdtId::PHANTOM, Vec::new())));
        }
        let mut wanted = 0;
        let mut count = || {
            wanted += 1;
            HOLE
        };
        let Some(bare) = standard::named(module.as_deref(), &name, &mut count) else {
            return Ok(None);
        };
        let arguments = self.arguments(scope, segment)?;
        if arguments.is_empty() && (wanted == 0 || scope.infers) {
            return Ok(Some(self.as_written(bare, segment)));
        }
        // Another number of arguments means another type, such as a crate's own `Result<T>`.
        if arguments.len() != wanted {
            return Ok(None);
        }
        let mut arguments = arguments.into_iter();
        let mut next = || arguments.next().unwrap_or(HOLE);
        Ok(standard::named(None, &name, &mut next).map(|ty| self.as_written(ty, segment)))
    }

    /// Which of its three readings a `Cow` has.
    fn as_written(&self, ty: RustType, segment: &PathSegment) -> RustType {
        match ty {
            RustType::Pointer(PointerKind::Cow, to)
                if self.splits_cows && matches!(*to, RustType::Str | HOLE) =>
            {
                RustType::Adt(AdtId::COW, Vec::new())
            }
            RustType::Pointer(PointerKind::Cow, to) if text(segment).contains("<'static") => {
                RustType::Pointer(PointerKind::StaticCow, to)
            }
            ty => ty,
        }
    }

    /// The foreign type that is written as `text`.
    pub(super) fn foreign(
        &mut self,
        text: String,
        unseen: impl FnOnce(&Self) -> Diagnostic,
    ) -> RustType {
        let known = self.model.foreign.iter().position(|ty| ty.text == text);
        let index = known.unwrap_or_else(|| {
            self.unseen.push(unseen(self));
            self.model.foreign.push(Foreign { text });
            self.unseen.len() - 1
        });
        RustType::Foreign(ForeignId(index))
    }

    pub(super) fn arguments(
        &mut self,
        scope: &mut Scope,
        segment: &PathSegment,
    ) -> Lowering<Vec<RustType>> {
        let PathArguments::AngleBracketed(list) = &segment.arguments else {
            return Ok(Vec::new());
        };
        let mut types = list.args.iter().filter_map(|argument| match argument {
            GenericArgument::Type(ty) => Some(ty),
            GenericArgument::AssocType(binding) => Some(&binding.ty),
            _ => None,
        });
        self.parts(scope, &mut types)
    }

    /// A marked enum, struct or alias at these arguments.
    fn applied(
        &mut self,
        scope: &Scope,
        definition: DefId,
        mut arguments: Vec<RustType>,
        segment: &PathSegment,
    ) -> Lowering<RustType> {
        let item = &self.source[definition].item;
        let generics = match item {
            Item::Enum(item) => &item.generics,
            Item::Struct(item) => &item.generics,
            Item::Alias(item) => &item.generics,
            _ => return Err(Diagnostic::at(segment, "expected a type")),
        };
        // A constant that is given by name has been read as a type.
        if let PathArguments::AngleBracketed(list) = &segment.arguments {
            let params = generics
                .params
                .iter()
                .filter(|param| !matches!(param, syn::GenericParam::Lifetime(_)));
            let written = list
                .args
                .iter()
                .filter(|argument| !matches!(argument, GenericArgument::Lifetime(_)));
            let mut types = written
                .zip(params)
                .filter(|pair| matches!(pair.0, GenericArgument::Type(_)));
            arguments.retain(|_| !matches!(types.next(), Some((_, syn::GenericParam::Const(_)))));
        }
        let (wanted, given) = (generics.type_params().count(), arguments.len());
        let miscounted = || {
            let name = item.name();
            let wanted = count(wanted, "type argument");
            Diagnostic::at(segment, format!("`{name}` takes {wanted}, not {given}"))
                .help("give one type for each of its parameters")
        };
        if given > wanted {
            return Err(miscounted());
        }
        let mut inner = Scope::new(definition);
        let mut arguments = arguments.into_iter();
        for param in generics.type_params() {
            let argument = match (arguments.next(), &param.default) {
                (Some(argument), _) => argument,
                (None, _) if scope.infers && given == 0 => HOLE,
                (None, Some((_, default))) => self.written_out(&mut inner, default, segment)?,
                (None, None) => return Err(miscounted()),
            };
            inner.names.push((plain(&param.ident), argument));
        }
        let Item::Alias(alias) = item else {
            let arguments = inner.names.into_iter().map_vec(|entry| entry.1);
            return Ok(RustType::Adt(self.declare(definition), arguments));
        };
        self.written_out(&mut inner, &alias.ty, segment)
    }

    /// The type of an alias, or the default of a parameter, which must not lead back to its item.
    fn written_out(
        &mut self,
        scope: &mut Scope,
        ty: &Type,
        name: &PathSegment,
    ) -> Lowering<RustType> {
        if self.expanding.contains(&scope.definition) {
            return Err(Diagnostic::at(
                name,
                format!("the type `{}` stands for itself", name.ident),
            )
            .help("a recursive type must be an enum or a struct"));
        }
        self.expanding.push(scope.definition);
        let ty = self.part(scope, ty);
        self.expanding.pop();
        ty
    }

    /// The length of an array, where it is a number, a marked constant that is one, or a parameter.
    fn length(&self, scope: &Scope, length: &Expr) -> Option<usize> {
        let mut length = bare(length);
        // Each item's parameters are its own, so that no array passes for one of another length.
        if let Some(index) = scope
            .constants
            .iter()
            .position(|name| *name == text(length))
        {
            return Some(GENERIC_LENGTH + (scope.definition.0 << 8) + index);
        }
        if let Expr::Path(path) = length
            && let Resolution::Item(id) = self.source.resolve_value(scope.definition, &path.path)
            && let Item::Const(constant) = &self.source[id].item
        {
            length = bare(&constant.expr);
        }
        match length {
            Expr::Lit(syn::ExprLit {
                lit: Lit::Int(int), ..
            }) => int.base10_parse().ok(),
            _ => None,
        }
    }
}

pub(super) fn lifetime(written: Option<&syn::Lifetime>) -> Lifetime {
    match written.map(|lifetime| plain(&lifetime.ident)) {
        Some(name) if name == "static" => Lifetime::Static,
        Some(name) if name != "_" => Lifetime::Named(name),
        _ => Lifetime::Elided,
    }
}

fn unsupported(ty: &Type) -> Diagnostic {
    let (what, cure) = match ty {
        Type::Reference(_) => (
            "`&mut` here",
            "make it a parameter of its own, as in `items: &mut Vec<u32>`",
        ),
        Type::Ptr(_) => ("raw pointers", "use a reference or a `Box`"),
        Type::FnPtr(_) => ("`unsafe` functions", "take a safe function"),
        Type::Never(_) => ("the type `!`", "return a value"),
        Type::TraitObject(_) => (
            "trait objects other than `dyn Fn`",
            "use an enum that derives `Mirror`, or a type parameter",
        ),
        Type::Array(_) => (
            "arrays of this length",
            "write the length as a number or a `#[helper]` constant, or use a slice",
        ),
        Type::Macro(_) => ("macros in types", "write the type itself"),
        Type::Path(_) => ("associated types", "write the type itself"),
        _ => ("this kind of type here", "write the type itself"),
    };
    Diagnostic::at(ty, format!("unstub does not support {what}")).help(cure)
}
