//! `cargo unstub eject`.

use std::collections::BTreeSet;

use cargo_metadata::diagnostic::Diagnostic;
use serde_json::json;
use unstub_translate::store::{Finding, Region, Task};

use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::output::{Output, Stop, shorten};
use crate::source::{self, Edits, Site, SourceFile};
use crate::stub::Stub;
use crate::{layout, select};

pub fn run(name: &str, dry_run: bool, cargo: &CargoArgs, output: &mut Output) -> Result<(), Stop> {
    let survey = Survey::take(Task::Eject, cargo, output)?;
    let stub = select::one(&survey, name)?;
    survey.require_compiled("eject")?;
    let ejection = Ejection::plan(stub, &survey)?;
    let (path, old) = (&ejection.file.path, ejection.file.contents());
    let mut new = ejection.contents(&BTreeSet::new());
    if dry_run {
        output.print_diff(&source::diff(path, &old, &new));
    } else {
        source::write_atomically(path, &new)?;
        match ejection.make_compile(&survey, cargo, output) {
            Ok(Some(mended)) => new = mended,
            Ok(None) => {}
            Err(stop) => {
                source::write_atomically(path, &old)?;
                return Err(stop);
            }
        }
        output.status(
            "Ejected",
            &format!("`{}` in {}", stub.name(), shorten(path)),
        );
        ejection.advise(&new, output);
    }
    output.record("stubs", || stub.to_json());
    output.record("files", || {
        let diff = source::diff(path, &old, &new);
        json!({ "file": path.to_string_lossy(), "changed": true, "diff": diff })
    });
    Ok(())
}

/// A stub that can be ejected, and its file.
struct Ejection<'a> {
    stub: &'a Stub,
    file: SourceFile,
    site: Site,
    /// The other stubs of the file.
    others: Vec<Site>,
    /// Another stub that calls this one, and so must still see its definition.
    caller: Option<&'a Stub>,
}

impl<'a> Ejection<'a> {
    fn plan(stub: &'a Stub, survey: &'a Survey) -> Result<Self, Stop> {
        let region = &stub.report.region;
        let file = SourceFile::read(&region.file)?;
        let mut others = Site::all(&file);
        let is_own = |site: &Site| site.is_at(region.start) && !site.context.in_macro;
        let Some(index) = others.iter().position(is_own) else {
            let message = format!("`{}` is written by a macro or by `cfg_attr`", stub.name());
            return Err(Finding::new(message)
                .at(region.clone())
                .help("copy its body from `cargo unstub show`")
                .into());
        };
        Ok(Ejection {
            stub,
            file,
            site: others.remove(index),
            others,
            caller: survey
                .stubs
                .iter()
                .find(|other| other.report.needs.contains(region)),
        })
    }

    /// The file with the stub ejected, and these paths imported wherever they are needed.
    fn contents(&self, imports: &BTreeSet<String>) -> String {
        let site = &self.site;
        let mut edits = Edits::new(&self.file);
        let body = with_imports(&self.stub.report.entry.rust, imports);
        edits.fill(site, &layout::block_for(&self.file, site.keyword, &body));
        match self.caller {
            Some(_) => edits.replace(site.attribute.clone(), "#[unstub::helper]"),
            None => edits.remove(site.attribute.clone()),
        }
        let owner = site.context.owner.as_ref();
        if let Some(owner) = owner
            && let Some(attribute) = &owner.attribute
            && !owner.has_helpers
            && self.caller.is_none()
            && self
                .others
                .iter()
                .all(|other| other.context.owner.as_ref() != Some(owner))
        {
            edits.remove(attribute.clone());
        }
        let item = owner.map_or(&site.item, |owner| &owner.item);
        let block = with_imports(&self.assertions(), imports);
        let block = layout::block_for(&self.file, item.start, &block);
        edits.insert_after(item, &format!("{} {block}", self.test_head()));
        edits.apply()
    }

    fn test_head(&self) -> String {
        let text = &self.file.text;
        let mut head = String::new();
        for condition in &self.site.conditions {
            head += &format!("{}\n", &text[condition.clone()]);
        }
        head += "#[test]\n";
        if self.site.context.in_block {
            head += "#[allow(unnameable_test_items)] // It runs once it is moved to a module.\n";
        }
        let mut name = snake_case(self.stub.name()) + "_examples";
        while mentions(text, &name) {
            name += "_too";
        }
        head + &format!("fn {name}()")
    }

    /// The test's block. Comments among the examples stay beside them.
    fn assertions(&self) -> String {
        let text = &self.file.text;
        let mut block = String::from("{");
        let mut gaps = self.site.gaps.iter().map(|gap| &text[gap.clone()]);
        let mut copy_comments = |block: &mut String| {
            let gap = gaps.next().unwrap_or_default().trim_start_matches(' ');
            for (index, line) in gap.strip_prefix(',').unwrap_or(gap).lines().enumerate() {
                match line.trim() {
                    "" | "," => {}
                    comment if index == 0 => *block += &format!(" {comment}"),
                    comment => *block += &format!("\n    {comment}"),
                }
            }
        };
        let report = &self.stub.report;
        let assertions = if report.compared.iter().all(derives_comparison) {
            &report.assertions
        } else {
            &report.structural_assertions
        };
        for assertion in assertions {
            copy_comments(&mut block);
            block += &format!(
                "\n    {}",
                layout::indent(assertion, layout::UNIT, layout::UNIT)
            );
        }
        copy_comments(&mut block);
        block + "\n}"
    }

    /// Has rustc check the written file. The body may name a type that its module never
    /// imported, and then rustc knows the path: the file is written again, and returned.
    fn make_compile(
        &self,
        survey: &Survey,
        cargo: &CargoArgs,
        output: &mut Output,
    ) -> Result<Option<String>, Stop> {
        let mut errors = survey.recheck(cargo, output)?;
        let imports: BTreeSet<_> = errors.iter().filter_map(suggested_import).collect();
        let mended = (!imports.is_empty()).then(|| self.contents(&imports));
        if let Some(contents) = &mended {
            source::write_atomically(&self.file.path, contents)?;
            errors = survey.recheck(cargo, output)?;
        }
        if errors.is_empty() {
            return Ok(mended);
        }
        for error in &errors {
            output.compiler_error(error);
        }
        let message = format!(
            "with `{}` ejected, the package does not compile",
            self.stub.name()
        );
        let cure = match self.caller {
            Some(caller) => format!("eject `{}` first, since it calls this stub", caller.name()),
            None => "apply the patch from `--dry-run`, and mend the errors above".into(),
        };
        Err(Finding::new(message)
            .note("the file is as it was")
            .help(cure)
            .into())
    }

    fn advise(&self, contents: &str, output: &mut Output) {
        if let Some(caller) = self.caller {
            let message = format!("`{}` is now a `#[helper]`", self.stub.name());
            let reason = format!("the stub `{}` calls it", caller.name());
            output.warning(&Finding::new(message).note(reason));
        } else if self.others.is_empty() && mentions(contents, "synthesize") {
            let message = format!("`{}` has no stubs left", shorten(&self.file.path));
            let cure = "remove its import of `synthesize`, and any `Mirror` or `#[helper]` \
                        that no other stub needs";
            output.warning(&Finding::new(message).help(cure));
        }
    }
}

/// Whether the type whose name is at `region` derives what `assert_eq!` needs. The macro cannot
/// tell, since a derive does not see the others in its list.
fn derives_comparison(region: &Region) -> bool {
    SourceFile::read(&region.file).is_ok_and(|file| {
        let derived = source::derives_of(&file, region.start);
        ["PartialEq", "Debug"]
            .iter()
            .all(|name| derived.iter().any(|found| found == name))
    })
}

/// The first path that rustc offers to import for a name that it could not resolve.
fn suggested_import(error: &Diagnostic) -> Option<String> {
    let mut spans = error.children.iter().flat_map(|child| &child.spans);
    spans.find_map(|span| {
        let line = span.suggested_replacement.as_deref()?.trim();
        Some(line.strip_prefix("use ")?.strip_suffix(';')?.to_owned())
    })
}

fn with_imports(block: &str, imports: &BTreeSet<String>) -> String {
    let mut opening = String::from("{");
    for path in imports {
        if mentions(block, crate::stub::last_segment(path)) {
            opening += &format!("\n    use {path};");
        }
    }
    block.replacen('{', &opening, 1)
}

fn mentions(text: &str, name: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.any(|word| word == name.trim_start_matches("r#"))
}

/// `ApiError::from` as `api_error_from`.
fn snake_case(name: &str) -> String {
    let mut words = String::new();
    let mut after_lowercase = false;
    for character in name.replace("r#", "").chars() {
        if !character.is_alphanumeric() || (character.is_uppercase() && after_lowercase) {
            words.push(' ');
        }
        if character.is_alphanumeric() {
            words.extend(character.to_lowercase());
        }
        after_lowercase = !character.is_uppercase();
    }
    words.split_whitespace().collect::<Vec<_>>().join("_")
}

#[test]
fn test_names_are_snake_case() {
    assert_eq!(snake_case("ApiError::from"), "api_error_from");
    assert_eq!(snake_case("(u8, IO)::r#type_"), "u8_io_type");
}
