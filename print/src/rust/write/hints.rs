//! Names that depend on where a value comes from.

use super::naming::{Hint, Naming, names};
use crate::model::{AdtId, Model, RustType};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::plan::Plan;
use crate::rust::shapes::{self, Shapes};
use unstub_core::{FunctionId, Op, Var, Variant};

fn singular(name: &str) -> Option<String> {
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

pub struct Hints<'h, 'm> {
    pub model: &'m Model,
    pub naming: &'h Naming<'m>,
    pub shapes: &'h mut Shapes<'m>,
    pub plan: &'h Plan,
    /// The function being written.
    pub current: FunctionId,
}

impl Hints<'_, '_> {
    /// What the place `node` is called.
    fn place_name(&mut self, node: &Node) -> Option<String> {
        match node.kind {
            Kind::Var(var) => match self.naming.hint(var)? {
                Hint::Param(_, name) => {
                    Some(name.clone()).filter(|name| name != "self" && !name.is_empty())
                }
                Hint::Names(names) => names.first().cloned(),
                &Hint::Like(other) => self.place_name(&Node::var(other)),
            },
            Kind::Proj(index) => match self.shapes.of(&node.args[0]) {
                RustType::Adt(id, _) => self.model.adt(id).variants[0].fields[index].name.clone(),
                _ => None,
            },
            _ => None,
        }
    }

    /// Names for the value of `node`.
    pub fn value_names(&mut self, node: &Node, ty: &RustType) -> Vec<String> {
        let mut found = Vec::from_iter(self.place_name(node));
        if node.op() == Some(Op::Len) {
            found.push("len".into());
        }
        // A result of recursion is named after what it was computed from.
        if let Some(id) = node.callee()
            && let Some(source) = node.args[1..]
                .iter()
                .find(|arg| self.is_part(arg, id))
                .cloned()
            && let Some(source) = self.place_name(&source)
        {
            let source = source.trim_start_matches("r#");
            let kind = match ty.peeled() {
                RustType::Adt(..) => self.naming.type_names(ty).remove(0),
                _ => self
                    .model
                    .stub
                    .name
                    .rsplit(['_', '#'])
                    .next()
                    .unwrap_or_default()
                    .into(),
            };
            found.extend([source.into(), format!("{source}_{kind}")]);
        }
        found.extend(self.naming.type_names(ty));
        found
    }

    fn is_part(&self, node: &Node, function: FunctionId) -> bool {
        let is_param = |var| {
            [function, self.current]
                .iter()
                .any(|id| self.plan.routines[id.0].params.contains(&var))
        };
        matches!(node.kind, Kind::Proj(_)) || matches!(node.kind, Kind::Var(var) if !is_param(var))
    }

    /// Names for one of several buffers, which `body` fills.
    pub fn buffer_names(&mut self, buffer: Var, ty: &RustType, body: &Node) -> Vec<String> {
        let arm = |variant: Variant| {
            body.any(&|node| {
                let mut arms = node.rows().filter(|row| row.1.mentions(buffer));
                arms.next()
                    .is_some_and(|row| matches!(row.0, Pattern::Parts(own, _) if *own == variant.0))
                    && arms.next().is_none()
            })
        };
        let splits_results = self.model.stub.params.iter().any(|param| {
            matches!(
                shapes::element(&param.ty).peeled(),
                RustType::Adt(AdtId::RESULT, _)
            )
        });
        match (
            splits_results && arm(Variant::OK),
            splits_results && arm(Variant::ERR),
        ) {
            (true, _) => names(&["values"]),
            (_, true) => names(&["errors"]),
            _ => [self.naming.type_names(ty), names(&["others", "rest"])].concat(),
        }
    }

    /// Names for an element of the sequence `node`.
    pub fn element_names(&mut self, node: &Node, element: &RustType) -> Vec<String> {
        let mut found = Vec::from_iter(self.place_name(node).as_deref().and_then(singular));
        found.extend(self.naming.type_names(element));
        found
    }
}
