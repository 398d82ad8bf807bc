//! `cargo unstub check`.

use unstub_translate::store::{Finding, Task};

use super::count;
use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::output::{Output, Stop};
use crate::stub::Stub;

/// A longer body is left to `show` and `review`.
const MOST_LINES: usize = 3;

pub fn run(cargo: &CargoArgs, output: &mut Output) -> Result<(), Stop> {
    let survey = Survey::take(Task::Check, cargo, output)?;
    let (mut in_doubt, mut changed) = (0, 0);
    for stub in &survey.stubs {
        if let Some(finding) = doubt(stub) {
            in_doubt += 1;
            output.error(&finding);
        }
        if let Some(finding) = change(stub) {
            changed += 1;
            output.error(&finding);
        }
        output.record("stubs", || {
            let mut json = stub.to_json();
            json["ambiguous"] = stub.report.doubt.is_some().into();
            json
        });
    }
    let stubs = count(survey.stubs.len(), "stub");
    let mut totals = Vec::new();
    if in_doubt > 0 {
        totals.push(format!("the examples leave {in_doubt} of {stubs} in doubt"));
    }
    if changed > 0 {
        let verb = if changed == 1 { "is" } else { "are" };
        totals.push(format!("{} {verb} out of date", count(changed, "pin")));
    }
    if !totals.is_empty() {
        let cure = "`cargo unstub review` settles them one by one, \
                    and `cargo unstub lock` pins every body as it is";
        return Err(Finding::new(totals.join(", and ")).help(cure).into());
    }
    if survey.compiled {
        output.status("Checked", &format!("{stubs}: the examples leave no doubt"));
    }
    Ok(())
}

fn doubt(stub: &Stub) -> Option<Finding> {
    let doubt = stub.report.doubt.as_ref()?;
    let message = format!("`{}` is in doubt: {}", stub.name(), doubt.reason);
    let mut finding = Finding::new(message).at(stub.report.region.clone());
    if doubt.body.lines().count() <= MOST_LINES {
        finding = finding.note(format!("the body is: {}", doubt.body));
    }
    Some(finding.help(match &doubt.answers[..] {
        [] => "add an example for that case".to_owned(),
        [only] => format!("add this example, with the right result:\n{only}"),
        answers => format!("add the example that you mean:\n{}", answers.join("\n")),
    }))
}

fn change(stub: &Stub) -> Option<Finding> {
    let change = stub.report.change.as_ref()?;
    let message = format!(
        "the pin of `{}` is out of date: {}",
        stub.name(),
        change.reason
    );
    let finding = Finding::new(message).at(stub.report.region.clone());
    Some(match change.diff(&stub.report.entry.rust) {
        Some(diff) => finding.note(format!("the body has changed:\n{diff}")),
        None => finding,
    })
}
