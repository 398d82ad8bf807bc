//! `cargo unstub check`.

use unstub_translate::store::{Finding, Task};

use super::count;
use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::output::{Output, Stop};

pub fn run(cargo: &CargoArgs, output: &mut Output) -> Result<(), Stop> {
    let survey = Survey::take(Task::Check, cargo, output)?;
    let mut in_doubt = 0;
    for stub in &survey.stubs {
        let doubts = &stub.report.doubts;
        in_doubt += usize::from(!doubts.is_empty());
        for doubt in doubts {
            output.error(doubt);
        }
        output.record("stubs", || {
            let mut json = stub.to_json();
            json["ambiguous"] = (!doubts.is_empty()).into();
            json
        });
    }
    let stubs = count(survey.stubs.len(), "stub");
    if in_doubt > 0 {
        let message = format!("the examples leave {in_doubt} of {stubs} in doubt");
        return Err(Finding::new(message).into());
    }
    if survey.compiled {
        output.status("Checked", &format!("{stubs}: the examples leave no doubt"));
    }
    Ok(())
}
