//! Conversions, whose meaning depends on the types at both ends.

use unstub_core::{Binding, Op, Term, Variant};
use unstub_print::model::{AdtId, Notation, RustType, reference};

use super::marked::{call_marked, shown};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{Site, ctor, joined, operate};
use crate::lower::body::data::{intrinsic, lower_receiver, pass, sorted};
use crate::lower::body::leaf::{marked_conversion, marked_method, marked_methods, writer_of};
use crate::lower::body::walk::Body;
use crate::lower::unify::Kind;

/// Calls one of [`CONVERSIONS`] on a receiver of type `whole`.
pub fn convert(
    walk: &mut Body<'_, '_>,
    name: &str,
    whole: &RustType,
    mut site: Site<'_>,
) -> Lowering<Term> {
    use RustType::{Adt, Array, Collection, Ref, Slice, Str, String, Vec};
    let ty = walk.types().peel(whole).clone();
    let owned = match walk.types().head(whole) {
        Ref(_, to) => walk.types().head(to).clone(),
        other => other.clone(),
    };
    let result = match (name, ty.clone()) {
        ("into" | "try_into" | "collect" | "parse", _) => {
            return converted(walk, name, whole, site);
        }
        // The iterators of `chars` and `to_uppercase` give their text.
        ("to_string" | "as_str", Slice(_)) => {
            walk.demand(site.expected, &String, site.place)?;
            return collected(walk, whole, site);
        }

        ("into_owned", _) => ty.to_owning(),
        ("to_string", _) => {
            if let Some(writer) = writer_of(walk.typer_mut(), &ty, Notation::Display) {
                return call_marked(walk, writer, None, site);
            }
            pass(walk, &mut site, std::slice::from_ref(whole), &String)?;
            let place = site.place;
            return shown(walk, site.terms().remove(0), whole, place);
        }
        ("into_iter", Adt(AdtId::OPTION, _)) => return intrinsic(walk, "option_items", site),
        ("into_iter", Vec(item) | Slice(item) | Array(item, _) | Collection(_, item)) => {
            match walk.types().head(whole) {
                Ref(..) => Slice(Box::new(reference(*item))),
                _ => Slice(item),
            }
        }
        ("to_vec" | "to_owned", Vec(item) | Slice(item)) | ("to_vec", Array(item, _)) => Vec(item),
        ("as_slice", Vec(item) | Slice(item) | Array(item, _)) => reference(Slice(item)),
        ("to_owned", Str) => String,
        ("as_str", Str | String) | ("clone", Str) => reference(Str),
        ("clone" | "to_owned", _) => owned,
        ("as_ref" | "as_deref", Adt(adt @ (AdtId::OPTION | AdtId::RESULT), mut arguments)) => {
            arguments[0] = reference(arguments[0].clone());
            Adt(adt, arguments)
        }
        ("as_ref" | "borrow" | "deref", _) => reference(ty),
        (_, RustType::Foreign(id)) => return Err(walk.typer().looked_into(id, site.callee)),
        _ => {
            let ty = walk.typer().known(&ty, site.callee)?;
            let message = match name {
                "into_iter" => format!(
                    "unstub cannot iterate over `{}`",
                    walk.typer().describe(&ty)
                ),
                _ => format!("`{}` has no method `{name}`", walk.typer().describe(&ty)),
            };
            return Err(Diagnostic::at(site.callee, message)
                .help("use it on a slice, a `Vec`, a string or an iterator"));
        }
    };
    pass(walk, &mut site, std::slice::from_ref(whole), &result)?;
    Ok(site.terms().remove(0))
}

/// `Target::from(value)` and its kind, as the methods that they stand behind.
pub fn converted_into(
    walk: &mut Body<'_, '_>,
    name: &str,
    target: &RustType,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let marked = marked_methods(walk.typer(), name);
    if let ([only], RustType::Adt(..)) = (&marked[..], walk.types().peel(target))
        && marked_method(walk.typer_mut(), name, target, &site)?.is_some()
    {
        return call_marked(walk, *only, Some(target), site);
    }
    let items = walk.types().peel(target).item();
    let items = items.filter(|_| name == "from" && target.collection().is_some());
    let hint = items.map(|item| RustType::Slice(Box::new(item.clone())));
    let whole = lower_receiver(walk, &mut site, hint)?;
    let method = match name {
        "from" => "into",
        "try_from" => "try_into",
        "from_iter" => "collect",
        _ => "parse",
    };
    site.turbofish = vec![target.clone()];
    converted(walk, method, &whole, site)
}

fn converted(
    walk: &mut Body<'_, '_>,
    name: &str,
    whole: &RustType,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let target = site.turbofish.first().cloned();
    if let ("into" | "collect", Some(expected)) = (name, &target) {
        walk.demand(site.expected, expected, site.place)?;
        // Whoever takes the items of a map or a set does not sort them.
        if expected.collection().is_some() {
            return collected(walk, whole, Site { expected, ..site });
        }
    }
    let (function, fallback) = match (name, walk.types().peel(site.expected)) {
        ("into", _) => return conversion(walk, site),
        ("collect", RustType::Adt(AdtId::OPTION, _)) => ("from_iter", "collect_options"),
        ("collect", RustType::Adt(AdtId::RESULT, _)) => ("from_iter", "collect_results"),
        ("collect", _) => return collected(walk, whole, site),
        ("parse", _) => ("from_str", "parse"),
        _ => ("try_from", "try_into"),
    };
    match marked_conversion(walk.typer_mut(), function, whole, target.as_ref())? {
        Some(id) => {
            site.turbofish.clear();
            call_marked(walk, id, target.as_ref(), site)
        }
        None => intrinsic(walk, fallback, site),
    }
}

/// `value.into()`
pub fn conversion(walk: &mut Body<'_, '_>, mut site: Site<'_>) -> Lowering<Term> {
    use RustType::{Adt, Array, Bool, Char, Float, Int, Slice, Str, String, Vec};
    let (source, target) = (lower_receiver(walk, &mut site, None)?, site.expected);
    if let Some(id) = marked_conversion(walk.typer_mut(), "from", &source, Some(target))? {
        site.turbofish.clear();
        return call_marked(walk, id, None, site);
    }
    if walk.types().peel(target).collection().is_some()
        && walk.types().peel(&source).item().is_some()
    {
        return collected(walk, &source, site);
    }
    pass(walk, &mut site, std::slice::from_ref(&source), target)?;
    let place = site.place;
    let term = site.terms().remove(0);
    // What is known now ties the two types together, where they are of one kind.
    let [from, to] = [&source, target].map(|ty| walk.types().peel(ty).clone());
    let is_boxed = matches!(walk.types().head(target), RustType::Pointer(..));
    let lapses = walk.typer().lapses();
    match (&from, &to) {
        (Adt(a, _), Adt(b, _)) if a == b => walk.demand(&to, &from, place)?,
        (_, Adt(AdtId::OPTION, item)) => walk.demand(&item[0], &from, place)?,
        (
            Vec(a) | Slice(a) | Array(a, _) | RustType::Collection(_, a),
            Vec(b) | Slice(b) | Array(b, _),
        ) => walk.demand(b, a, place)?,
        (Str, _) if walk.types().openness(&to) == Some(Kind::Any) => {
            walk.demand(&to, &String, place)?
        }
        (RustType::Param(_), Int(_) | Float(_))
            if is_boxed && walk.types().openness(&from).is_some() =>
        {
            walk.demand(&to, &from, place)?
        }
        (RustType::Tuple(_), RustType::Tuple(_)) => walk.demand(&to, &from, place)?,
        _ => {}
    }
    walk.typer_mut().types_mut().lapses = lapses;
    let (Some(from), Some(to)) = (
        walk.typer_mut().settled(&source),
        walk.typer_mut().settled(target),
    ) else {
        return Ok(term);
    };
    let types = walk.typer().best_types();
    Ok(match (&from, &to) {
        _ if types.resolve(&from).is_same(&types.resolve(&to)) => term,
        (_, Adt(AdtId::OPTION, _)) => ctor(Variant::SOME, vec![term]),
        (Int(_) | Float(_) | Bool | Char, Int(_) | Float(_) | Char) => {
            walk.typer_mut().typed_op(Op::Cast, target, vec![term])
        }
        (Char, Str | String) => operate(Op::Show, vec![term]),
        (Str | String, Vec(_)) => operate(Op::Bytes, vec![term]),
        (_, RustType::Foreign(id)) | (RustType::Foreign(id), _) => {
            return Err(walk.typer().looked_into(*id, place));
        }
        _ => {
            let [from, to] = [&from, &to].map(|ty| types.describe(walk.model(), ty));
            let message = format!("unstub cannot see a conversion from `{from}` to `{to}`");
            return Err(Diagnostic::at(place, message)
                .help("build the value with its constructor, or with a `#[helper]` function"));
        }
    })
}

/// `items.collect()`, into a sequence or a string.
fn collected(walk: &mut Body<'_, '_>, whole: &RustType, mut site: Site<'_>) -> Lowering<Term> {
    let (target, place, item) = (site.expected, site.place, walk.fresh());
    let items = RustType::Slice(Box::new(item.clone()));
    walk.demand(&items, whole, site.callee)?;
    if let Some(wanted) = walk.types().peel(target).item().cloned() {
        walk.demand(&wanted, &item, place)?;
    }
    pass(walk, &mut site, std::slice::from_ref(whole), target)?;
    let term = site.terms().remove(0);
    if let Some(kind) = walk.types().peel(target).collection() {
        return sorted(walk, kind, term, place);
    }
    match walk.typer_mut().settled(target) {
        None | Some(RustType::Vec(_) | RustType::Slice(_)) => Ok(term),
        Some(RustType::Str | RustType::String) => {
            let var = walk.locals().scratch();
            let param = Binding::erased(var);
            let show = Term::lambda(vec![param], shown(walk, Term::Var(var), &item, place)?);
            Ok(joined(operate(Op::Map, vec![term, show])))
        }
        Some(RustType::Foreign(id)) => Err(walk.typer().looked_into(id, place)),
        Some(_) => {
            let error = Diagnostic::at(place, "unstub cannot tell how to collect these items");
            Err(error.help("name the type, as in `collect::<Vec<_>>()`; a `String`, `Option` or `Result` will also do"))
        }
    }
}
