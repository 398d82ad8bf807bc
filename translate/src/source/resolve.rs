//! What a path stands for in the item that it is written in.

use syn::ext::IdentExt;
use syn::{Ident, Path};
use unstub_core::Collect;

use super::mentions::{Mention, Mentions, is_capitalized};
use super::{DefId, Item, Source};
use crate::diagnostic::Diagnostic;
use crate::source::tokens::plain;

/// The meaning of a path in an expression or a pattern.
///
/// Local variables, type parameters and `Self` are the caller's to resolve first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// The whole path names this helper, constant, stub or struct, or an alias of a struct.
    Item(DefId),
    /// All but the last segment names this enum, struct or alias. The last is a variant, an
    /// associated function (see [`Source::methods`]) or a mistake.
    Member(DefId),
    /// Nothing marked has this path. It is an item of `std`, an imported variant (see
    /// [`Source::variants`]) or a mistake (see [`Source::unknown_value`]).
    Unknown,
}

impl Source {
    /// The enum, struct or alias that a type's path names. Generic arguments are ignored.
    ///
    /// `None` is a primitive, a type of `std` or a type without `Mirror`. A user's own `Option`
    /// is found here, so ask before taking a name for the standard one.
    pub fn resolve_type(&self, scope: DefId, path: &Path) -> Option<DefId> {
        self.lookup(scope, &names(path))
            .filter(|&id| self[id].item.is_type())
    }

    /// What a path in an expression or a pattern names. Generic arguments are ignored.
    pub fn resolve_value(&self, scope: DefId, path: &Path) -> Resolution {
        let names = names(path);
        match self.lookup(scope, &names) {
            // An imported variant may share its name with an enum.
            Some(id) if !matches!(self[id].item, Item::Enum(_)) => Resolution::Item(id),
            _ => match self.lookup(scope, &names[..names.len().saturating_sub(1)]) {
                Some(id) if self[id].item.is_type() => Resolution::Member(id),
                _ => Resolution::Unknown,
            },
        }
    }

    /// The enums with a variant of this name, each with the variant's index.
    ///
    /// A macro cannot see `use Expr::*`, so the expected type must choose among them.
    pub fn variants(&self, name: &Ident) -> Vec<(DefId, usize)> {
        let name = name.unraw();
        let position = |(id, definition): (DefId, &super::Definition)| match &definition.item {
            Item::Enum(item) => {
                let mut variants = item.variants.iter();
                Some((id, variants.position(|v| v.ident.unraw() == name)?))
            }
            _ => None,
        };
        self.definitions().filter_map(position).collect_vec()
    }

    /// The helpers and stubs of this name that stand in an `impl`, the stub itself included.
    pub fn methods(&self, name: &Ident) -> Vec<DefId> {
        let name = name.unraw();
        self.definitions()
            .filter(|(_, definition)| {
                let head = definition.item.head();
                head.is_some_and(|head| head.owner.is_some() && head.sig.ident.unraw() == name)
            })
            .map_vec(|(id, _)| id)
    }

    /// The helper or stub that an entry of `using` names.
    ///
    /// # Errors
    /// If it names no marked function.
    pub fn resolve_using(&self, scope: DefId, path: &Path) -> Result<DefId, Diagnostic> {
        let found = match (self.resolve_value(scope, path), path.segments.last()) {
            (Resolution::Item(id), _) => Some(id),
            (_, Some(last)) => self.methods(&last.ident).first().copied(),
            (_, None) => None,
        };
        match found.or_else(|| self.resolve_type(scope, path)) {
            Some(id) if !self[id].item.is_type() => Ok(id),
            Some(_) => Err(Diagnostic::at(path, "`using` takes functions, not types")
                .help("remove it: a body may use every type that its signature reaches")),
            None => Err(self.unknown_value(path)),
        }
    }

    /// The error for a type that [`Source::resolve_type`] does not know and that must be known.
    pub fn unknown_type(&self, path: &Path) -> Diagnostic {
        let name = names(path).pop().unwrap_or_default();
        Diagnostic::at(
            path,
            format!("unstub cannot see the definition of `{name}`"),
        )
        .help(format!(
            "add `#[derive(Mirror)]` to `{name}`, or `#[helper]` if it is a type alias"
        ))
    }

    /// The error for a function, constant or constructor that nothing marked accounts for.
    pub fn unknown_value(&self, path: &Path) -> Diagnostic {
        let name = names(path).pop().unwrap_or_default();
        let cure = if is_capitalized(&name) {
            "if it is a struct or a variant, add `#[derive(Mirror)]` to its type".to_owned()
        } else {
            format!("add `#[helper]` to the definition of `{name}`")
        };
        let message = format!("unstub cannot see the definition of `{name}`");
        let mut error = Diagnostic::at(path, message).suggest(&name, self.value_names());
        // Only in the stub's own text is the path sure to mean the same in its body.
        let is_path = |mention: &Mention| mention.key == names(path).join("::");
        if error.helps.is_empty()
            && !is_capitalized(&name)
            && Mentions::of(&self[DefId::STUB].item)
                .list
                .iter()
                .any(is_path)
        {
            error.unless_misspelt = Some(Box::new(path.clone()));
        }
        error.help(cure)
    }

    fn value_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for definition in &self.definitions {
            match &definition.item {
                Item::Enum(item) => names.extend(item.variants.iter().map(|v| &v.ident)),
                item => names.push(item.name()),
            }
        }
        let names = names.into_iter().map(plain);
        names.chain(self.neighbours.iter().cloned()).collect_vec()
    }

    fn lookup(&self, scope: DefId, names: &[String]) -> Option<DefId> {
        self[scope].links.get(&names.join("::")).copied()
    }
}

fn names(path: &Path) -> Vec<String> {
    let segments = path.segments.iter();
    segments.map_vec(|s| plain(&s.ident))
}
