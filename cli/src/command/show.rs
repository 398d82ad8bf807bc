//! `cargo unstub show`.

use annotate_snippets::renderer::{AnsiColor, Style};
use unstub_translate::store::Task;

use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::output::{Output, Stop};
use crate::select;

pub fn run(name: Option<&str>, cargo: &CargoArgs, output: &mut Output) -> Result<(), Stop> {
    let survey = Survey::take(Task::Show, cargo, output)?;
    let stubs = match name {
        Some(name) => vec![select::one(&survey, name)?],
        None => survey.stubs.iter().collect(),
    };
    if stubs.is_empty() && survey.compiled {
        output.status("Finished", "with no stubs to show");
    }
    for (index, stub) in stubs.iter().enumerate() {
        output.print(if index == 0 { "" } else { "\n" });
        output.print_styled(Style::new().bold(), &stub.heading());
        for remark in stub.remarks() {
            output.print_styled(AnsiColor::Yellow.on_default(), &format!("// {remark}"));
        }
        output.print(&format!("{}\n", stub.function()));
        output.record("stubs", || stub.to_json());
    }
    Ok(())
}
