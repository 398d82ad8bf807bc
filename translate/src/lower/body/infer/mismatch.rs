//! The errors for a value of the wrong type and for a wrong name, with the likeliest cure.

use quote::ToTokens;
use syn::PathSegment;
use unstub_core::Collect;
use unstub_print::model::{AdtId, Model, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::chain::Chain;
use crate::lower::types::Catalog;
use crate::lower::unify::{Kind, Unifier};
use crate::source::tokens::plain;

/// How many names a cure lists.
const LISTED: usize = 5;

/// The error for a value of type `found` where `expected` is wanted.
pub fn misfit(
    catalog: &Catalog<'_>,
    types: &mut Unifier,
    expected: &RustType,
    found: &RustType,
    place: &dyn ToTokens,
) -> Diagnostic {
    let model = &catalog.model;
    let described = format!("`{}`", types.describe(model, found));
    let mut error = mismatch(catalog, types, expected, &described, place);
    if let (RustType::Adt(wanted, _), RustType::Adt(other, _)) =
        (types.peel(expected), types.peel(found))
        && wanted != other
        && model.adt(*wanted).name == model.adt(*other).name
    {
        error.helps = vec!["name the type by the path that the signature gives it".into()];
        error = error.note("these are different types of the same name, from two modules or two versions of a crate");
    } else if let Some(cure) = small_change(model, types, expected, found) {
        error.helps = vec![cure.to_owned()];
    }
    error
}

/// The error for finding what `found` describes.
pub fn mismatch(
    catalog: &Catalog<'_>,
    types: &Unifier,
    expected: &RustType,
    found: &str,
    place: &dyn ToTokens,
) -> Diagnostic {
    let (model, wanted) = (&catalog.model, types.describe(&catalog.model, expected));
    let message = format!("mismatched types: expected `{wanted}`, found {found}");
    let error = Diagnostic::at(place, message);
    match types.peel(expected) {
        RustType::Foreign(id) => Diagnostic {
            helps: catalog.unseen(*id).helps,
            ..error
        },
        ty @ RustType::Adt(id, _) if !model.adt(*id).is_struct => {
            let variants = &model.adt(*id).variants;
            let mut names = listed(variants.iter().map_vec(|variant| variant.name.as_str()));
            names.extend(Chain::peano(model, ty).map(|_| "or a numeral".to_owned()));
            names.extend(Chain::list(model, ty).map(|_| "or a list in `[..]`".to_owned()));
            error.help(format!("write one of its variants: {}", names.join(", ")))
        }
        _ => error.help("change the value, or the type that is declared for it"),
    }
}

fn small_change(
    model: &Model,
    types: &mut Unifier,
    expected: &RustType,
    found: &RustType,
) -> Option<&'static str> {
    let (expected, found) = (types.peel(expected).clone(), types.peel(found).clone());
    let is_integer = types.openness(&found) == Some(Kind::Integer);
    let mut fits = |ty| types.trial(&mut |types| types.unify(model, ty, &found));
    Some(match (&expected, &found) {
        (RustType::Float(_), _) if is_integer => "write a float, as in `1.0`",
        (RustType::Str | RustType::String, RustType::Char) => "write a string, in double quotes",
        (RustType::Adt(AdtId::OPTION, inner), _) if fits(&inner[0]) => "wrap it in `Some(..)`",
        (RustType::Adt(AdtId::RESULT, inner), _) if fits(&inner[0]) => "wrap it in `Ok(..)`",
        (RustType::Adt(AdtId::RESULT, inner), _) if fits(&inner[1]) => "wrap it in `Err(..)`",
        _ => return None,
    })
}

/// Adds the name that was probably meant, or else the names that there are.
pub fn choose_among(error: Diagnostic, name: &str, names: Vec<&str>) -> Diagnostic {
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

pub fn no_variant(model: &Model, adt: AdtId, segment: &PathSegment) -> Diagnostic {
    let (adt, name) = (model.adt(adt), plain(&segment.ident));
    let message = format!("`{}` has no variant named `{name}`", adt.name);
    let error = Diagnostic::at(&segment.ident, message);
    choose_among(
        error,
        &name,
        adt.variants.iter().map_vec(|variant| variant.name.as_str()),
    )
}
