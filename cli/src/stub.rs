//! A solved stub, as the commands present it.

use std::path::Component;

use cargo_metadata::Package;
use serde_json::{Value, json};
use unstub_translate::store::{LockEntry, Origin, Report};

use crate::layout;
use crate::output::shorten;
use crate::source::{Site, SourceFile};

/// A report, with the package that it came from.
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
        format!("// {} at {} ({cost})", self.name(), self.place())
    }

    pub fn to_json(&self) -> Value {
        let region = &self.report.region;
        json!({
            "name": self.name(),
            "package": self.package,
            "file": region.file.to_string_lossy(),
            "line": region.start.line,
            "column": region.start.column,
            "origin": self.report.origin.name(),
            "steps": self.report.steps,
            "function": self.function(),
        })
    }
}

/// What follows the last `::`.
pub fn last_segment(name: &str) -> &str {
    name.rsplit_once("::").map_or(name, |(_, last)| last)
}
