//! The signature of a local function, spelt out.

use crate::model::{AdtId, GENERIC_LENGTH, Lifetime, PointerKind, RustType, reference};
use crate::rust::syntax::{Header, Pat};
use crate::rust::write::base::Typing;
use crate::rust::write::base::loans::{self, Contract};
use crate::rust::write::state::Bill;
use unstub_core::{Collect, Var};

/// The header of a function with these parameters. If it `fills`, the last is its buffer.
/// If it `changes` one, it has no result either.
pub fn header(
    bill: &mut Bill<'_>,
    name: Var,
    contract: &Contract,
    pats: Vec<Pat>,
    (fills, changes): (bool, Option<usize>),
) -> Header {
    let (typing, model) = (bill.typing(), bill.model());
    let mut has_constants = |ty: &RustType| match ty {
        RustType::Adt(id, _) => model.adt(*id).has_constants || *id == AdtId::PHANTOM,
        _ => matches!(ty, RustType::Array(_, GENERIC_LENGTH..)),
    };
    if (contract.types()).any(|ty| ty.find(&mut has_constants).is_some()) {
        bill.unsupported("a local function over a const parameter");
    }
    let mut named = loans::lifetimes(&contract.result);
    if loans::borrows_within(model, &contract.result) {
        named.push(loans::INNER.into());
    }
    let references = contract.params.iter().flat_map(loans::lifetimes);
    let is_elidable = matches!(&references.collect_vec()[..], [only] if named.contains(only));
    let has_inner = named.iter().any(|name| name == loans::INNER)
        || contract.types().any(|ty| loans::borrows_within(model, ty));
    let mut is_static = |ty: &RustType| {
        matches!(
            ty,
            RustType::Ref(Lifetime::Static, _) | RustType::Pointer(PointerKind::StaticCow, _)
        )
    };
    let has_static = (contract.params.iter()).any(|ty| ty.find(&mut is_static).is_some());
    if is_elidable && !fills && !has_inner && !has_static {
        named.clear();
    }
    let mut generics = Vec::from_iter((!named.is_empty()).then(|| "'a".to_string()));
    generics.extend(generics_of(typing, contract));
    let result = typing.spell_type(&contract.result, &named);
    let mut types = (contract.params.iter()).map_vec(|ty| spell_param(typing, ty, &named));
    if let Some(buffer) = types.last_mut().filter(|_| fills) {
        *buffer = format!("&mut {result}");
    }
    if let Some(at) = changes {
        types[at].insert_str(1, "mut ");
    }
    Header {
        is_const: typing.is_const(),
        name,
        generics,
        params: pats.into_iter().zip(types).collect_vec(),
        result: (!fills && changes.is_none()).then_some(result),
    }
}

/// The type of a parameter. A reference to a type that borrows need not last as long as that does.
fn spell_param(typing: Typing<'_>, ty: &RustType, named: &[String]) -> String {
    match ty {
        RustType::Ref(Lifetime::Named(name), to)
            if name == loans::INNER && loans::borrows_within(typing.model, to) =>
        {
            typing.spell_type(&reference((**to).clone()), named)
        }
        _ => typing.spell_type(ty, named),
    }
}

/// The stub's type parameters that a signature mentions, with their bounds.
fn generics_of(typing: Typing<'_>, contract: &Contract) -> Vec<String> {
    let is_used = |&index: &usize| contract.types().any(|ty| ty.mentions(index));
    let declare = |index: usize| {
        let bounds = &typing.model.stub.generics[index].bound_texts;
        let bounds = bounds
            .iter()
            .filter(|bound| !bound.starts_with('\'') || *bound == "'static")
            .cloned()
            .collect_vec();
        let name = typing.param_name(index);
        if bounds.is_empty() {
            name
        } else {
            format!("{name}: {}", bounds.join(" + "))
        }
    };
    (0..typing.model.stub.generics.len())
        .filter(is_used)
        .map_vec(declare)
}
