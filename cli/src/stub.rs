//! A solved stub, as the commands present it.

use std::path::Component;

use cargo_metadata::Package;
use serde_json::{Value, json};
use similar::TextDiff;
use unstub_translate::store::{LockEntry, Origin, Report};

use crate::layout;
use crate::output::shorten;
use crate::question::{self, Question};
use crate::source::{Site, SourceFile};

/// A report, with the package that it came from.
#[derive(Clone)]
pub struct Stub {
    pub package: String,
    pub report: Report,
}

impl Stub {
    pub fn new(package: &Package, report: Report) -> Self {
        let package = package.name.to_string();
        Stub { package, report }
    }

    /// `function` or `Type::method`.
    pub fn name(&self) -> &str {
        &self.report.entry.name
    }

    /// The name as its `fn` spells it.
    pub fn function_name(&self) -> &str {
        last_segment(self.name())
    }

    /// `FILE:LINE`, which terminals can open and commands accept as a name.
    pub fn place(&self) -> String {
        let region = &self.report.region;
        format!("{}:{}", shorten(&region.file), region.start.line)
    }

    /// Its crate, modules and name, taking files to be named after their modules.
    pub fn path(&self) -> Vec<String> {
        let mut path = vec![self.package.replace('-', "_")];
        let file = std::path::Path::new(&self.report.entry.file).with_extension("");
        for component in file.components() {
            if let Component::Normal(name) = component
                && !["src", "lib", "main", "mod"]
                    .iter()
                    .any(|skip| name == *skip)
            {
                path.push(name.to_string_lossy().into_owned());
            }
        }
        let region = &self.report.region;
        if let Ok(file) = SourceFile::read(&region.file)
            && let Some(site) = Site::all(&file).into_iter().find(|s| s.is_at(region.start))
        {
            path.extend(site.modules);
        }
        path.extend(self.name().split("::").map(str::to_owned));
        path
    }

    /// The whole function, formatted.
    pub fn function(&self) -> String {
        layout::function(&self.report.signature, &self.report.entry.rust)
    }

    pub fn lock_entry(&self) -> LockEntry {
        LockEntry {
            rust: self.function(),
            ..self.report.entry.clone()
        }
    }

    /// A comment with its name, place and cost.
    pub fn heading(&self) -> String {
        let cost = match (self.report.origin, self.report.steps) {
            (Origin::Lock, _) | (_, None) => "locked".to_owned(),
            (Origin::Cache, Some(steps)) => format!("found in {steps} steps, cached"),
            (Origin::Search, Some(steps)) => format!("found in {steps} steps"),
        };
        let verdict = match (&self.report.doubt, self.report.origin) {
            (Some(_), _) => ": in doubt",
            (None, Origin::Lock) => "",
            (None, _) => ": backed",
        };
        format!("// {} at {} ({cost}){verdict}", self.name(), self.place())
    }

    /// What is unsettled about it, in lines for a comment.
    pub fn remarks(&self) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some(change) = &self.report.change {
            lines.push(format!("Its pin is out of date: {}.", change.reason));
        }
        if let Some(doubt) = &self.report.doubt {
            lines.push(format!("Why: {}.", doubt.reason));
            lines.extend(
                doubt
                    .call
                    .iter()
                    .map(|it| format!("What should `{it}` give?")),
            );
            lines.extend(doubt.answers.iter().map(|it| format!("    {it}")));
        }
        let lines = lines.iter().flat_map(|text| text.lines());
        lines.map(str::to_owned).collect()
    }

    /// Whether a build has nothing to say about it.
    pub fn is_settled(&self) -> bool {
        self.report.doubt.is_none() && self.report.change.is_none()
    }

    /// A pin does not get a body past `strict`.
    pub fn can_be_pinned(&self) -> bool {
        !self.report.strict || self.report.entry.strict.is_some()
    }

    /// Whether the lock file knows both by the same title and file.
    pub fn is_namesake_of(&self, other: &Stub) -> bool {
        self.name() == other.name() && self.report.region.file == other.report.region.file
    }

    pub fn question(&self) -> Option<Question> {
        Question::of(self.report.doubt.as_ref()?)
    }

    /// The change from the pinned function to today's, if there is one.
    pub fn pin_diff(&self) -> Option<String> {
        let change = self.report.change.as_ref()?;
        change.diff(&self.report.entry.rust)?;
        let [old, new] = [&change.pinned, &self.function()].map(|text| format!("{text}\n"));
        Some(TextDiff::from_lines(&old, &new).unified_diff().to_string())
    }

    pub fn to_json(&self) -> Value {
        let region = &self.report.region;
        let mut json = json!({
            "name": self.name(),
            "package": self.package,
            "file": region.file.to_string_lossy(),
            "line": region.start.line,
            "column": region.start.column,
            "origin": self.report.origin.name(),
            "steps": self.report.steps,
            "function": self.function(),
        });
        let is_pinned = self.report.origin == Origin::Lock;
        question::add_verdict(&mut json, self.report.doubt.as_ref(), is_pinned);
        let change = self.report.change.as_ref();
        let change = change.map(|it| json!({ "reason": it.reason, "function": it.pinned }));
        json["outdated_pin"] = change.into();
        json
    }
}

/// What follows the last `::`.
pub fn last_segment(name: &str) -> &str {
    name.rsplit_once("::").map_or(name, |(_, last)| last)
}
