//! Finds what a method or an associated function is: marked by the user, or one of `std`.

use syn::{ItemFn, PathSegment};
use unstub_core::Term;
use unstub_print::model::{AdtId, CollectionKind, RustType};

use super::convert::{convert, converted_into};
use super::marked::{call_marked, default_value};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{Access, Argument, Site};
use crate::lower::body::data::{inline, intrinsic, lower_receiver, pass};
use crate::lower::body::leaf::{
    CONVERSIONS, check_order, is_of_trait, marked_method, no_method, receiver_kind, text_methods,
};
use crate::lower::body::mutation::mutate;
use crate::lower::body::prelude::{Receiver, mutates};
use crate::lower::body::walk::Body;
use crate::source::tokens::plain;

/// The methods that need the order of their receiver.
const ORDERING: &str = "cmp partial_cmp max min clamp sort sort_unstable is_sorted";

/// Calls a method of the site's first argument.
pub fn method(walk: &mut Body<'_, '_>, name: &str, mut site: Site<'_>) -> Lowering<Term> {
    let whole = lower_receiver(walk, &mut site, None)?;
    let ty = walk.types().peel(&whole).clone();
    if let Some(id) = marked_method(walk.typer_mut(), name, &ty, &site)? {
        return call_marked(walk, id, None, site);
    }
    if let RustType::Adt(AdtId::RANGE, _) = ty
        && name != "clone"
        && !Receiver::Range.has(name)
    {
        let items = walk.fresh();
        let range = Argument::new(None, site.arguments[0].lowered.take());
        let term = intrinsic(
            walk,
            "range_items",
            Site::new(vec![range], &items, site.place),
        )?;
        site.arguments[0] = Argument::made(term, items);
        return method(walk, name, site);
    }
    if CONVERSIONS.contains(&name) {
        return convert(walk, name, &whole, site);
    }
    let receiver = receiver_kind(walk.typer(), &walk.typer().known(&ty, site.callee)?);
    let special = match ty.collection() {
        _ if receiver == Receiver::Text => text_methods(walk.typer(), walk.locals(), &site),
        Some(kind) if kind.is_map() => Receiver::Map,
        Some(kind) if kind.is_keyed() => Receiver::Set,
        Some(CollectionKind::VecDeque) => Receiver::Queue,
        _ if receiver == Receiver::Sequence && advances(walk, name, &site) => Receiver::Advancing,
        _ => receiver,
    };
    if ORDERING.split(' ').any(|known| known == name) {
        check_order(walk.typer(), &ty, site.callee)?;
    }
    let mut found = None;
    for table in [special, receiver, Receiver::Any] {
        // `max` is one method of a number, and another of an iterator.
        let fits = |function: &ItemFn| function.sig.inputs.len() == site.arguments.len();
        if !found.as_deref().is_some_and(fits) {
            found = walk.typer_mut().prelude(table, name).or(found);
        }
    }
    match (&found, &ty) {
        (_, RustType::Foreign(id)) => Err(walk.typer().looked_into(*id, site.callee)),
        (Some(function), _) if mutates(function) => mutate(walk, function, site),
        (Some(function), _) => inline(walk, function, site),
        (None, _) if walk.typer().is_example() && walk.model().stub.name == name => {
            misdirected(walk, site)
        }
        (None, _) => Err(no_method(walk.typer(), name, &ty, receiver, &site)),
    }
}

/// Whether a method uses up a part of an iterator in a variable. Where the variable cannot be
/// assigned, that is fine as long as nothing reads it again.
fn advances(walk: &mut Body<'_, '_>, name: &str, site: &Site<'_>) -> bool {
    let variable = site.arguments[0]
        .expr
        .and_then(|expr| walk.locals().named(expr));
    let applies = !walk.typer().is_prelude() && Receiver::Advancing.has(name);
    let Some(index) = variable.filter(|&index| applies && walk.locals()[index].is_mutable()) else {
        return false;
    };
    if walk.frame().is_sealed(index) && !walk.frame().may_repeat(index) {
        walk.locals_mut()[index].access = Access::Spent;
        return false;
    }
    true
}

/// A call of the stub as a method of something that it is no method of.
fn misdirected(walk: &mut Body<'_, '_>, site: Site<'_>) -> Lowering<Term> {
    let stub = &walk.model().stub;
    if stub.has_receiver {
        return call_marked(walk, walk.typer().stub(), None, site);
    }
    let owner = stub.self_type.as_ref().map_or("", |_| "Self::");
    let message = format!("`{}` is not a method", stub.name);
    Err(Diagnostic::at(site.callee, message).help(format!("call it as `{owner}{}(..)`", stub.name)))
}

/// `Owner::name(..)`, or `Trait::name(..)` where there is no owner.
pub fn associated_call(
    walk: &mut Body<'_, '_>,
    owner: Option<RustType>,
    segment: &PathSegment,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let name = plain(&segment.ident);
    let target = owner.clone().unwrap_or_else(|| site.expected.clone());
    if let Some(id) = marked_method(walk.typer_mut(), &name, &target, &site)?
        && (name != "from" || !is_of_trait(walk.typer(), id))
    {
        return call_marked(walk, id, owner.as_ref(), site);
    }
    let head = walk.types().head(&target).clone();
    match (name.as_str(), &head) {
        ("new" | "Borrowed" | "Owned", RustType::Pointer(_, inner)) => {
            let lapses = walk.typer().lapses();
            pass(walk, &mut site, &[(**inner).clone()], &target)?;
            // A `Cow` takes a reference or the owning type, and not what it points to.
            if name != "new" {
                walk.typer_mut().types_mut().lapses = lapses;
            }
            Ok(site.terms().remove(0))
        }
        (
            "new" | "with_capacity",
            RustType::Vec(_) | RustType::String | RustType::Collection(..),
        )
        | ("default", _) => {
            let params = Vec::from_iter((name == "with_capacity").then(|| walk.fresh()));
            pass(walk, &mut site, &params, &target)?;
            default_value(walk, &target, site.place)
        }
        ("from" | "try_from" | "from_iter" | "from_str", _) => {
            converted_into(walk, &name, &target, site)
        }
        (_, RustType::Adt(adt, _))
            if owner.is_some()
                && walk.model().adt(*adt).definition.is_some()
                && name != "clone" =>
        {
            Err(no_method(walk.typer(), &name, &head, Receiver::Any, &site))
        }
        _ => match walk.typer_mut().prelude(Receiver::None, &name) {
            Some(function) => inline(walk, &function, site),
            None => {
                lower_receiver(walk, &mut site, owner)?;
                method(walk, &name, site)
            }
        },
    }
}
