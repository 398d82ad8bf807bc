//! `cargo unstub eject`.

mod mending;
mod test;

use std::ops::Range;

use serde_json::json;
use syn::parse::Parser;
use unstub_translate::store::{Finding, Lock, Origin, Task};

use self::mending::Mending;
use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::lock_file::LockFile;
use crate::output::{Output, Stop, shorten};
use crate::source::{self, Edits, Imports, Site, SourceFile};
use crate::stub::Stub;
use crate::{layout, select};

/// rustc reports missing types, then missing traits, and unused imports only once all else is well.
const MOST_ROUNDS: usize = 8;

pub fn run(name: &str, dry_run: bool, cargo: &CargoArgs, output: &mut Output) -> Result<(), Stop> {
    let survey = Survey::take(Task::Eject, cargo, output)?;
    let stub = select::one(&survey, name)?;
    survey.require_compiled("eject")?;
    one(stub, &survey, dry_run, cargo, output)
}

/// Ejects a stub of a survey that was taken for [`Task::Eject`].
pub fn one(
    stub: &Stub,
    survey: &Survey,
    dry_run: bool,
    cargo: &CargoArgs,
    output: &mut Output,
) -> Result<(), Stop> {
    let file = SourceFile::read(&stub.report.region.file)?;
    let ejection = Ejection::plan(stub, &file, survey)?;
    let lock_file = LockFile::open(&stub.report.package)?;
    let mending = Mending::new(&ejection, survey);
    let (path, old) = (&file.path, file.contents());
    let (new, after) = if dry_run {
        (ejection.draft(&mending).file.contents(), None)
    } else {
        let (new, after) = ejection
            .write(mending, survey, cargo, output)
            .or_else(|stop| put_back(&file, stop))?;
        (new, Some(after))
    };
    let mut changes = vec![(path, source::diff(path, &old, &new))];
    if let Some(lock) = unpinned(&lock_file, stub, after.as_ref()) {
        if !dry_run {
            let written = lock_file.write(&lock, &[]);
            written.or_else(|error| put_back(&file, error.into()))?;
        }
        changes.push((&lock_file.path, lock_file.diff(&lock)));
    }
    if !dry_run {
        let what = format!("`{}` in {}", stub.name(), shorten(path));
        output.status("Ejected", &what);
        ejection.advise(&new, output);
    }
    output.record("stubs", || stub.to_json());
    for (path, diff) in changes {
        if dry_run {
            output.print_diff(&diff);
        }
        let path = path.to_string_lossy();
        output.record(
            "files",
            || json!({ "file": path, "changed": true, "diff": diff }),
        );
    }
    Ok(())
}

fn put_back<T>(file: &SourceFile, stop: Stop) -> Result<T, Stop> {
    if std::fs::read(&file.path).is_ok_and(|now| now != file.contents().as_bytes()) {
        source::write_atomically(&file.path, &file.contents())?;
    }
    Err(stop)
}

/// The lock without the ejected stub, if that is a change.
fn unpinned(file: &LockFile, stub: &Stub, after: Option<&Survey>) -> Option<Lock> {
    let others = after.iter().flat_map(|after| &after.stubs);
    let pinned: Vec<&Stub> = others
        .filter(|other| other.report.package == stub.report.package)
        .filter(|other| other.report.origin == Origin::Lock)
        .collect();
    let mut entries = file.without(stub);
    for other in pinned {
        let now = other.lock_entry();
        let is_own = |name: &str, file: &str, program: &str| {
            (name, file, program) == (&now.name, &now.file, &now.program)
        };
        match entries
            .iter_mut()
            .find(|e| is_own(&e.name, &e.file, &e.program))
        {
            // What a `strict` caller passed with has changed only in form.
            Some(entry) if other.report.strict && !other.is_namesake_of(stub) => {
                entry.strict.clone_from(&now.strict);
            }
            // The entry that was taken out served a namesake too.
            None if other.is_namesake_of(stub) => entries.push(now),
            _ => {}
        }
    }
    (entries != file.lock.entries()).then(|| Lock::new(entries))
}

/// A stub that can be ejected, and its file.
struct Ejection<'a> {
    stub: &'a Stub,
    file: &'a SourceFile,
    site: Site,
    imports: Imports<'a>,
    /// The other stubs of the file.
    others: Vec<Site>,
    /// Another stub that calls this one, and so must still see its definition.
    caller: Option<&'a Stub>,
    /// The block of its test.
    assertions: String,
}

/// The file with the stub ejected, and where things have ended up in it.
struct Draft {
    file: SourceFile,
    body: Range<usize>,
    test: Range<usize>,
    /// About where each of the file's original imports ends.
    import_ends: Vec<usize>,
}

impl<'a> Ejection<'a> {
    fn plan(stub: &'a Stub, file: &'a SourceFile, survey: &'a Survey) -> Result<Self, Stop> {
        let region = &stub.report.region;
        let mut others = Site::all(file);
        let is_own = |site: &Site| site.is_at(region.start) && !site.context.in_macro;
        let Some(index) = others.iter().position(is_own) else {
            let message = format!("`{}` is written by a macro or by `cfg_attr`", stub.name());
            return Err(Finding::new(message)
                .at(region.clone())
                .help("copy its body from `cargo unstub show`")
                .into());
        };
        let site = others.remove(index);
        let calls = |other: &&Stub| other.report.needs.contains(region);
        Ok(Ejection {
            stub,
            file,
            imports: Imports::of(file),
            assertions: test::block(stub, file, &site),
            site,
            others,
            caller: survey.stubs.iter().find(calls),
        })
    }

    fn draft(&self, mending: &Mending) -> Draft {
        let (file, site) = (self.file, &self.site);
        let mut edits = Edits::new(file);
        let rust = &self.stub.report.entry.rust;
        let body = with_imports(rust, mending.for_body());
        edits.fill(site, &layout::block_for(file, site.keyword, &body));
        match self.caller {
            Some(_) => edits.replace(site.attribute.clone(), &self.helper_attribute()),
            None => edits.remove(site.attribute.clone()),
        }
        let owner = site.context.owner.as_ref();
        let is_beside = |other: &Site| other.context.owner.as_ref() == owner;
        if let Some(owner) = owner
            && let Some(attribute) = &owner.attribute
            && !owner.has_helpers
            && self.caller.is_none()
            && !self.others.iter().any(is_beside)
        {
            edits.remove(attribute.clone());
        }
        let item = owner.map_or(&site.item, |owner| &owner.item);
        let block = with_imports(&self.assertions, mending.for_test(&self.imports));
        let block = layout::block_for(file, item.start, &block);
        let head = test::head(self.stub, file, site);
        edits.insert_after(item, &format!("{head} {block}"));
        self.imports
            .edit(&mut edits, &|index| mending.change(index));

        let test_end = edits.moved(file.line_around(item.end).end);
        let test_start = edits.moved_before(item.end);
        let ends = self.imports.list.iter();
        Draft {
            body: edits.moved(site.body.start)..edits.moved_before(site.body.end),
            test: test_start..test_end,
            import_ends: ends
                .map(|import| import.end)
                .map(|end| edits.moved(end))
                .collect(),
            file: SourceFile {
                path: file.path.clone(),
                mark: file.mark,
                text: edits.apply().split_off(file.mark.len()),
            },
        }
    }

    /// `#[helper]`, from wherever the stub or its `impl` says that unstub is.
    fn helper_attribute(&self) -> String {
        let owner = self.site.context.owner.iter();
        let marks = [self.site.attribute.clone()].into_iter();
        let mut marks = marks.chain(owner.filter_map(|owner| owner.attribute.clone()));
        match marks.find_map(|mark| crate_option(&self.file.text[mark])) {
            Some(path) => format!("#[{path}::helper(crate = {path})]"),
            None => "#[unstub::helper]".into(),
        }
    }

    /// Writes the file, and again with what rustc says of its imports, until rustc is content.
    fn write(
        &self,
        mut mending: Mending,
        survey: &Survey,
        cargo: &CargoArgs,
        output: &mut Output,
    ) -> Result<(String, Survey), Stop> {
        let mut rounds = 0;
        let after = loop {
            let draft = self.draft(&mending);
            source::write_atomically(&self.file.path, &draft.file.contents())?;
            let after = survey.again(Task::Eject, cargo, output)?;
            rounds += 1;
            if rounds < MOST_ROUNDS && mending.learn(self, &draft, &after) {
                continue;
            }
            if after.compiled {
                return Ok((draft.file.contents(), after));
            }
            break after;
        };
        for error in &after.errors {
            output.compiler_error(error);
        }
        let name = self.stub.name();
        let cure = match self.caller {
            Some(caller) => format!("eject `{}` first, since it calls this stub", caller.name()),
            None => "apply the patch from `--dry-run`, and mend the errors above".into(),
        };
        let message = format!("with `{name}` ejected, the package does not compile");
        let finding = Finding::new(message).note("the file is as it was");
        Err(finding.help(cure).into())
    }

    fn advise(&self, contents: &str, output: &mut Output) {
        if let Some(doubt) = &self.stub.report.doubt {
            let message = format!("the body of `{}` was in doubt", self.stub.name());
            output.warning(&Finding::new(message).note(&doubt.reason));
        }
        let is_marked = ["Mirror", "helper"].iter().any(|m| mentions(contents, m));
        if let Some(caller) = self.caller {
            let message = format!("`{}` is now a `#[helper]`", self.stub.name());
            let reason = format!("the stub `{}` calls it", caller.name());
            output.warning(&Finding::new(message).note(reason));
        } else if self.others.is_empty() && is_marked {
            let message = format!("`{}` has no stubs left", shorten(&self.file.path));
            let cure = "remove any `Mirror` or `#[helper]` that no other stub needs";
            output.warning(&Finding::new(message).help(cure));
        }
    }
}

/// What follows `crate =` in an attribute.
fn crate_option(attribute: &str) -> Option<String> {
    let attribute = syn::Attribute::parse_outer
        .parse_str(attribute)
        .ok()?
        .pop()?;
    let options = Vec::from_iter(attribute.meta.require_list().ok()?.tokens.clone());
    let words: Vec<_> = options.iter().map(ToString::to_string).collect();
    let mut options = words.split(|word| word == ",");
    let path = options.find_map(|option| option.strip_prefix(&["crate".into(), "=".into()]))?;
    Some(path.concat().trim_matches('"').to_owned())
}

fn with_imports(block: &str, paths: Vec<&str>) -> String {
    let lines = paths.iter().map(|path| format!("\n    use {path};"));
    block.replacen('{', &format!("{{{}", lines.collect::<String>()), 1)
}

fn mentions(text: &str, name: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.any(|word| word == name.trim_start_matches("r#"))
}
