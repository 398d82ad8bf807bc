//! Names that depend on where a value comes from.

use super::functions::Functions;
use super::variables::{Hint, Variables};
use crate::model::{AdtId, Model, RustType};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::shapes;
use crate::rust::write::base::{singular, type_names, words};
use unstub_core::{FunctionId, Op, Var, Variant};

pub struct Hints<'h, 'm> {
    model: &'m Model,
    vars: &'h mut Variables<'m>,
    functions: &'h Functions,
}

impl<'h, 'm> Hints<'h, 'm> {
    pub fn new(vars: &'h mut Variables<'m>, functions: &'h Functions) -> Self {
        Self {
            model: vars.model(),
            vars,
            functions,
        }
    }

    /// What the place `node` is called.
    fn place_name(&mut self, node: &Node) -> Option<String> {
        match node.kind {
            Kind::Var(var) => match self.vars.hint(var)? {
                Hint::Param(_, name) => {
                    Some(name.clone()).filter(|name| name != "self" && !name.is_empty())
                }
                Hint::Names(names) => names.first().cloned(),
                &Hint::Like(other) => self.place_name(&Node::var(other)),
            },
            Kind::Proj(index) => match self.vars.shape(&node.args[0]) {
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
            && let Some(source) = node.args[1..].iter().find(|arg| self.is_part(arg, id))
            && let Some(source) = self.place_name(source)
        {
            let source = source.trim_start_matches("r#");
            let action = self.model.stub.name.rsplit(['_', '#']).next();
            let kind = match ty.peeled() {
                RustType::Adt(..) => type_names(self.model, ty).remove(0),
                _ => action.unwrap_or_default().into(),
            };
            found.extend([source.into(), format!("{source}_{kind}")]);
        }
        found.extend(type_names(self.model, ty));
        found
    }

    fn is_part(&self, node: &Node, function: FunctionId) -> bool {
        let is_param = |var| {
            let both = [function, self.functions.current()];
            both.iter()
                .any(|&id| self.functions.routine(id).params.contains(&var))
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
        if splits_results && arm(Variant::OK) {
            words(&["values"])
        } else if splits_results && arm(Variant::ERR) {
            words(&["errors"])
        } else {
            [type_names(self.model, ty), words(&["others", "rest"])].concat()
        }
    }

    /// Names for an element of the sequence `node`.
    pub fn element_names(&mut self, node: &Node, element: &RustType) -> Vec<String> {
        let mut found = Vec::from_iter(self.place_name(node).as_deref().and_then(singular));
        found.extend(type_names(self.model, element));
        found
    }
}
