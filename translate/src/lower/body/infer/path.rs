//! What a path in an expression or a pattern stands for.

use syn::{Path, PathSegment, QSelf};
use unstub_core::Collect;
use unstub_print::model::{AdtId, RustType};

use super::Typer;
use super::constructor::Constructor;
use super::mismatch::no_variant;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{Locals, last_segment};
use crate::source::mentions::is_capitalized;
use crate::source::tokens::plain;
use crate::source::{DefId, Item, Resolution, text};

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

pub enum Meaning {
    Local(usize),
    Constructor(Constructor),
    Constant(DefId),
    /// A helper or a stub outside any `impl`.
    Function(DefId),
    /// A function or constant of a type, or of a trait or module of `std`.
    Associated(Option<RustType>),
}

/// Looks paths up among the locals, the marked items and `std`.
pub struct Resolver<'r, 't, 's> {
    typer: &'r mut Typer<'t, 's>,
    locals: &'r Locals,
}

impl<'r, 't, 's> Resolver<'r, 't, 's> {
    pub fn new(typer: &'r mut Typer<'t, 's>, locals: &'r Locals) -> Self {
        Self { typer, locals }
    }

    /// `expected` is the type of the whole value or pattern, which decides bare variants.
    pub fn meaning(
        &mut self,
        qself: Option<&QSelf>,
        path: &Path,
        expected: &RustType,
    ) -> Lowering<Meaning> {
        let name = plain(&last_segment(path).ident);
        if let Some(qself) = qself {
            let owner = self.typer.written_type(&qself.ty)?;
            return self.member(owner, &name, path);
        }
        if path.segments.len() == 1 {
            if let Some(index) = self.locals.find(&name) {
                return Ok(Meaning::Local(index));
            }
            if let RustType::Adt(adt, arguments) = self.typer.types.peel(expected)
                && !self.typer.model().adt(*adt).is_struct
                && last_segment(path).arguments.is_none()
                && let Some(variant) = self.typer.catalog().variant(*adt, &name)
            {
                let constructor = Constructor::new(*adt, arguments.clone(), variant);
                return Ok(Meaning::Constructor(constructor));
            }
        }
        let first = plain(&path.segments[0].ident);
        if let Some(ty) = self.typer.scope.get(&first).cloned() {
            let ty = self.typer.types.fill(&ty);
            return match path.segments.len() {
                1 => self.structure(&ty, path),
                _ => self.member(ty, &name, path),
            };
        }
        let source = self.typer.source();
        let resolution = match self.typer.scope.is_prelude {
            true => Resolution::Unknown,
            false => source.resolve_value(self.typer.scope.definition, path),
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

    /// The variant or struct that stands before braces or parentheses.
    pub fn constructor(
        &mut self,
        qself: Option<&syn::QSelf>,
        path: &syn::Path,
        expected: &RustType,
    ) -> Lowering<Constructor> {
        let meaning = self.meaning(qself, path, expected)?;
        match (meaning, self.typer.types().peel(expected)) {
            (Meaning::Constructor(constructor), _) => {
                self.typer.demand(expected, &constructor.ty(), path)?;
                Ok(constructor)
            }
            (Meaning::Associated(_), RustType::Adt(adt, _)) => {
                Err(no_variant(self.typer.model(), *adt, last_segment(path)))
            }
            _ => Err(Diagnostic::at(
                path,
                format!("`{}` is not a struct or a variant", text(path)),
            )
            .help("name a type that derives `Mirror`, or one of its variants")),
        }
    }

    fn marked_type(&mut self, id: DefId, segment: &PathSegment) -> Lowering<RustType> {
        let ty = self
            .typer
            .context
            .catalog
            .marked(&mut self.typer.scope, id, segment)?;
        Ok(self.typer.types.fill(&ty))
    }

    fn structure(&mut self, ty: &RustType, path: &Path) -> Lowering<Meaning> {
        match self.typer.types.head(ty) {
            RustType::Adt(adt, arguments) if self.typer.model().adt(*adt).is_struct => {
                let constructor = Constructor::new(*adt, arguments.clone(), 0);
                Ok(Meaning::Constructor(constructor))
            }
            _ => {
                let message = format!(
                    "expected a value, found the type `{}`",
                    self.typer.describe(ty)
                );
                Err(Diagnostic::at(path, message).help("write a variant or a literal of that type"))
            }
        }
    }

    /// `Owner::name`
    fn member(&mut self, owner: RustType, name: &str, path: &Path) -> Lowering<Meaning> {
        let RustType::Adt(adt, arguments) = self.typer.types.head(&owner).clone() else {
            return Ok(Meaning::Associated(Some(owner)));
        };
        let is_enum = !self.typer.model().adt(adt).is_struct;
        match self.typer.catalog().variant(adt, name) {
            Some(variant) if is_enum => Ok(Meaning::Constructor(Constructor::new(
                adt, arguments, variant,
            ))),
            _ if is_enum && is_capitalized(name) => {
                Err(no_variant(self.typer.model(), adt, last_segment(path)))
            }
            _ => Ok(Meaning::Associated(Some(owner))),
        }
    }

    /// A path that names no marked item: one of `std`, or an imported variant.
    fn unmarked(&mut self, path: &Path, name: &str, expected: &RustType) -> Lowering<Meaning> {
        let segments = Vec::from_iter(&path.segments);
        let source = self.typer.source();
        if let Some(adt) = [AdtId::PHANTOM, AdtId::RANGE]
            .into_iter()
            .find(|&adt| self.typer.model().adt(adt).name == name)
        {
            let arguments =
                (0..self.typer.model().adt(adt).generics.len()).map_vec(|_| self.typer.fresh());
            return self.structure(&RustType::Adt(adt, arguments), path);
        }
        let [before @ .., owner, _] = &segments[..] else {
            return self.imported(path, name, expected);
        };
        let catalog = &mut self.typer.context.catalog;
        if let Some(ty) = catalog.standard(&mut self.typer.scope, before.last().copied(), owner)? {
            let ty = self.typer.types.fill(&ty);
            return self.member(ty, name, path);
        }
        let owner_name = plain(&owner.ident);
        if FUNCTION_HOMES.contains(&owner_name.as_str()) {
            Ok(Meaning::Associated(None))
        } else if let ("consts", [.., module]) = (owner_name.as_str(), before) {
            let ty = catalog.standard(&mut self.typer.scope, None, module)?;
            ty.map(|ty| Meaning::Associated(Some(ty)))
                .ok_or_else(|| source.unknown_value(path))
        } else if owner_name.starts_with(char::is_uppercase) {
            let segments = segments[..segments.len() - 1]
                .iter()
                .map(|&s| s.clone())
                .collect();
            Err(self.typer.catalog().unknown(&Path {
                leading_colon: path.leading_colon,
                segments,
            }))
        } else {
            self.imported(path, name, expected)
        }
    }

    /// A name that a `use` may have brought in. A macro cannot see those, so any variant will do.
    fn imported(&mut self, path: &Path, name: &str, expected: &RustType) -> Lowering<Meaning> {
        let (segment, source) = (last_segment(path), self.typer.source());
        let standard = [AdtId::OPTION, AdtId::RESULT, AdtId::ORDERING];
        let standard = standard
            .into_iter()
            .find(|&adt| self.typer.catalog().variant(adt, name).is_some());
        let marked = match standard {
            Some(AdtId::OPTION | AdtId::RESULT) => Vec::new(),
            _ if self.typer.scope.is_prelude => Vec::new(),
            _ => self.typer.context.catalog.enums_with(name),
        };
        let owner = match (&marked[..], standard) {
            ([id], _) => self.marked_type(*id, segment)?,
            ([], Some(adt)) => {
                let mut written = self.typer.turbofish(&segment.arguments)?.into_iter();
                let arity = self.typer.model().adt(adt).generics.len();
                let arguments =
                    (0..arity).map(|_| written.next().unwrap_or_else(|| self.typer.fresh()));
                RustType::Adt(adt, arguments.collect_vec())
            }
            ([], None) if matches!(name, "max" | "min" | "once") => {
                return Ok(Meaning::Associated(None));
            }
            ([], None) => return Err(self.unknown_name(path, name, expected)),
            ([id, ..], _) => {
                let example = source[*id].item.name();
                let message = format!("several enums have a variant `{name}`");
                return Err(Diagnostic::at(path, message)
                    .help(format!("say which, as in `{example}::{name}`")));
            }
        };
        self.member(owner, name, path)
    }

    fn unknown_name(&self, path: &Path, name: &str, expected: &RustType) -> Diagnostic {
        if let RustType::Adt(adt, _) = self.typer.types.peel(expected)
            && !self.typer.model().adt(*adt).is_struct
            && is_capitalized(name)
        {
            return no_variant(self.typer.model(), *adt, last_segment(path));
        }
        let stub = &self.typer.model().stub;
        if let Some(owner) = stub.self_type.as_ref().filter(|_| stub.name == name) {
            let form = match stub.has_receiver {
                true => format!("value.{name}(..)"),
                false => format!("Self::{name}(..)"),
            };
            let message = format!(
                "`{name}` belongs to `{}`",
                self.typer.model().describe(owner)
            );
            return Diagnostic::at(path, message).help(format!("call it as `{form}`"));
        }
        if self.typer.is_example()
            && stub
                .params
                .iter()
                .any(|param| param.name.as_deref() == Some(name))
        {
            let message = format!("an example cannot use the parameter `{name}`");
            return Diagnostic::at(path, message).help("write a value in its place");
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
            _ => self.typer.source().unknown_value(path),
        }
    }
}
