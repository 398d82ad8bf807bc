//! Finds a function of a type among those that the user has marked, and the enum behind a cast.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Attribute, Expr};
use unstub_core::Collect;
use unstub_print::model::{AdtId, Notation, Returns, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{Locals, Site, last_segment};
use crate::lower::body::infer::Typer;
use crate::lower::body::prelude::Receiver;
use crate::lower::unify::Kind;
use crate::lower::{Lowering, unborrowed};
use crate::source::tokens::{any_token, plain};
use crate::source::{DefId, Item};

/// The marked functions of this name that stand in an `impl`.
pub fn marked_methods(typer: &Typer<'_, '_>, name: &str) -> Vec<DefId> {
    let found = typer.methods().iter().filter(|method| method.0 == name);
    found.map_vec(|method| method.1)
}

/// Whether a marked function stands in the `impl` of a trait.
pub fn is_of_trait(typer: &Typer<'_, '_>, id: DefId) -> bool {
    let head = typer.source()[id].item.head();
    let owner = head.and_then(|head| head.owner.as_ref());
    owner.is_some_and(|owner| owner.trait_path.is_some())
}

/// The marked function of this name in an `impl` of `owner`.
pub fn marked_method(
    typer: &mut Typer<'_, '_>,
    name: &str,
    owner: &RustType,
    site: &Site<'_>,
) -> Lowering<Option<DefId>> {
    for id in marked_methods(typer, name) {
        let declared = typer.declared(id)?;
        let signature = &declared.signature;
        if let Some(self_type) = &signature.self_type
            && (signature.has_receiver || !site.has_receiver)
            && typer.types().openness(owner) != Some(Kind::Any)
            && typer.could_fit(signature, &[(self_type, owner)])
        {
            return Ok(Some(id));
        }
    }
    Ok(None)
}

/// The marked `from` or the like that takes `source`, in an `impl` of `target`.
pub fn marked_conversion(
    typer: &mut Typer<'_, '_>,
    name: &str,
    source: &RustType,
    target: Option<&RustType>,
) -> Lowering<Option<DefId>> {
    for id in marked_methods(typer, name) {
        if !is_of_trait(typer, id) {
            continue;
        }
        let declared = typer.declared(id)?;
        let signature = &declared.signature;
        let ([param], Some(self_type)) = (&signature.params[..], &signature.self_type) else {
            continue;
        };
        let mut pairs = vec![(&param.ty, source)];
        pairs.extend(target.map(|target| (self_type, target)));
        if typer.could_fit(signature, &pairs) {
            return Ok(Some(id));
        }
    }
    Ok(None)
}

/// The marked `fmt` of a type.
pub fn writer_of(typer: &mut Typer<'_, '_>, ty: &RustType, notation: Notation) -> Option<DefId> {
    let RustType::Adt(adt, _) = *typer.types().peel(ty) else {
        return None;
    };
    marked_methods(typer, "fmt").into_iter().find(|&id| {
        let Ok(declared) = typer.declared(id) else {
            return false;
        };
        let signature = &declared.signature;
        signature.notation() == Some(notation)
            && matches!(signature.params[0].ty.peeled(), RustType::Adt(own, _) if *own == adt)
    })
}

/// What the marked functions of this name return, if that is more than a value.
pub fn returns_of(typer: &mut Typer<'_, '_>, name: &str) -> Returns {
    let source = typer.source();
    for (id, definition) in source.definitions() {
        if !typer.is_prelude()
            && let Some(head) = definition.item.head()
            && head.sig.ident == name
            && let Ok(declared) = typer.declared(id)
            && declared.signature.returns != Returns::Value
        {
            return declared.signature.returns.clone();
        }
    }
    Returns::Value
}

pub fn takes_self(typer: &mut Typer<'_, '_>, method: &str) -> bool {
    marked_methods(typer, method).into_iter().any(|id| {
        let declared = typer.declared(id).ok();
        let receiver = declared.as_ref().and_then(|it| it.signature.params.first());
        receiver.is_some_and(|param| !matches!(param.ty, RustType::Ref(..)))
    })
}

pub fn no_method(
    typer: &Typer<'_, '_>,
    name: &str,
    ty: &RustType,
    receiver: Receiver,
    site: &Site<'_>,
) -> Diagnostic {
    let shown = typer.describe(ty);
    if receiver != Receiver::Any {
        let known = receiver.names().chain(CONVERSIONS);
        let message = format!("unstub does not know the method `{name}` of `{shown}`");
        return Diagnostic::at(site.callee, message)
            .suggest(name, known)
            .help("write this step with `match`, a loop or another method");
    }
    let message = format!("unstub cannot see a function `{name}` of `{shown}`");
    let mut error = Diagnostic::at(site.callee, message)
        .suggest(name, typer.methods().iter().map(|method| &method.0));
    if let RustType::Adt(adt, _) = ty {
        let variants = &typer.model().adt(*adt).variants;
        error = error.suggest(name, variants.iter().map(|variant| &variant.name));
    }
    error.help("use a free `#[helper]` function; a `#[helper]` method is visible inside its own `#[synthesize] impl`, and where `using` names it")
}

/// The methods that are conversions, on any receiver.
pub const CONVERSIONS: [&str; 16] = [
    "as_deref",
    "as_ref",
    "as_slice",
    "as_str",
    "borrow",
    "clone",
    "collect",
    "deref",
    "into",
    "into_iter",
    "into_owned",
    "parse",
    "to_owned",
    "to_string",
    "to_vec",
    "try_into",
];

pub fn receiver_kind(typer: &Typer<'_, '_>, ty: &RustType) -> Receiver {
    match (ty, typer.types().openness(ty)) {
        (RustType::Int(_), _) | (_, Some(Kind::Integer)) => Receiver::Integer,
        (RustType::Float(_), _) | (_, Some(Kind::Float)) => Receiver::Float,
        (RustType::Bool, _) => Receiver::Bool,
        (RustType::Char, _) => Receiver::Char,
        (RustType::Str | RustType::String, _) => Receiver::Text,
        _ if ty.item().is_some() => Receiver::Sequence,
        (RustType::Adt(AdtId::RANGE, _), _) => Receiver::Range,
        (RustType::Adt(AdtId::OPTION, _), _) => Receiver::Option,
        (RustType::Adt(AdtId::RESULT, _), _) => Receiver::Result,
        (RustType::Adt(AdtId::ORDERING, _), _) => Receiver::Ordering,
        _ => Receiver::Any,
    }
}

/// Which methods of strings apply, going by how the pattern after the receiver is written.
pub fn text_methods(typer: &Typer<'_, '_>, locals: &Locals, site: &Site<'_>) -> Receiver {
    let pattern = site.arguments.get(1).and_then(|it| it.expr).map(unborrowed);
    let is_function = |path: &syn::Path| {
        let name = plain(&last_segment(path).ident);
        match locals.find(&name) {
            Some(index) => matches!(typer.types().peel(&locals[index].ty), RustType::Function(_)),
            None => name.starts_with(char::is_lowercase),
        }
    };
    match pattern {
        Some(Expr::Closure(_)) => Receiver::TextByTest,
        Some(Expr::Path(path)) if is_function(&path.path) => Receiver::TextByTest,
        Some(Expr::Array(_)) => Receiver::TextByChars,
        _ => Receiver::Text,
    }
}

/// The variant that `#[derive(Default)]` makes, if the type is seen to have that.
pub fn default_variant(typer: &Typer<'_, '_>, id: AdtId) -> Option<usize> {
    let (attributes, variant) = match &typer.source()[typer.model().adt(id).definition?].item {
        Item::Struct(item) => (&item.attrs, 0),
        Item::Enum(item) => {
            let is_default = |it: &&syn::Variant| has_word(&it.attrs, "default", "default");
            let name = plain(&item.variants.iter().find(is_default)?.ident);
            (&item.attrs, typer.catalog().variant(id, &name)?)
        }
        _ => return None,
    };
    has_word(attributes, "derive", "Default").then_some(variant)
}

fn has_word(attributes: &[Attribute], name: &str, word: &str) -> bool {
    let mut is_word = |tree: &TokenTree| matches!(tree, TokenTree::Ident(own) if own == word);
    let mut named = attributes.iter().filter(|it| it.path().is_ident(name));
    named.any(|it| any_token(it.meta.to_token_stream(), &mut is_word))
}
