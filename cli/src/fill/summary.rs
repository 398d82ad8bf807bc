//! Tells the user what became of each function.

use std::collections::BTreeMap;

use serde_json::json;
use unstub_translate::store::{Finding, Region};

use super::attempt::Attempt;
use super::code::{Code, ItemId};
use super::patch::Patch;
use super::reading::Reading;
use super::trial::{Refusal, Verdicts};
use super::{blanks, wording};
use crate::output::{Output, shorten};
use crate::{question, source};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Filled,
    InDoubt,
    PutBack,
    Unsolved,
    Untested,
}

impl Status {
    /// Its name in JSON, and its words in the count.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Status::Filled => ("filled", "filled"),
            Status::InDoubt => ("in_doubt", "in doubt"),
            Status::PutBack => ("put_back", "put back"),
            Status::Unsolved => ("unsolved", "unsolved"),
            Status::Untested => ("untested", "without tests"),
        }
    }
}

pub struct Summary<'a> {
    pub code: &'a Code,
    pub reading: &'a Reading,
    pub output: &'a mut Output,
    pub patch: &'a Patch,
    pub is_dry_run: bool,
    pub counts: BTreeMap<Status, usize>,
}

impl Summary<'_> {
    /// A function that has tests. `failure` is why its body could not be put in its file.
    pub fn attempted(
        &mut self,
        function: ItemId,
        attempt: &Attempt,
        failure: Option<&Finding>,
        verdicts: &Verdicts,
    ) {
        self.unread(attempt);
        let refusal = verdicts.refused.iter().find(|entry| entry.0 == function);
        let error = attempt
            .result
            .as_ref()
            .and_then(|result| result.as_ref().err());
        let status = if let Some(error) = error.or(failure) {
            self.error(error);
            Status::Unsolved
        } else if let (Some((_, refusal)), Some(body)) = (refusal, attempt.body()) {
            self.refusal(function, &body.block, refusal);
            Status::PutBack
        } else if verdicts
            .kept
            .iter()
            .any(|change| change.function == function)
        {
            self.doubt(function, attempt, true);
            let own = verdicts
                .unconfirmed
                .iter()
                .filter(|entry| entry.0 == function);
            self.unconfirmed(function, &Vec::from_iter(own.map(|entry| &*entry.1)));
            Status::Filled
        } else {
            self.doubt(function, attempt, false);
            Status::InDoubt
        };
        self.record(function, status, Some(attempt));
    }

    /// A function that no assertion calls. Only one that was asked for by name gets a word.
    pub fn untested(&mut self, function: ItemId, is_named: bool) {
        if is_named {
            let message = format!("no assertion calls `{}`", self.code.name_of(function));
            self.warning(
                &Finding::new(message)
                    .at(blanks::region(self.code, function))
                    .help("add an `assert_eq!` for each kind of input to a test or a doctest"),
            );
        }
        self.record(function, Status::Untested, None);
    }

    fn error(&mut self, finding: &Finding) {
        self.output.error(&self.relocated(finding));
    }

    fn warning(&mut self, finding: &Finding) {
        self.output.warning(&self.relocated(finding));
    }

    fn relocated(&self, finding: &Finding) -> Finding {
        let mut finding = finding.clone();
        for (region, _) in &mut finding.labels {
            *region = self.now(region.clone());
        }
        finding
    }

    /// Where something that was read is, now that the bodies are written.
    fn now(&self, region: Region) -> Region {
        match self.is_dry_run {
            true => region,
            false => self.patch.moved(region),
        }
    }

    /// Lists the assertions that were not read. A loop's come once.
    fn unread(&mut self, attempt: &Attempt) {
        let mut shown = Vec::new();
        for (_, warning) in &attempt.unread {
            let key = (&warning.message, warning.labels.first());
            if !shown.contains(&key) {
                shown.push(key);
                self.warning(warning);
            }
        }
    }

    fn doubt(&mut self, function: ItemId, attempt: &Attempt, is_written: bool) {
        let Some(doubt) = attempt.body().and_then(|body| body.doubt.as_ref()) else {
            return;
        };
        let at = blanks::region(self.code, function);
        let finding = wording::doubt(self.code, doubt, &self.code[function].name, &at);
        match is_written {
            true => self.warning(&finding),
            false => self.error(&finding.help("or write it as it is, with `--even-in-doubt`")),
        }
    }

    fn refusal(&mut self, function: ItemId, block: &str, refusal: &Refusal) {
        let (name, at) = (
            self.code.name_of(function),
            blanks::region(self.code, function),
        );
        let (reason, evidence, cure) = match refusal {
            Refusal::Error(error) => (
                "it does not compile".to_owned(),
                format!("rustc says: {}", error.message),
                "copy the body, and mend it by hand",
            ),
            Refusal::Test { name, message } => (
                format!("the test `{name}` fails"),
                format!("the test says:\n{}", indented(message)),
                "assert on that case directly, with its arguments and its result spelt out",
            ),
        };
        self.error(
            &Finding::new(format!("the body of `{name}` was put back: {reason}"))
                .at(at)
                .note(format!("the body was:\n{}", indented(block)))
                .note(evidence)
                .help(cure),
        );
    }

    fn unconfirmed(&mut self, function: ItemId, reasons: &[&str]) {
        let name = self.code.name_of(function);
        let warning = Finding::new(format!("not every test of `{name}` could run to its end"));
        let warning = warning.at(blanks::region(self.code, function));
        if !reasons.is_empty() {
            self.warning(&reasons.iter().fold(warning, |all, &one| all.note(one)));
        }
    }

    /// Counts a function, and records it for JSON.
    fn record(&mut self, function: ItemId, status: Status, attempt: Option<&Attempt>) {
        *self.counts.entry(status).or_default() += 1;
        let (code, name) = (self.code, self.code.name_of(function));
        let at = self.now(blanks::region(code, function));
        let read = attempt.map_or(0, |attempt| attempt.read.len());
        if status == Status::Filled {
            let verb = if self.is_dry_run {
                "Would fill"
            } else {
                "Filled"
            };
            let (file, line) = (shorten(&at.file), at.start.line);
            let ending = if read == 1 { "" } else { "s" };
            let rest = format!("`{name}` at {file}:{line}, from {read} assertion{ending}");
            self.output.status(verb, &rest);
        }
        let body = attempt.and_then(Attempt::body);
        let doubt = body.and_then(|body| body.doubt.as_ref());
        let unread = attempt.iter().flat_map(|attempt| &attempt.unread);
        let mut unread = Vec::from_iter(unread.filter_map(|(index, _)| {
            let Region { file, start, .. } =
                self.now(code.files.extent(self.reading.assertions[*index].site)?);
            Some(json!({ "file": file.to_string_lossy(), "line": start.line }))
        }));
        unread.dedup();
        self.output.record("stubs", || {
            let mut entry = json!({
                "name": name,
                "package": code.crate_of(code[function].scope).package,
                "file": at.file.to_string_lossy(),
                "line": at.start.line,
                "column": at.start.column,
                "status": status.words().0,
                "body": body.map(|body| &body.block),
                "assertions": doubt.map(wording::assertions).unwrap_or_default(),
                "read": read,
                "unread": unread,
            });
            if body.is_some() {
                question::add_verdict(&mut entry, doubt, false);
            }
            entry
        });
    }

    pub fn finish(self) {
        for (path, new) in &self.patch.files {
            let diff = source::diff(path, &self.code.files.get(path).contents(), new);
            if self.is_dry_run {
                self.output.print_diff(&diff);
            }
            let file = path.to_string_lossy();
            (self.output).record(
                "files",
                || json!({ "file": file, "changed": true, "diff": diff }),
            );
        }
        let counts = self.counts.iter();
        let counts = counts.map(|(status, count)| format!("{count} {}", status.words().1));
        let mut line = Vec::from_iter(counts).join(", ");
        if line.is_empty() {
            line = "no function is `todo!()`".into();
        } else if self.is_dry_run {
            line += "; nothing was written, and no test was run";
        }
        self.output.status("Finished", &line);
    }
}

fn indented(text: &str) -> String {
    Vec::from_iter(text.lines().map(|line| format!("    {line}"))).join("\n")
}
