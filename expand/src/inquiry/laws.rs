//! A stub's properties as statements of the test that `cargo unstub eject` writes.

use unstub_core::{Collect, laws};
use unstub_print::rust::Printer;
use unstub_translate::pipeline::Solved;
use unstub_translate::source::{Stub, text};

/// A test that people read has room for no more.
const MOST_INPUTS: usize = 8;

/// Each property, asserted on inputs of every size among those on which it holds.
pub fn assertions(stub: &Stub, solved: &mut Solved) -> Vec<String> {
    let lowered = &mut solved.lowered;
    let holding = laws::passing(
        &mut lowered.library,
        &lowered.problem,
        &solved.answer.program,
    );
    let printer = Printer::new(&lowered.model);
    let own = stub.options.properties.iter().zip(&lowered.properties);
    own.zip(&holding).map_vec(|((law, property), inputs)| {
        if inputs.is_empty() {
            return format!("let _untested = {};", text(law));
        }
        let mut statements = format!("let holds = {};", text(law));
        for input in inputs.iter().step_by(inputs.len().div_ceil(MOST_INPUTS)) {
            let typed = input.iter().zip(&property.params);
            let arguments =
                typed.map_vec(|(&value, (_, ty))| printer.value(&lowered.library, value, ty));
            statements += &format!("\nassert!(holds({}));", arguments.join(", "));
        }
        statements
    })
}
