//! What a programmer would call a variable: after its field, its type or its role.

use super::types::{self, is_users};
use crate::model::{AdtId, Model, RustType};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use unstub_core::{Collect, IntType, Var, Variant};

const ORDINALS: [&str; 4] = ["first", "second", "third", "fourth"];

pub fn words(list: &[&str]) -> Vec<String> {
    list.iter().map_vec(|name| name.to_string())
}

fn snake_case(name: &str) -> String {
    let (mut snake, mut after_lower) = (String::new(), false);
    for character in name.trim_start_matches("r#").chars() {
        if character.is_uppercase() && after_lower {
            snake.push('_');
        }
        after_lower = character.is_lowercase();
        snake.extend(character.to_lowercase());
    }
    snake
}

fn plural(name: &str) -> String {
    match name.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if name.ends_with(['s', 'x']) || name.ends_with("ch") => format!("{name}es"),
        _ => format!("{name}s"),
    }
}

pub fn singular(name: &str) -> Option<String> {
    let stem = match name {
        "children" => "child".into(),
        _ if name.ends_with("ies") => format!("{}y", name.strip_suffix("ies")?),
        _ if ["sses", "xes", "ches"]
            .iter()
            .any(|end| name.ends_with(end)) =>
        {
            name.strip_suffix("es")?.into()
        }
        _ if name.ends_with("ss") || name.ends_with("us") => return None,
        _ => name.strip_suffix('s')?.into(),
    };
    Some(stem).filter(|stem| !stem.is_empty())
}

/// Names for any value of type `ty`.
pub fn type_names(model: &Model, ty: &RustType) -> Vec<String> {
    match ty.peeled() {
        RustType::Bool => words(&["flag"]),
        RustType::Char => words(&["c", "character"]),
        RustType::Int(_) => words(&["n", "m", "number"]),
        RustType::Float(_) => words(&["x", "y", "number"]),
        RustType::Str | RustType::String => words(&["text", "string"]),
        RustType::Tuple(_) => words(&["pair", "tuple"]),
        RustType::Function(_) => words(&["f", "g"]),
        RustType::Adt(AdtId::OPTION, item) => type_names(model, &item[0]),
        RustType::Adt(id, _) => {
            let name = snake_case(&model.adt(*id).name);
            vec![name.clone(), format!("other_{name}")]
        }
        RustType::Collection(kind, _) if kind.is_map() => words(&["map"]),
        RustType::Collection(kind, _) if kind.is_keyed() => words(&["set"]),
        RustType::Vec(_) | RustType::Slice(_) | RustType::Array(..) | RustType::Collection(..) => {
            match shapes::element(ty).peeled() {
                RustType::Adt(id, _) if is_users(*id) => {
                    vec![plural(&snake_case(&model.adt(*id).name))]
                }
                RustType::Int(_) | RustType::Float(_) => words(&["numbers"]),
                RustType::Str | RustType::String => words(&["texts"]),
                RustType::Tuple(_) => words(&["pairs"]),
                _ => words(&["items"]),
            }
        }
        _ => words(&["value", "item"]),
    }
}

/// Names for each field of a variant, in a value that has the names `outer`.
pub fn part_names(
    model: &Model,
    ty: &RustType,
    variant: usize,
    outer: &[String],
) -> Vec<Vec<String>> {
    let types = shapes::fields(model, ty, variant);
    let by_type = types.iter().map_vec(|field| type_names(model, field));
    let (fields, adt) = match ty {
        RustType::Adt(id, _) => (&model.adt(*id).variants[variant].fields[..], Some(*id)),
        _ => (&[][..], None),
    };
    let is_recursive =
        |field: &RustType| matches!(field.peeled(), RustType::Adt(id, _) if Some(*id) == adt);
    let is_link = types.len() == 2
        && is_recursive(&types[1])
        && !is_recursive(&types[0])
        && adt.is_some_and(|id| model.adt(id).variants.len() == 2);
    let position = RustType::Int(IntType::Usize);
    let is_numbered =
        adt.is_none() && types.len() == 2 && types[0] == position && *types[1].peeled() != position;
    let named = |index: usize| {
        let twins = (0..types.len())
            .filter(|&other| by_type[other] == by_type[index])
            .collect_vec();
        let rank = twins.iter().position(|&twin| twin == index).unwrap_or(0);
        let mut found = match (fields.get(index).and_then(|field| field.name.clone()), adt) {
            (Some(name), _) => vec![
                name.clone(),
                format!("other_{}", name.trim_start_matches("r#")),
            ],
            (_, Some(AdtId::RESULT)) if variant == Variant::ERR.0 => words(&["error"]),
            (_, Some(AdtId::RESULT))
                if !outer.first().is_some_and(|name| is_param_name(model, name)) =>
            {
                words(&["value"])
            }
            (_, Some(AdtId::OPTION | AdtId::RESULT))
                if !matches!(types[index].peeled(), RustType::Adt(..))
                    || !outer.first().is_some_and(|name| is_param_name(model, name)) =>
            {
                outer
                    .iter()
                    .take(1)
                    .filter(|name| *name != "result")
                    .cloned()
                    .collect_vec()
            }
            _ if is_numbered => words([&["i", "index"][..], &[]][index]),
            _ if is_link => words([&["head", "next"], &["tail", "rest"]][index]),
            (_, Some(_)) if twins.len() == 2 && is_recursive(&types[index]) => {
                words(&[["left", "right"][rank]])
            }
            _ if twins.len() == 2 => match (adt, types[index].peeled()) {
                (None, RustType::String | RustType::Str) => {
                    words(&[["key", "value"][rank], ORDINALS[rank]])
                }
                (None, RustType::Int(_) | RustType::Float(_)) => {
                    words(&[["x", "y"][rank], ORDINALS[rank]])
                }
                (None, RustType::Adt(..) | RustType::Vec(_)) => {
                    words(&[["left", "right"][rank], ORDINALS[rank]])
                }
                _ => words(&[ORDINALS[rank]]),
            },
            _ if twins.len() > 2 => Vec::from_iter(ORDINALS.get(rank).map(|name| name.to_string())),
            _ if is_recursive(&shapes::element(&types[index])) => words(&["children"]),
            _ if is_recursive(&types[index]) => words(&["inner", "rest"]),
            _ => Vec::new(),
        };
        found.extend(by_type[index].iter().cloned());
        found
    };
    (0..types.len()).map_vec(named)
}

fn is_param_name(model: &Model, name: &str) -> bool {
    model
        .stub
        .params
        .iter()
        .any(|param| param.name.as_deref() == Some(name))
}

/// The named field that `var` goes into unchanged, if there is one in `body`.
pub fn destination(model: &Model, var: Var, body: &Node) -> Option<String> {
    if let Kind::Build(RustType::Adt(id, _), variant) = body.kind
        && let Some(index) = body.args.iter().position(|field| field.is_var(var))
    {
        return model.adt(id).variants[variant].fields[index].name.clone();
    }
    body.args
        .iter()
        .find_map(|arg| destination(model, var, arg))
}

/// Names for a local function whose first parameter has the type `subject`.
pub fn function_names(model: &Model, subject: &RustType, fills: bool) -> Vec<String> {
    let stub = model.stub.name.trim_start_matches("r#");
    let is_own = model
        .stub
        .params
        .first()
        .is_some_and(|param| types::compatible(&param.ty, subject));
    let general = format!("{stub}_{}", type_names(model, subject)[0]);
    match (is_own, fills) {
        (true, true) => vec![format!("{stub}_into"), general],
        (true, false) => vec![format!("{stub}_inner"), general],
        (false, _) => vec![general],
    }
}
