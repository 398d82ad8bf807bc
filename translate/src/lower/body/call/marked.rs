//! Calls of helpers and stubs, and the traits that may lead to one: `Display` and `Default`.

use quote::ToTokens;
use unstub_core::{Collect, Float, Literal, Op, Term, Variant};
use unstub_print::model::{AdtId, Notation, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{Argument, Site, ctor, integer, operate, sequence_of, string};
use crate::lower::body::data::pass;
use crate::lower::body::infer::stub_call;
use crate::lower::body::leaf::{DEEPEST, default_variant, marked_method, writer_of};
use crate::lower::body::mutation::{lend_arguments, write_back, written_result};
use crate::lower::body::walk::Body;
use crate::lower::types::{DISPLAYING, has_bound};
use crate::source::DefId;

/// Calls a helper or a stub. `owner` is the type written before `::`.
pub fn call_marked(
    walk: &mut Body<'_, '_>,
    definition: DefId,
    owner: Option<&RustType>,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let declared = walk.typer_mut().declared(definition)?;
    let signature = &declared.signature;
    let arguments = signature.generics.iter().map_vec(|_| walk.fresh());
    if let (Some(owner), Some(self_type)) = (owner, &signature.self_type) {
        walk.demand(owner, &self_type.substitute(&arguments), site.callee)?;
    }
    for (variable, written) in arguments[declared.inherited..].iter().zip(&site.turbofish) {
        walk.demand(variable, written, site.callee)?;
    }
    let params = (signature.params.iter()).map_vec(|param| param.ty.substitute(&arguments));
    let written = written_result(signature).substitute(&arguments);
    lend_arguments(walk, signature, &params, &mut site)?;
    pass(walk, &mut site, &params, &written)?;
    let (place, places) = (site.place, site.arguments.iter().map_vec(|it| it.expr));
    if definition == walk.typer().stub() && walk.typer().is_example() {
        let written = site.arguments.into_iter().zip(params).collect_vec();
        let result = signature.result.substitute(&arguments);
        let (typer, locals, frame) = walk.parts();
        let call = stub_call(typer, locals, frame, written, arguments, result, place)?;
        return write_back(walk, signature, &places, call, place);
    }
    for (param, ty) in signature.generics.iter().zip(&arguments) {
        // Values do not know their types, so a helper would display a variant as its number.
        if has_bound(param, &DISPLAYING) {
            shown(walk, Term::Hole, ty, site.place)?;
        }
    }
    let call = walk.typer_mut().helper(definition).apply(site.terms());
    write_back(walk, signature, &places, call, place)
}

/// A value as `Display` writes it.
pub fn shown(
    walk: &mut Body<'_, '_>,
    term: Term,
    ty: &RustType,
    place: &dyn ToTokens,
) -> Lowering<Term> {
    use RustType::{Bool, Char, Float, Int, Param, Str, String};
    if let Some(writer) = writer_of(walk.typer_mut(), ty, Notation::Display) {
        let site = Site::new(vec![Argument::made(term, ty.clone())], &String, place);
        return call_marked(walk, writer, None, site);
    }
    match walk.typer_mut().settled(ty) {
            Some(Str | String) => Ok(term),
            None | Some(Bool | Char | Int(_) | Float(_) | Param(_)) => {
                Ok(operate(Op::Show, vec![term]))
            }
            Some(RustType::Foreign(id)) => Err(walk.typer().looked_into(id, place)),
            Some(ty) => Err(Diagnostic::at(
                place,
                format!("unstub cannot see how to display `{}`", walk.typer().describe(&ty)),
            ).help("mark its `fmt` and name that in `using`, or call a `#[helper]` function that gives its text")),
        }
}

/// `Default::default()`, for the types of `std` and those that derive it.
pub fn default_value(
    walk: &mut Body<'_, '_>,
    ty: &RustType,
    place: &dyn ToTokens,
) -> Lowering<Term> {
    if let Some(RustType::Adt(id, arguments)) = walk.typer_mut().settled(ty)
        && let Some(derived) = derived_default(walk, id, &arguments, place)?
    {
        return Ok(derived);
    }
    Ok(match walk.typer_mut().settled(ty) {
        None => Term::Hole,
        Some(RustType::Foreign(_)) => operate(Op::Foreign, vec![string("Default::default()")]),
        Some(RustType::Array(item, length @ ..=32)) => {
            sequence_of(vec![default_value(walk, &item, place)?; length])
        }
        Some(RustType::Bool) => Term::bool(false),
        Some(RustType::Char) => Term::Literal(Literal::Char('\0')),
        Some(RustType::Int(ty)) => Term::Literal(integer(ty, 0)),
        Some(RustType::Float(ty)) => Term::Literal(Literal::Float(Float::new(ty, 0.0))),
        Some(RustType::Str | RustType::String) => string(""),
        Some(RustType::Adt(AdtId::PHANTOM, _)) => ctor(Variant(0), Vec::new()),
        Some(RustType::Vec(_) | RustType::Slice(_) | RustType::Collection(..)) => {
            sequence_of(Vec::new())
        }
        Some(RustType::Adt(AdtId::OPTION, _)) => ctor(Variant::NONE, Vec::new()),
        Some(RustType::Tuple(items)) => {
            let items = items
                .iter()
                .try_map_vec(|ty| default_value(walk, ty, place));
            Term::Tuple(items?)
        }
        Some(_) => {
            let message = format!(
                "unstub cannot see the default value of `{}`",
                walk.typer().describe(ty)
            );
            return Err(Diagnostic::at(place, message).help(
                "derive `Default`, or write the value in a `#[helper]` function and call that",
            ));
        }
    })
}

/// What a marked `default` gives, or `#[derive(Default)]` if the type is seen to have it.
fn derived_default(
    walk: &mut Body<'_, '_>,
    id: AdtId,
    arguments: &[RustType],
    place: &dyn ToTokens,
) -> Lowering<Option<Term>> {
    let whole = RustType::Adt(id, arguments.to_vec());
    let site = Site::new(Vec::new(), &whole, place);
    if let Some(marked) = marked_method(walk.typer_mut(), "default", &whole, &site)? {
        return call_marked(walk, marked, Some(&whole), site).map(Some);
    }
    let Some(variant) = default_variant(walk.typer(), id) else {
        return Ok(None);
    };
    // A struct that holds itself in a `Box` has a default that never ends.
    let levels = crate::limits::MAX_CODE_DEPTH / DEEPEST;
    walk.depth().descend(levels, place)?;
    let types = walk.model().field_types(id, arguments, variant);
    let fields = types
        .iter()
        .try_map_vec(|ty| default_value(walk, ty, place));
    walk.depth().ascend(levels);
    Ok(Some(ctor(Variant(variant), fields?)))
}
