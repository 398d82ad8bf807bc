//! Calls of the stub, written as examples that can be pasted into its attribute.

use super::Reporter;
use crate::lower::Claim;
use crate::source;
use unstub_core::inputs::Input;
use unstub_core::{Collect, Library, ValueId};
use unstub_print::model::{AdtId, Lifetime, Notation, Passing, RustType};
use unstub_print::rust::Printer;

/// One call of the stub.
pub(super) struct Call<'c> {
    library: &'c Library,
    printer: &'c Printer<'c>,
    /// The example whose types it has.
    like: &'c Claim,
    pub text: String,
    /// The statements that make its `&mut` arguments, and the call after them.
    staging: (String, String),
    /// The variable behind each part of its pure result, and `None` for what it returns.
    outputs: Vec<Option<String>>,
}

impl<'c> Call<'c> {
    pub fn new(reporter: &Reporter<'c>, library: &'c Library, input: &Input) -> Self {
        let Reporter {
            model,
            problem,
            claims,
            printer,
            ..
        } = *reporter;
        let (example, alternative) = input.like;
        let like = &claims[example.0][alternative];
        let original = &problem.examples[example.0].alternatives[alternative].arguments;
        let stub = &model.stub;
        let name_of = |index: usize| {
            stub.params[index]
                .name
                .as_deref()
                .filter(|name| *name != "self")
                .unwrap_or("value")
                .to_owned()
        };
        let mut statements = String::new();
        let argument = |(index, &value): (usize, &ValueId)| {
            let written = &like.arguments[index];
            let is_receiver = index == 0 && stub.has_receiver;
            match written.ty.peeled() {
                _ if stub.params[index].passing == Passing::Mut => {
                    let (name, ty) = (name_of(index), written.ty.children()[0].to_owning());
                    statements +=
                        &format!("let mut {name} = {}; ", printer.value(library, value, &ty));
                    if is_receiver {
                        name
                    } else {
                        format!("&mut {name}")
                    }
                }
                ty if is_receiver => as_receiver(printer.value(library, value, ty)),
                RustType::Function(_) if value == original[index] => source::text(&written.expr),
                _ => printer.value(library, value, &written.ty),
            }
        };
        let arguments = input.arguments.iter().enumerate().map_vec(argument);
        let name = &stub.name;
        let text = match (arguments.split_first(), &stub.self_type) {
            (Some((receiver, _)), _) if stub.notation() == Some(Notation::Display) => {
                format!("{receiver}.to_string()")
            }
            (Some((receiver, _)), _) if stub.notation().is_some() => {
                format!("format!(\"{{:?}}\", {receiver})")
            }
            (Some((receiver, others)), _) if stub.has_receiver => {
                format!("{receiver}.{name}({})", others.join(", "))
            }
            (_, Some(owner)) => {
                let owner = match owner {
                    RustType::Adt(id, _) => model.adt(*id).name.clone(),
                    _ => format!("<{}>", model.describe(owner)),
                };
                format!("{owner}::{name}({})", arguments.join(", "))
            }
            _ => format!("{name}({})", arguments.join(", ")),
        };
        let is_lazy = stub
            .result
            .collection()
            .is_some_and(|kind| kind.is_iterator());
        let call = if is_lazy {
            text + ".collect::<Vec<_>>()"
        } else {
            text
        };
        let outputs = stub
            .outputs()
            .into_iter()
            .map_vec(|output| output.map(name_of));
        Self {
            library,
            printer,
            like,
            text: if statements.is_empty() {
                call.clone()
            } else {
                format!("{{ {statements}{call} }}")
            },
            staging: (statements, call),
            outputs,
        }
    }

    /// The line that says that the call gives `result`.
    pub fn giving(&self, result: ValueId) -> String {
        let (statements, call) = &self.staging;
        let mut conditions = Vec::new();
        for (at, output) in self.outputs.iter().enumerate() {
            let (value, ty) = match self.outputs.len() {
                1 => (result, &self.like.result),
                _ => (
                    self.library.values.parts(result)[at],
                    self.like.result.children()[at],
                ),
            };
            conditions.push(self.condition(output.as_ref().unwrap_or(call), value, ty));
        }
        match (conditions.join(" && "), &self.outputs[0]) {
            (condition, _) if statements.is_empty() => format!("{condition},"),
            (condition, None) => format!("{{ {statements}{condition} }},"),
            (condition, Some(_)) => format!("{{ {statements}{call}; {condition} }},"),
        }
    }

    /// That `subject` is `value`.
    fn condition(&self, subject: &str, value: ValueId, ty: &RustType) -> String {
        let ty = match ty {
            RustType::Bool if value == ValueId::TRUE => return subject.into(),
            RustType::Bool => return format!("!{subject}"),
            RustType::Adt(AdtId::RANGE, _) => {
                return format!(
                    "{subject} == ({})",
                    self.printer.value(self.library, value, ty)
                );
            }
            // A `String` compares with a literal.
            RustType::String => &RustType::Ref(Lifetime::Static, RustType::Str.into()),
            RustType::Collection(kind, item) if kind.is_iterator() => &RustType::Vec(item.clone()),
            ty => ty,
        };
        format!(
            "{subject} == {}",
            self.printer.value(self.library, value, ty)
        )
    }
}

fn as_receiver(value: String) -> String {
    if value.starts_with('-') {
        format!("({value})")
    } else {
        value
    }
}
