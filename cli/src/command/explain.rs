//! `cargo unstub explain`.

use annotate_snippets::renderer::Style;
use unstub_translate::store::Task;

use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::output::{Output, Stop};
use crate::select;

pub fn run(name: &str, cargo: &CargoArgs, output: &mut Output) -> Result<(), Stop> {
    let survey = Survey::take(Task::Explain, cargo, output)?;
    let stub = select::one(&survey, name)?;
    let derivation = stub.report.derivation.trim_end();
    output.print_styled(Style::new().bold(), &stub.heading());
    output.print(&format!("{}\n\n{derivation}\n", stub.function()));
    output.record("stubs", || {
        let mut json = stub.to_json();
        json["derivation"] = derivation.into();
        json
    });
    Ok(())
}
