//! Tests a result by `matches!` alone, for types without `PartialEq` or `Debug`.
//!
//! No pattern sees through a `Box`, a `String` or a `Vec`, so each of those is bound to a name
//! and tested in the guard.

use unstub_core::{Collect, Literal, Pattern, Value, ValueId, Values, Variant};
use unstub_print::model::{AdtId, Lifetime, Model, RustType, Shape};

/// The pattern that only `value` fits. A foreign value cannot be looked into, so anything fits it.
pub fn pattern_of(values: &Values, value: ValueId) -> Pattern {
    let parts = || {
        values
            .parts(value)
            .iter()
            .map_vec(|&part| pattern_of(values, part))
    };
    match values.get(value) {
        Value::Tuple(_) => Pattern::Tuple(parts()),
        Value::Ctor(variant, _) => Pattern::ctor(variant, parts()),
        Value::Seq(_) => Pattern::Seq(parts(), None, Vec::new()),
        _ => values
            .as_literal(value)
            .map_or(Pattern::Wild, Pattern::Literal),
    }
}

/// The condition that `subject`, an expression of type `ty`, fits `pattern`. There is none if
/// that would name a private field.
pub fn test(model: &Model, subject: &str, pattern: &Pattern, ty: &RustType) -> Option<String> {
    let mut writer = Writer {
        model,
        named: 0,
        trespasses: false,
    };
    let test = writer.test(subject, pattern, ty);
    (!writer.trespasses).then_some(test)
}

struct Writer<'a> {
    model: &'a Model,
    /// How many names have been bound.
    named: usize,
    trespasses: bool,
}

impl Writer<'_> {
    fn test(&mut self, subject: &str, pattern: &Pattern, mut ty: &RustType) -> String {
        if let Pattern::Or(cases) = pattern {
            let tests = cases.iter().map_vec(|case| self.test(subject, case, ty));
            return format!("({})", tests.join(" || "));
        }
        let mut stars = String::new();
        while let RustType::Ref(_, inner) | RustType::Pointer(_, inner) = ty {
            stars.push('*');
            ty = inner;
        }
        let scrutinee = if is_sliced(ty) {
            format!("&{subject}[..]")
        } else {
            format!("&{stars}{subject}")
        };
        let mut guards = Vec::new();
        let mut text = self.outermost(pattern, ty, &mut guards);
        if !guards.is_empty() {
            // rustfmt leaves a pattern with a guard as it finds it.
            let guards = guards.join("\n&& ").replace('\n', "\n    ");
            text += &format!("\n    if {guards}");
        }
        format!("matches!({scrutinee}, {text})")
    }

    fn inner(&mut self, pattern: &Pattern, ty: &RustType, guards: &mut Vec<String>) -> String {
        let is_direct = match pattern {
            Pattern::Wild | Pattern::Bind(_) => true,
            Pattern::At(_, inner) => return self.inner(inner, ty, guards),
            Pattern::Or(_) => false,
            _ => ty == ty.peeled() && !is_sliced(ty),
        };
        if is_direct {
            return self.outermost(pattern, ty, guards);
        }
        self.named += 1;
        let name = format!("v{}", self.named);
        let borrowed = RustType::Ref(Lifetime::Elided, Box::new(ty.clone()));
        guards.push(self.test(&name, pattern, &borrowed));
        name
    }

    fn outermost(&mut self, pattern: &Pattern, ty: &RustType, guards: &mut Vec<String>) -> String {
        match (pattern, ty) {
            (Pattern::At(_, inner), _) => self.outermost(inner, ty, guards),
            (Pattern::Literal(value), _) => literal(value),
            (Pattern::Range(low, high), _) => format!("{}..={}", literal(low), literal(high)),
            (Pattern::Ctor(variant, _), RustType::Bool) => (*variant == Variant::TRUE).to_string(),
            (Pattern::Ctor(variant, fields), RustType::Adt(id, arguments)) => {
                self.variant(*id, arguments, *variant, fields, guards)
            }
            (Pattern::Tuple(items), RustType::Tuple(types)) => {
                let items = items
                    .iter()
                    .zip(types)
                    .map_vec(|(p, ty)| self.inner(p, ty, guards));
                format!(
                    "({}{})",
                    items.join(", "),
                    if items.len() == 1 { "," } else { "" }
                )
            }
            (Pattern::Seq(first, between, last), _) => {
                let element = ty.children()[0];
                let mut elements = first
                    .iter()
                    .chain(last)
                    .map_vec(|p| self.inner(p, element, guards));
                if between.is_some() {
                    elements.insert(first.len(), "..".into());
                }
                format!("[{}]", elements.join(", "))
            }
            _ => "_".into(),
        }
    }

    fn variant(
        &mut self,
        id: AdtId,
        arguments: &[RustType],
        variant: Variant,
        fields: &Pattern,
        guards: &mut Vec<String>,
    ) -> String {
        let (adt, types) = (
            self.model.adt(id),
            self.model.field_types(id, arguments, variant.0),
        );
        let declared = &adt.variants[variant.0];
        let path = match id {
            AdtId::ORDERING => format!("std::cmp::Ordering::{}", declared.name),
            _ if adt.is_struct || adt.definition.is_none() => declared.name.clone(),
            _ => format!("{}::{}", adt.name, declared.name),
        };
        let Pattern::Tuple(fields) = fields else {
            return format!("{path} {{ .. }}");
        };
        let mut parts = Vec::new();
        for ((pattern, ty), field) in fields.iter().zip(&types).zip(&declared.fields) {
            self.trespasses |= !field.visible;
            let text = self.inner(pattern, ty, guards);
            parts.push(
                field
                    .name
                    .as_ref()
                    .map_or(text.clone(), |name| format!("{name}: {text}")),
            );
        }
        if declared.non_exhaustive {
            parts.push("..".into());
        }
        match declared.shape {
            Shape::Unit if parts.is_empty() => path,
            Shape::Tuple => format!("{path}({})", parts.join(", ")),
            _ => format!("{path} {{ {} }}", parts.join(", ")),
        }
    }
}

/// Whether a pattern reaches the type through `[..]`.
fn is_sliced(ty: &RustType) -> bool {
    use RustType::{Array, Slice, Str, String, Vec};
    matches!(ty, Str | String | Vec(_) | Slice(_) | Array(..))
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Int(int) => int.to_string(),
        Literal::Float(float) => match float.to_string() {
            digits if digits.contains('.') => digits,
            digits => digits + ".0",
        },
        Literal::Char(character) => format!("{character:?}"),
        Literal::Str(text) => format!("{text:?}"),
    }
}
