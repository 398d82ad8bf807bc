//! What a programmer would call a variable: after its field, its type or its role.

use super::types::is_users;
use crate::model::{AdtId, Model, RustType};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::var_map::VarMap;
use unstub_core::{Collect, IntType, Var, Variant};

/// What to call a variable.
#[derive(Clone, Debug)]
pub enum Hint {
    /// It is this parameter of the stub, which has this name.
    Param(usize, String),
    /// The first of these that is free.
    Names(Vec<String>),
    /// It takes over from another variable, and may take its name.
    Like(Var),
}

const ORDINALS: [&str; 4] = ["first", "second", "third", "fourth"];

pub fn names(list: &[&str]) -> Vec<String> {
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

/// The names that have been suggested so far, and the words for more.
pub struct Naming<'n> {
    model: &'n Model,
    hints: VarMap<Hint>,
}

impl<'n> Naming<'n> {
    pub fn new(model: &'n Model) -> Self {
        Self {
            model,
            hints: VarMap::default(),
        }
    }

    pub fn suggest(&mut self, var: Var, hint: Hint) {
        self.hints.insert(var, hint);
    }

    pub fn hint(&self, var: Var) -> Option<&Hint> {
        self.hints.get(&var)
    }

    pub fn into_hints(self) -> VarMap<Hint> {
        self.hints
    }

    /// Names for any value of type `ty`.
    pub fn type_names(&self, ty: &RustType) -> Vec<String> {
        match ty.peeled() {
            RustType::Bool => names(&["flag"]),
            RustType::Char => names(&["c", "character"]),
            RustType::Int(_) => names(&["n", "m", "number"]),
            RustType::Float(_) => names(&["x", "y", "number"]),
            RustType::Str | RustType::String => names(&["text", "string"]),
            RustType::Tuple(_) => names(&["pair", "tuple"]),
            RustType::Function(_) => names(&["f", "g"]),
            RustType::Adt(AdtId::OPTION, item) => self.type_names(&item[0]),
            RustType::Adt(id, _) => {
                let name = snake_case(&self.model.adt(*id).name);
                vec![name.clone(), format!("other_{name}")]
            }
            RustType::Collection(kind, _) if kind.is_map() => names(&["map"]),
            RustType::Collection(kind, _) if kind.is_keyed() => names(&["set"]),
            RustType::Vec(_)
            | RustType::Slice(_)
            | RustType::Array(..)
            | RustType::Collection(..) => match shapes::element(ty).peeled() {
                RustType::Adt(id, _) if is_users(*id) => {
                    vec![plural(&snake_case(&self.model.adt(*id).name))]
                }
                RustType::Int(_) | RustType::Float(_) => names(&["numbers"]),
                RustType::Str | RustType::String => names(&["texts"]),
                RustType::Tuple(_) => names(&["pairs"]),
                _ => names(&["items"]),
            },
            _ => names(&["value", "item"]),
        }
    }

    /// Names for each field of a variant, in a value that has the names `outer`.
    pub fn part_names(&self, ty: &RustType, variant: usize, outer: &[String]) -> Vec<Vec<String>> {
        let types = shapes::fields(self.model, ty, variant);
        let by_type = types.iter().map_vec(|field| self.type_names(field));
        let (fields, adt) = match ty {
            RustType::Adt(id, _) => (&self.model.adt(*id).variants[variant].fields[..], Some(*id)),
            _ => (&[][..], None),
        };
        let is_recursive =
            |field: &RustType| matches!(field.peeled(), RustType::Adt(id, _) if Some(*id) == adt);
        let is_link = types.len() == 2
            && is_recursive(&types[1])
            && !is_recursive(&types[0])
            && adt.is_some_and(|id| self.model.adt(id).variants.len() == 2);
        let position = RustType::Int(IntType::Usize);
        let is_numbered = adt.is_none()
            && types.len() == 2
            && types[0] == position
            && *types[1].peeled() != position;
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
                (_, Some(AdtId::RESULT)) if variant == Variant::ERR.0 => names(&["error"]),
                (_, Some(AdtId::RESULT))
                    if !outer.first().is_some_and(|name| self.is_param_name(name)) =>
                {
                    names(&["value"])
                }
                (_, Some(AdtId::OPTION | AdtId::RESULT))
                    if !matches!(types[index].peeled(), RustType::Adt(..))
                        || !outer.first().is_some_and(|name| self.is_param_name(name)) =>
                {
                    outer
                        .iter()
                        .take(1)
                        .filter(|name| *name != "result")
                        .cloned()
                        .collect_vec()
                }
                _ if is_numbered => names([&["i", "index"][..], &[]][index]),
                _ if is_link => names([&["head", "next"], &["tail", "rest"]][index]),
                (_, Some(_)) if twins.len() == 2 && is_recursive(&types[index]) => {
                    names(&[["left", "right"][rank]])
                }
                _ if twins.len() == 2 => match (adt, types[index].peeled()) {
                    (None, RustType::String | RustType::Str) => {
                        names(&[["key", "value"][rank], ORDINALS[rank]])
                    }
                    (None, RustType::Int(_) | RustType::Float(_)) => {
                        names(&[["x", "y"][rank], ORDINALS[rank]])
                    }
                    (None, RustType::Adt(..) | RustType::Vec(_)) => {
                        names(&[["left", "right"][rank], ORDINALS[rank]])
                    }
                    _ => names(&[ORDINALS[rank]]),
                },
                _ if twins.len() > 2 => {
                    Vec::from_iter(ORDINALS.get(rank).map(|name| name.to_string()))
                }
                _ if is_recursive(&shapes::element(&types[index])) => names(&["children"]),
                _ if is_recursive(&types[index]) => names(&["inner", "rest"]),
                _ => Vec::new(),
            };
            found.extend(by_type[index].iter().cloned());
            found
        };
        (0..types.len()).map_vec(named)
    }

    fn is_param_name(&self, name: &str) -> bool {
        self.model
            .stub
            .params
            .iter()
            .any(|param| param.name.as_deref() == Some(name))
    }

    /// The named field that `var` goes into unchanged, if there is one in `body`.
    pub fn destination(&self, var: Var, body: &Node) -> Option<String> {
        if let Kind::Build(RustType::Adt(id, _), variant) = body.kind
            && let Some(index) = body.args.iter().position(|field| field.is_var(var))
        {
            return self.model.adt(id).variants[variant].fields[index]
                .name
                .clone();
        }
        body.args.iter().find_map(|arg| self.destination(var, arg))
    }

    /// Tells apart the fields of two scrutinees of one type, by the scrutinee's name.
    pub fn qualify(&mut self, vars: &[Var], scrutinee: &str) {
        let scrutinee = scrutinee.trim_start_matches("r#");
        for var in vars {
            if let Some(Hint::Names(names)) = self.hints.get_mut(var)
                && names[0] != scrutinee
            {
                names.insert(
                    0,
                    format!("{scrutinee}_{}", names[0].trim_start_matches("r#")),
                );
            }
        }
    }

    /// Names for a local function whose first parameter has the type `subject`.
    pub fn function_names(&self, subject: &RustType, fills: bool) -> Hint {
        let stub = self.model.stub.name.trim_start_matches("r#");
        let is_own = self
            .model
            .stub
            .params
            .first()
            .is_some_and(|param| super::types::compatible(&param.ty, subject));
        let general = format!("{stub}_{}", self.type_names(subject)[0]);
        Hint::Names(match (is_own, fills) {
            (true, true) => vec![format!("{stub}_into"), general],
            (true, false) => vec![format!("{stub}_inner"), general],
            (false, _) => vec![general],
        })
    }
}
