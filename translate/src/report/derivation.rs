//! How a program follows from the examples, for `cargo unstub explain`.

use super::{Reporter, listing};
use crate::source;
use unstub_core::derivation::derive;
use unstub_core::score::Scorer;
use unstub_core::{Library, Options, Program, synthesize};
use unstub_print::derivation::draw;

const MOST_RIVALS: usize = 3;

impl Reporter<'_> {
    /// The score of `program`, and the nearest rivals with theirs. No store keeps these, so it searches again.
    pub fn standings(&self, library: &mut Library, program: &Program) -> String {
        let options = Options {
            budget: self.stub.options.steps(),
        };
        let found = synthesize(library, self.problem, &options, self.printer).result;
        let mut entries = found.map_or(Vec::new(), |found| {
            [vec![found.best], found.rivals].concat()
        });
        let own = match entries.iter().position(|entry| entry.program == *program) {
            Some(at) => Some(entries.remove(at).score),
            None => Scorer::new(self.problem).score(library, program),
        };
        let mut text = own.map_or(String::new(), |score| format!("\nThe score is {score}.\n"));
        let mut shown = vec![self.body(library, program)];
        for entry in entries {
            let body = self.body(library, &entry.program);
            if shown.len() <= MOST_RIVALS && !shown.contains(&body) {
                text += &format!(
                    "\n{}\n",
                    listing(&format!("A rival has {}:", entry.score), &body)
                );
                shown.push(body);
            }
        }
        text + if shown.len() == 1 {
            "No rival came near.\n"
        } else {
            ""
        }
    }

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
