//! Everything that a command says: text like rustc's and cargo's, or one JSON object.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstream::AutoStream;
use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel};
use clap::ColorChoice;
use indicatif::ProgressBar;
use serde_json::{Map, Value, json};
use unstub_translate::store::{Finding, Position, Region};

use crate::args::Format;
use crate::source::SourceFile;

/// Why a command ended early.
pub enum Stop {
    /// Something is wrong with the user's code or files.
    Failed(Finding),
    /// Something is wrong with the command line.
    WrongCall(Finding),
}

impl From<Finding> for Stop {
    fn from(finding: Finding) -> Self {
        Stop::Failed(finding)
    }
}

/// Results go to standard output, and diagnostics and progress to standard error.
pub struct Output {
    format: Format,
    color: anstream::ColorChoice,
    /// What `--format json` prints at the end.
    document: Map<String, Value>,
    /// Whether an error was shown, which makes the exit status 1.
    failed: bool,
}

impl Output {
    pub fn new(format: Format, color: ColorChoice) -> Self {
        let color = match color {
            ColorChoice::Auto => anstream::ColorChoice::Auto,
            ColorChoice::Always => anstream::ColorChoice::Always,
            ColorChoice::Never => anstream::ColorChoice::Never,
        };
        Output {
            format,
            color,
            document: Map::new(),
            failed: false,
        }
    }

    /// Prints a result exactly as it is.
    pub fn print(&mut self, text: &str) {
        if self.format == Format::Human {
            let written = io::stdout().write_all(text.as_bytes());
            self.notice(written);
        }
    }

    /// Prints a line of a result, in colour where that is wanted.
    pub fn print_styled(&mut self, style: Style, line: &str) {
        if self.format == Format::Human {
            let mut stdout = AutoStream::new(io::stdout(), self.color);
            self.notice(writeln!(stdout, "{style}{line}{style:#}"));
        }
    }

    /// Prints the change from `old` to `new` as a patch.
    pub fn print_diff(&mut self, diff: &str) {
        for line in diff.split_terminator('\n') {
            match line.as_bytes().first() {
                Some(b'+') => self.print_styled(AnsiColor::Green.on_default(), line),
                Some(b'-') => self.print_styled(AnsiColor::Red.on_default(), line),
                _ => self.print(&format!("{line}\n")),
            }
        }
    }

    /// Prints Rust, set off from the words around it.
    pub fn print_code(&mut self, code: &str) {
        for line in code.lines() {
            self.print_styled(AnsiColor::Cyan.on_default(), line);
        }
    }

    /// Whether the output is text, and not JSON.
    pub fn is_for_people(&self) -> bool {
        self.format == Format::Human
    }

    /// Runs a step whose errors are shown, but need not be the command's: it can be tried again.
    pub fn tentatively<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let failed = self.failed;
        let result = step(self);
        self.failed = failed;
        result
    }

    /// Adds a result to the JSON list named `key`.
    pub fn record(&mut self, key: &str, value: impl FnOnce() -> Value) {
        if self.format == Format::Json
            && let Value::Array(list) = self.document.entry(key).or_insert(json!([]))
        {
            list.push(value());
        }
    }

    /// Says what was done, as cargo does.
    pub fn status(&self, verb: &str, rest: &str) {
        let style = AnsiColor::Green.on_default().bold();
        self.say(&format!("{style}{verb:>12}{style:#} {rest}"));
    }

    /// A spinner, which shows only on a terminal.
    pub fn progress(&self) -> ProgressBar {
        match self.format {
            Format::Human => ProgressBar::new_spinner(),
            Format::Json => ProgressBar::hidden(),
        }
    }

    pub fn error(&mut self, finding: &Finding) {
        self.failed = true;
        self.diagnose("error", finding, &render(Level::ERROR, finding));
    }

    pub fn warning(&mut self, finding: &Finding) {
        self.diagnose("warning", finding, &render(Level::WARNING, finding));
    }

    /// Passes on an error of rustc's.
    pub fn compiler_error(&mut self, error: &Diagnostic) {
        self.failed = true;
        let rendered = error.rendered.as_deref().unwrap_or(&error.message);
        self.diagnose("error", &from_rustc(error), rendered.trim_end());
    }

    /// Shows why the command stopped, if it did, and gives the exit status.
    pub fn finish(mut self, result: Result<(), Stop>) -> ExitCode {
        if let Err(Stop::Failed(finding) | Stop::WrongCall(finding)) = &result {
            self.error(finding);
        }
        if self.format == Format::Json {
            let mut document = std::mem::take(&mut self.document);
            document.insert("success".into(), json!(!self.failed));
            for list in ["stubs", "files", "diagnostics"] {
                document.entry(list).or_insert(json!([]));
            }
            self.notice(writeln!(io::stdout(), "{}", Value::Object(document)));
        }
        self.notice(io::stdout().flush());
        match result {
            Err(Stop::WrongCall(_)) => ExitCode::from(2),
            _ => ExitCode::from(u8::from(self.failed)),
        }
    }

    fn diagnose(&mut self, level: &str, finding: &Finding, rendered: &str) {
        self.say(&format!("{rendered}\n"));
        self.record("diagnostics", || {
            let spans = finding.labels.iter().map(|(region, label)| {
                json!({
                    "file": region.file.to_string_lossy(),
                    "line": region.start.line,
                    "column": region.start.column,
                    "end_line": region.end.line,
                    "end_column": region.end.column,
                    "label": label,
                })
            });
            json!({
                "level": level,
                "message": finding.message,
                "spans": spans.collect::<Value>(),
                "notes": finding.notes,
                "helps": finding.helps,
                "rendered": anstream::adapter::strip_str(rendered).to_string(),
            })
        });
    }

    fn say(&self, text: &str) {
        if self.format == Format::Human {
            // If standard error is closed, there is nowhere to say so.
            let _ = writeln!(AutoStream::new(io::stderr(), self.color), "{text}");
        }
    }

    /// A full disk is a failure. A reader that has seen enough, as `head` soon has, is not.
    fn notice(&mut self, written: io::Result<()>) {
        if let Err(error) = written
            && error.kind() != io::ErrorKind::BrokenPipe
            && !self.failed
        {
            self.error(&Finding::new(format!("cannot write the output: {error}")));
        }
    }
}

/// A path as the user would write it: from the current folder, if it is below that.
pub fn shorten(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here)
        .unwrap_or(path)
        .display()
        .to_string()
}

fn render(level: Level<'_>, finding: &Finding) -> String {
    let mut files: Vec<SourceFile> = Vec::new();
    for (region, _) in &finding.labels {
        if files.iter().all(|file| file.path != region.file) {
            files.extend(SourceFile::read(&region.file).ok());
        }
    }
    let mut group = Group::with_title(level.primary_title(&finding.message));
    for file in &files {
        let mut snippet = Snippet::source(&file.text).path(shorten(&file.path));
        for (index, (region, label)) in finding.labels.iter().enumerate() {
            if region.file == file.path {
                let kind = match index {
                    0 => AnnotationKind::Primary,
                    _ => AnnotationKind::Context,
                };
                let span = kind.span(file.offset(region.start)..file.offset(region.end));
                snippet = snippet.annotation(
                    span.label(Some(label).filter(|l| !l.is_empty()).map(String::as_str)),
                );
            }
        }
        group = group.element(snippet);
    }
    group = group.elements(finding.notes.iter().map(|note| Level::NOTE.message(note)));
    group = group.elements(finding.helps.iter().map(|help| Level::HELP.message(help)));
    Renderer::styled().render(&[group])
}

fn from_rustc(error: &Diagnostic) -> Finding {
    let mut spans: Vec<_> = error.spans.iter().collect();
    spans.sort_by_key(|span| !span.is_primary);
    let mut finding = Finding::new(&error.message);
    for span in spans {
        let position = |line, column| Position { line, column };
        let region = Region {
            file: span.file_name.clone().into(),
            start: position(span.line_start, span.column_start),
            end: position(span.line_end, span.column_end),
        };
        finding
            .labels
            .push((region, span.label.clone().unwrap_or_default()));
    }
    for child in &error.children {
        finding = match child.level {
            DiagnosticLevel::Help => finding.help(&child.message),
            _ => finding.note(&child.message),
        };
    }
    finding
}
