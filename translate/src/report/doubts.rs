//! The error of `strict`, which is also the finding of `cargo unstub check`.

use super::calls::Call;
use super::{Reporter, listing};
use crate::diagnostic::Diagnostic;
use unstub_core::strict::{self, Doubts};
use unstub_core::{Collect, Library, Program, TypeId};
use unstub_print::Sketch;
use unstub_print::model::{Model, RustType};

impl Reporter<'_> {
    /// What the examples leave open about `answer`, with the examples that would settle it.
    pub fn doubts(
        &self,
        library: &mut Library,
        answer: &Program,
        rivals: &[Program],
    ) -> Option<Diagnostic> {
        let sealed = sealed_types(self.model);
        let found = strict::doubts(library, self.problem, answer, rivals, &sealed, self.printer);
        if found.is_empty() {
            return None;
        }
        let name = &self.stub.head.sig.ident;
        let unreached = unreached_names(&Sketch::new(self.model, &library.types), &found);
        let mut error = if found.differences.is_empty() {
            Diagnostic::at(name, format!("no example of `{name}` reaches {unreached}"))
        } else {
            Diagnostic::at(
                name,
                format!("the examples of `{name}` fit more than one function"),
            )
        };
        if let Some(first) = found.differences.first() {
            let body = |program| self.body(library, program);
            error = error
                .note(listing("the body would be:", &body(answer)))
                .note(listing("but this fits as well:", &body(&first.rival)));
            if !found.unreached.is_empty() {
                error = error.note(format!("no example reaches {unreached}"));
            }
        }
        for difference in &found.differences {
            let call = Call::new(self, library, &difference.input);
            let lines = [difference.chosen, difference.other].map(|result| call.giving(result));
            error = error.help(listing("add the example that you mean:", &lines.join("\n")));
        }

        let mut guesses = Vec::new();
        for (input, result) in found.unreached.iter().filter_map(|each| each.call.as_ref()) {
            let line = Call::new(self, library, input).giving(*result);
            let is_offered = found
                .differences
                .iter()
                .any(|difference| difference.input == *input);
            if !is_offered && !guesses.contains(&line) {
                guesses.push(line);
            }
        }
        Some(if !guesses.is_empty() {
            let heading = "add an example for each such variant, correcting the result where this guess is wrong:";
            error.help(listing(heading, &guesses.join("\n")))
        } else if found.differences.is_empty() {
            error.help("add an example for each such variant")
        } else {
            error
        })
    }
}

/// Such as "`A`, `B` or `C`".
fn unreached_names(sketch: &Sketch<'_>, found: &Doubts) -> String {
    let name = |each: &strict::Unreached| {
        let path = sketch.variant_path(each.ty, each.variant);
        if path.contains("::") {
            format!("`{path}`")
        } else {
            // A signature may have several kinds of `None`.
            format!("`{path}` of `{}`", sketch.type_name(each.ty))
        }
    };
    let names = found.unreached.iter().map_vec(name);
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// The types of which an example cannot write just any value.
fn sealed_types(model: &Model) -> Vec<TypeId> {
    let is_sealed = |ty: &RustType| match ty {
        RustType::Array(..) => true,
        RustType::Adt(id, _) => model.adt(*id).variants.iter().any(|variant| {
            variant.non_exhaustive || variant.fields.iter().any(|field| !field.visible)
        }),
        _ => false,
    };
    let sealed = model.types.iter().filter(|(_, ty)| is_sealed(ty));
    sealed.map_vec(|&(id, _)| id)
}
