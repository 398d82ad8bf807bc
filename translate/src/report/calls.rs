//! Calls of the stub, written as examples that can be pasted into its attribute.

use super::Reporter;
use crate::lower::Claim;
use crate::source;
use unstub_core::inputs::Input;
use unstub_core::{Collect, Library, ValueId};
use unstub_print::model::{Lifetime, RustType};
use unstub_print::rust::Printer;

/// One call of the stub.
pub(super) struct Call<'c> {
    library: &'c Library,
    printer: &'c Printer<'c>,
    /// The example whose types it has.
    like: &'c Claim,
    pub text: String,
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
        let argument = |(index, &value): (usize, &ValueId)| {
            let written = &like.arguments[index];
            let is_receiver = index == 0 && stub.has_receiver;
            match written.ty.peeled() {
                ty if is_receiver => as_receiver(printer.value(library, value, ty)),
                RustType::Function(_) if value == original[index] => source::text(&written.expr),
                _ => printer.value(library, value, &written.ty),
            }
        };
        let arguments = input.arguments.iter().enumerate().map_vec(argument);
        let name = &stub.name;
        let text = match (arguments.split_first(), &stub.self_type) {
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
        Self {
            library,
            printer,
            like,
            text,
        }
    }

    /// The line that says that the call gives `result`.
    pub fn giving(&self, result: ValueId) -> String {
        let call = &self.text;
        match &self.like.result {
            RustType::Bool if result == ValueId::TRUE => format!("{call},"),
            RustType::Bool => format!("!{call},"),
            ty => {
                // A `String` compares with a literal.
                let literal = RustType::Ref(Lifetime::Static, RustType::Str.into());
                let ty = if *ty == RustType::String {
                    &literal
                } else {
                    ty
                };
                format!(
                    "{call} == {},",
                    self.printer.value(self.library, result, ty)
                )
            }
        }
    }
}

fn as_receiver(value: String) -> String {
    if value.starts_with('-') {
        format!("({value})")
    } else {
        value
    }
}
