//! Values as an example would write them.

use super::shapes;
use super::syntax::literal_text;
use crate::model::{Adt, AdtId, Model, RustType, Shape};
use unstub_core::{Collect, Value, ValueId, Values, Variant};

/// `value` as an expression of type `ty`.
pub fn text(model: &Model, values: &Values, value: ValueId, ty: &RustType) -> String {
    let inner = |ty: &RustType| text(model, values, value, ty);
    let parts = |types: &mut dyn Iterator<Item = RustType>| -> Vec<String> {
        let parts = values.parts(value).iter().zip(types);
        parts.map_vec(|(&part, ty)| text(model, values, part, &ty))
    };
    let elements = || parts(&mut std::iter::repeat(shapes::element(ty))).join(", ");
    match (ty, values.get(value)) {
        (RustType::Ref(_, to), _) if **to == RustType::Str => inner(to),
        (RustType::Ref(_, to), _) if matches!(**to, RustType::Adt(AdtId::RANGE, _)) => {
            format!("&({})", inner(to))
        }
        (RustType::Ref(_, to), _) => format!("&{}", inner(to)),
        (RustType::Pointer(kind, to), _) if kind.is_cow() && **to != RustType::Str => {
            format!("Cow::Owned({})", inner(&to.to_owning()))
        }
        (RustType::Collection(kind, _), _) if kind.is_iterator() => {
            format!("[{}].into_iter()", elements())
        }
        (RustType::Collection(kind, _), _) => format!("{kind:?}::from([{}])", elements()),
        (RustType::Adt(AdtId::RANGE, ends), _) => {
            parts(&mut ends.iter().cycle().cloned()).join("..")
        }
        (RustType::Pointer(_, to), _) if matches!(**to, RustType::Str | RustType::Slice(_)) => {
            format!("{}.into()", inner(to))
        }
        (RustType::Pointer(kind, to), _) => format!("{kind:?}::new({})", inner(to)),
        (RustType::String, _) => format!("{}.into()", inner(&RustType::Str)),
        (RustType::Bool, _) => (value == ValueId::TRUE).to_string(),
        (RustType::Adt(id, arguments), Value::Ctor(variant, _)) => {
            let fields = parts(&mut model.field_types(*id, arguments, variant.0).into_iter());
            constructor(model, *id, variant, &fields)
        }
        (RustType::Tuple(items), _) => tuple(&parts(&mut items.iter().cloned())),
        (RustType::Slice(_) | RustType::Array(..), _) => format!("[{}]", elements()),
        (_, Value::Seq(_)) => format!("vec![{}]", elements()),
        (_, Value::Tuple(_)) => tuple(&parts(&mut std::iter::repeat(ty.clone()))),
        (_, Value::Foreign(written)) => written.into(),
        (_, Value::Helper(id)) => {
            let written = model.function_texts.iter().find(|entry| entry.0 == id);
            written.map_or("_".into(), |entry| entry.1.clone())
        }
        // The value of a type parameter does not know its constructor's name.
        _ => values
            .as_literal(value)
            .map_or("_".into(), |literal| literal_text(&literal)),
    }
}

fn tuple(items: &[String]) -> String {
    format!(
        "({}{})",
        items.join(", "),
        if items.len() == 1 { "," } else { "" }
    )
}

fn constructor(model: &Model, id: AdtId, variant: Variant, fields: &[String]) -> String {
    let Adt {
        name,
        is_struct,
        variants,
        ..
    } = model.adt(id);
    let variant = &variants[variant.0];
    let is_bare = *is_struct || matches!(id, AdtId::OPTION | AdtId::RESULT);
    let path = if is_bare {
        variant.name.clone()
    } else {
        format!("{name}::{}", variant.name)
    };
    match variant.shape {
        Shape::Unit => path,
        Shape::Tuple => format!("{path}({})", fields.join(", ")),
        Shape::Named => {
            let names = variant
                .fields
                .iter()
                .map(|field| field.name.as_deref().unwrap_or_default());
            let fields = names
                .zip(fields)
                .map_vec(|(name, field)| format!("{name}: {field}"));
            format!("{path} {{ {} }}", fields.join(", "))
        }
    }
}
