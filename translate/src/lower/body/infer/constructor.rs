//! A variant or a struct, and its fields.

use quote::ToTokens;
use syn::{ExprField, Member};
use unstub_core::{Collect, Variant};
use unstub_print::model::{self, AdtId, Model, RustType, Shape};

use super::Typer;
use super::mismatch::choose_among;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::source::text;
use crate::source::tokens::plain;

/// A variant or a struct, at some type arguments.
#[derive(Clone)]
pub struct Constructor {
    pub adt: AdtId,
    pub arguments: Vec<RustType>,
    pub variant: Variant,
}

impl Constructor {
    pub fn new(adt: AdtId, arguments: Vec<RustType>, variant: usize) -> Self {
        let variant = Variant(variant);
        Self {
            adt,
            arguments,
            variant,
        }
    }

    pub fn ty(&self) -> RustType {
        RustType::Adt(self.adt, self.arguments.clone())
    }

    pub fn definition<'m>(&self, model: &'m Model) -> &'m model::Variant {
        &model.adt(self.adt).variants[self.variant.0]
    }

    pub fn field_types(&self, model: &Model) -> Vec<RustType> {
        model.field_types(self.adt, &self.arguments, self.variant.0)
    }
}

/// Refuses a variant that is written with the wrong kind of brackets.
pub fn check_shape(
    typer: &Typer<'_, '_>,
    constructor: &Constructor,
    written: Shape,
    place: &dyn ToTokens,
) -> Lowering<()> {
    let variant = constructor.definition(typer.model());
    if variant.shape == written {
        return Ok(());
    }
    let name = &variant.name;
    let types = constructor.field_types(typer.model());
    let fields = variant.fields.iter().zip(&types);
    let fields = fields.map(|(field, ty)| match &field.name {
        Some(name) => format!("{name}: {}", typer.describe(ty)),
        None => typer.describe(ty),
    });
    let fields = Vec::from_iter(fields).join(", ");
    let (what, form) = match variant.shape {
        Shape::Unit => ("no fields", name.clone()),
        Shape::Tuple => ("fields in parentheses", format!("{name}({fields})")),
        Shape::Named => ("named fields", format!("{name} {{ {fields} }}")),
    };
    Err(Diagnostic::at(place, format!("`{name}` has {what}")).help(format!("write it as `{form}`")))
}

/// The position of a field in its variant.
pub fn field_index(
    typer: &Typer<'_, '_>,
    constructor: &Constructor,
    member: &Member,
) -> Lowering<usize> {
    let variant = constructor.definition(typer.model());
    let names = variant.fields.iter().filter_map(|it| it.name.as_deref());
    let names = names.map(|name| name.trim_start_matches("r#"));
    let (name, found) = match member {
        Member::Named(name) => {
            let name = plain(name);
            let found = names.clone().position(|field| field == name);
            (name, found)
        }
        Member::Unnamed(written) => {
            let index = written.index as usize;
            let exists = variant.shape == Shape::Tuple && index < variant.fields.len();
            (index.to_string(), exists.then_some(index))
        }
    };
    found.ok_or_else(|| {
        let message = format!("`{}` has no field named `{name}`", variant.name);
        let error = Diagnostic::at(member, message);
        choose_among(error, &name, names.collect_vec())
    })
}

/// The position of a field in a tuple or struct, and the types of all the fields.
pub fn projection(
    typer: &Typer<'_, '_>,
    ty: &RustType,
    field: &ExprField,
) -> Lowering<(usize, Vec<RustType>)> {
    match (typer.known(ty, &field.base)?, &field.member) {
        (RustType::Tuple(items), Member::Unnamed(at)) if (at.index as usize) < items.len() => {
            Ok((at.index as usize, items))
        }
        (RustType::Adt(adt, arguments), member) if typer.model().adt(adt).is_struct => {
            let constructor = Constructor::new(adt, arguments, 0);
            let index = field_index(typer, &constructor, member)?;
            Ok((index, constructor.field_types(typer.model())))
        }
        (RustType::Foreign(id), _) => Err(typer.looked_into(id, &field.member)),
        (_, member) => {
            let (ty, name) = (typer.describe(ty), text(member));
            let message = format!("`{ty}` has no field named `{name}`");
            Err(Diagnostic::at(member, message)
                .help("only structs and tuples have fields; take an enum apart with `match`"))
        }
    }
}
