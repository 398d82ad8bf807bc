//! The variants and fields that a stub's types have gained since its body was pinned.

use proc_macro2::TokenTree;
use quote::ToTokens;
use unstub_core::Collect;
use unstub_core::ordered::Sort;
use unstub_print::model::{Adt, AdtId, Model, RustType, Variant};

use super::LockEntry;
use crate::source::Stub;
use crate::source::tokens::any_token;

/// A variant or a field that an entry of the lock file does not list.
pub struct Gain {
    /// Such as `Plan::Campus` or `Point.z`.
    pub path: String,
    name: String,
    is_field: bool,
    /// Whether the pinned program decides for this variant, and no example says how.
    pub is_swallowed: bool,
}

impl Gain {
    /// Whether a stored program has a use for it.
    pub fn is_used_by(&self, program: &str) -> bool {
        let words = words(program);
        words
            .windows(2)
            .any(|pair| match pair[0].strip_suffix(':') {
                Some(label) => self.is_field && label == self.name && pair[1] != "_",
                None => pair[0] == self.name,
            })
    }
}

/// A line such as `Shape: Dot Circle(radius) Line(0,1)` for each type that the signatures reach.
pub fn outlines(model: &Model) -> Vec<String> {
    let mut lines = reached(model).into_iter().map_vec(|id| {
        let adt = model.adt(id);
        let variants = adt
            .variants
            .iter()
            .map_vec(|variant| match fields(variant) {
                none if none.is_empty() => variant.name.clone(),
                fields => format!("{}({})", variant.name, fields.join(",")),
            });
        format!("{}: {}", adt.name, variants.join(" "))
    });
    lines.order();
    lines.dedup();
    lines
}

/// What `entry` does not list. One from before there were such lists has missed nothing.
pub fn gains(entry: &LockEntry, model: &Model, stub: &Stub) -> Vec<Gain> {
    let mut gains = Vec::new();
    if entry.types.is_empty() || entry.types == outlines(model) {
        return gains;
    }
    let inputs = inputs(model);
    for id in reached(model) {
        let adt = model.adt(id);
        let mut known = Vec::new();
        for line in &entry.types {
            let outline = line.split_once(':').filter(|(name, _)| *name == adt.name);
            known.extend(outline.unwrap_or_default().1.split_whitespace().map(words));
        }
        let is_examined = inputs.contains(&id) && examines(&entry.program, adt);
        for variant in adt.variants.iter().filter(|_| !known.is_empty()) {
            let path = match adt.is_struct {
                true => adt.name.clone(),
                false => format!("{}::{}", adt.name, variant.name),
            };
            let is_it = |old: &&Vec<&str>| old.first() == Some(&&*variant.name);
            let Some(old) = known.iter().find(is_it) else {
                gains.push(Gain {
                    path,
                    name: variant.name.clone(),
                    is_field: false,
                    is_swallowed: is_examined && !shows(stub, &variant.name),
                });
                continue;
            };
            for name in fields(variant) {
                if !old[1..].contains(&&*name) {
                    gains.push(Gain {
                        path: format!("{path}.{name}"),
                        name,
                        is_field: true,
                        is_swallowed: false,
                    });
                }
            }
        }
    }
    gains
}

fn reached(model: &Model) -> Vec<AdtId> {
    let mut found = Vec::new();
    for (_, ty) in &model.types {
        if let RustType::Adt(id, _) = ty
            && model.adt(*id).definition.is_some()
            && !found.contains(id)
        {
            found.push(*id);
        }
    }
    found
}

/// The enums and structs that a parameter may hold.
fn inputs(model: &Model) -> Vec<AdtId> {
    let mut pending = model.stub.params.iter().map_vec(|param| &param.ty);
    let mut found = Vec::new();
    while let Some(ty) = pending.pop() {
        pending.extend(ty.children());
        if let RustType::Adt(id, _) = ty
            && !found.contains(id)
        {
            found.push(*id);
            for variant in &model.adt(*id).variants {
                pending.extend(variant.fields.iter().map_vec(|field| &field.ty));
            }
        }
    }
    found
}

/// Whether a stored program tells the variants of `adt` apart, by a pattern or by a comparison.
fn examines(program: &str, adt: &Adt) -> bool {
    let words = words(program);
    let compares = words.contains(&"Eq") || words.contains(&"Ne");
    words.windows(2).any(|pair| match pair[0] {
        "is" | "is*" => adt.variants.iter().any(|variant| variant.name == pair[1]),
        "new" => compares && adt.name == pair[1],
        _ => false,
    })
}

fn shows(stub: &Stub, variant: &str) -> bool {
    let mut is_it = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == variant);
    let mut examples = stub.options.examples.iter();
    examples.any(|example| any_token(example.to_token_stream(), &mut is_it))
}

fn fields(variant: &Variant) -> Vec<String> {
    let fields = variant.fields.iter().enumerate();
    fields.map_vec(|(index, field)| field.name.clone().unwrap_or_else(|| index.to_string()))
}

fn words(text: &str) -> Vec<&str> {
    let words = text.split([' ', '(', ')', ',']);
    words.filter(|word| !word.is_empty()).collect_vec()
}
