//! The errors for a value of the wrong type and for a wrong name, with the likeliest cure.

use quote::ToTokens;
use unstub_core::Collect;
use unstub_print::model::{AdtId, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::chain::Chain;
use crate::lower::types::Catalog;
use crate::lower::unify::{Kind, Unifier};

/// How many names a cure lists.
const LISTED: usize = 5;

/// Holds each value to the type that is wanted of it.
pub(super) struct Demands<'d, 's> {
    pub catalog: &'d Catalog<'s>,
    pub types: &'d mut Unifier,
}

impl Demands<'_, '_> {
    /// Requires that what stands at `place`, of type `found`, fits where `expected` is wanted.
    pub(super) fn demand(
        &mut self,
        expected: &RustType,
        found: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<()> {
        if self.types.unify(&self.catalog.model, expected, found) {
            return Ok(());
        }
        let mut error = self.mismatch(
            expected,
            &format!("`{}`", self.types.describe(&self.catalog.model, found)),
            place,
        );
        if let (RustType::Adt(wanted, _), RustType::Adt(other, _)) =
            (self.types.peel(expected), self.types.peel(found))
            && wanted != other
            && self.catalog.model.adt(*wanted).name == self.catalog.model.adt(*other).name
        {
            error.helps = vec!["name the type by the path that the signature gives it".into()];
            error = error.note("these are different types of the same name, from two modules or two versions of a crate");
        } else if let Some(cure) = self.small_change(expected, found) {
            error.helps = vec![cure.to_owned()];
        }
        Err(error)
    }

    /// The error for finding what `found` describes.
    pub(super) fn mismatch(
        &self,
        expected: &RustType,
        found: &str,
        place: &dyn ToTokens,
    ) -> Diagnostic {
        let wanted = self.types.describe(&self.catalog.model, expected);
        let error = Diagnostic::at(
            place,
            format!("mismatched types: expected `{wanted}`, found {found}"),
        );
        match self.types.peel(expected) {
            RustType::Foreign(id) => Diagnostic {
                helps: self.catalog.unseen(*id).helps,
                ..error
            },
            ty @ RustType::Adt(id, _) if !self.catalog.model.adt(*id).is_struct => {
                let variants = &self.catalog.model.adt(*id).variants;
                let mut names = listed(variants.iter().map_vec(|variant| variant.name.as_str()));
                names.extend(
                    Chain::peano(&self.catalog.model, ty).map(|_| "or a numeral".to_owned()),
                );
                names.extend(
                    Chain::list(&self.catalog.model, ty).map(|_| "or a list in `[..]`".to_owned()),
                );
                error.help(format!("write one of its variants: {}", names.join(", ")))
            }
            _ => error.help("change the value, or the type that is declared for it"),
        }
    }

    fn small_change(&mut self, expected: &RustType, found: &RustType) -> Option<&'static str> {
        let model = &self.catalog.model;
        let (expected, found) = (
            self.types.peel(expected).clone(),
            self.types.peel(found).clone(),
        );
        let is_integer = self.types.openness(&found) == Some(Kind::Integer);
        let mut fits = |ty| {
            self.types
                .trial(&mut |types| types.unify(model, ty, &found))
        };
        Some(match (&expected, &found) {
            (RustType::Float(_), _) if is_integer => "write a float, as in `1.0`",
            (RustType::Str | RustType::String, RustType::Char) => {
                "write a string, in double quotes"
            }
            (RustType::Adt(AdtId::OPTION, inner), _) if fits(&inner[0]) => "wrap it in `Some(..)`",
            (RustType::Adt(AdtId::RESULT, inner), _) if fits(&inner[0]) => "wrap it in `Ok(..)`",
            (RustType::Adt(AdtId::RESULT, inner), _) if fits(&inner[1]) => "wrap it in `Err(..)`",
            _ => return None,
        })
    }
}

/// Adds the name that was probably meant, or else the names that there are.
pub(super) fn choose_among(error: Diagnostic, name: &str, names: Vec<&str>) -> Diagnostic {
    match error.suggest(name, &names) {
        error if !error.helps.is_empty() => error,
        error if names.is_empty() => error.help("write it as its definition does"),
        error => error.help(format!("it has {}", listed(names).join(", "))),
    }
}

fn listed(names: Vec<&str>) -> Vec<String> {
    let mut listed = names
        .iter()
        .take(LISTED)
        .map_vec(|name| format!("`{name}`"));
    listed.extend((names.len() > LISTED).then(|| "..".to_owned()));
    listed
}
