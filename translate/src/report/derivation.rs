//! How a program follows from the examples, for `cargo unstub explain`.

use super::Reporter;
use crate::source;
use unstub_core::derivation::derive;
use unstub_core::{Library, Program};
use unstub_print::derivation::draw;

impl Reporter<'_> {
    /// The numbered examples, and then each rule with what it writes, its goal and its examples.
    pub fn explain(&self, library: &mut Library, program: &Program) -> String {
        let derivation = match derive(library, self.problem, program) {
            Ok(derivation) => derivation,
            Err(flaw) => return format!("the program has no derivation: {flaw}\n"),
        };
        let mut text = String::new();
        for (index, example) in self.stub.options.examples.iter().enumerate() {
            text += &format!("#{} {}\n", index + 1, source::text(example));
        }
        let laws = self
            .stub
            .options
            .properties
            .iter()
            .zip(&self.problem.given.laws);
        for (written, law) in laws {
            text += &format!(
                "tried on {} inputs: {}\n",
                law.inputs.len(),
                source::text(written)
            );
        }
        text + "\n" + &draw(self.model, &library.types, program, &derivation)
    }
}
