//! `cargo unstub review`.

mod prompt;

use std::path::PathBuf;

use unstub_translate::store::{Finding, Lock, Task};

use self::prompt::{Choice, Prompt};
use super::{count, eject};
use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::lock_file::LockFile;
use crate::output::{Output, Stop, shorten};
use crate::source::{self, Site, SourceFile};
use crate::stub::Stub;

pub fn run(cargo: &CargoArgs, output: &mut Output) -> Result<(), Stop> {
    let Some(prompt) = Prompt::on_terminal(output) else {
        return Err(Stop::WrongCall(
            Finding::new("`cargo unstub review` needs a terminal")
                .note("nothing was written")
                .help("`cargo unstub check` lists the same doubts and changed pins"),
        ));
    };
    let survey = Survey::take(Task::Check, cargo, output)?;
    survey.require_compiled("review")?;
    let mut review = Review {
        cargo,
        output,
        prompt,
        survey,
    };
    review.all()
}

/// What a stub is known by while lines come and go above it.
#[derive(Clone, PartialEq, Eq)]
struct Key {
    file: PathBuf,
    name: String,
    /// How many stubs of its name come after it in its file. Those before it may be ejected.
    later_namesakes: usize,
}

/// What follows a choice.
enum Next {
    /// The same stub again, if it is still unsettled.
    Again,
    Stub,
    Quit,
}

struct Review<'a> {
    cargo: &'a CargoArgs,
    output: &'a mut Output,
    prompt: Prompt,
    /// The stubs as the files now have them.
    survey: Survey,
}

impl Review<'_> {
    fn all(&mut self) -> Result<(), Stop> {
        let queue = self.unsettled();
        'queue: for (index, key) in queue.iter().enumerate() {
            while let Some(stub) = self.find(key).filter(|stub| !stub.is_settled()).cloned() {
                self.prompt.show(self.output, &stub, index + 1, queue.len());
                match self.follow(&stub, key)? {
                    Next::Again => {}
                    Next::Stub => break,
                    Next::Quit => break 'queue,
                }
            }
        }
        let summary = match (queue.len(), self.unsettled().len()) {
            (0, _) => "nothing: no stub is in doubt, and no pin has changed".to_owned(),
            (all, 0) => format!("{}, and none is left", count(all, "stub")),
            (all, left) => format!("{}, with {left} left to settle", count(all, "stub")),
        };
        self.output.status("Reviewed", &summary);
        Ok(())
    }

    fn follow(&mut self, stub: &Stub, key: &Key) -> Result<Next, Stop> {
        let outcome = match self.prompt.choose(self.output, stub) {
            Choice::Add(example) => self.add(stub, key, &example),
            Choice::Pin => self.pin(stub),
            Choice::Eject => self.eject(stub),
            Choice::Skip => Ok(Next::Stub),
            Choice::Quit => Ok(Next::Quit),
        };
        // A choice that fails has changed nothing, so another can be made.
        outcome.or_else(|stop| match stop {
            Stop::Failed(finding) => {
                self.output.tentatively(|output| output.error(&finding));
                Ok(Next::Again)
            }
            wrong_call => Err(wrong_call),
        })
    }

    fn add(&mut self, stub: &Stub, key: &Key, example: &str) -> Result<Next, Stop> {
        let region = &stub.report.region;
        let file = SourceFile::read(&region.file)?;
        let is_own = |site: &Site| site.is_at(region.start) && !site.context.in_macro;
        let Some(site) = Site::all(&file).into_iter().find(is_own) else {
            let message = format!("the attribute of `{}` is not where it was", stub.name());
            self.refresh()?;
            return Err(Finding::new(message)
                .note("the file has changed, or a macro or `cfg_attr` writes the stub")
                .help(format!("add this example yourself: {example}"))
                .into());
        };
        let new = source::with_example(&file, &site, example);
        source::write_atomically(&file.path, &new)?;
        let undo = || source::write_atomically(&file.path, &file.contents());
        let survey = match self.survey.again(Task::Check, self.cargo, self.output) {
            Ok(survey) => survey,
            Err(stop) => return undo().map_err(Stop::from).and(Err(stop)),
        };
        let added = format!("`{}` to {}", example.trim_end_matches(','), stub.place());
        if !survey.compiled {
            for error in &survey.errors {
                self.output
                    .tentatively(|output| output.compiler_error(error));
            }
            if self.prompt.keeps_the_failure(self.output) {
                self.output.status("Added", &added);
                let message = format!("`{}` does not compile", shorten(&file.path));
                self.output.error(&Finding::new(message));
                return Ok(Next::Quit);
            }
            undo()?;
            self.output.status("Removed", "that example again");
            return Ok(Next::Again);
        }
        self.survey = survey;
        self.output.status("Added", &added);
        if let Some(stub) = self.find(key).filter(|stub| stub.is_settled()).cloned() {
            self.output.print(&format!("\n{}\n\n", stub.function()));
            self.output.status("Settled", &format!("`{}`", stub.name()));
        }
        Ok(Next::Again)
    }

    /// Only their examples tell namesakes apart in the lock file, so they are pinned together.
    fn pin(&mut self, stub: &Stub) -> Result<Next, Stop> {
        let file = LockFile::open(&stub.report.package)?;
        let is_beside = |other: &&Stub| other.report.package == stub.report.package;
        let package: Vec<&Stub> = self.survey.stubs.iter().filter(is_beside).collect();
        let pinned = || package.iter().filter(|other| other.is_namesake_of(stub));
        let mut entries = file.without(stub);
        for namesake in pinned() {
            let others = file.without(namesake);
            entries.retain(|entry| others.contains(entry));
        }
        entries.extend(pinned().map(|stub| stub.lock_entry()));
        file.write(&Lock::new(entries), &package)?;
        for stub in pinned() {
            let what = format!("`{}` at {}", stub.name(), stub.place());
            self.output.status("Pinned", &what);
        }
        self.refresh()?;
        Ok(Next::Stub)
    }

    fn eject(&mut self, stub: &Stub) -> Result<Next, Stop> {
        let survey = self.survey.again(Task::Eject, self.cargo, self.output)?;
        let is_same = |other: &&Stub| other.report.region == stub.report.region;
        let Some(stub) = survey
            .stubs
            .iter()
            .find(is_same)
            .filter(|_| survey.compiled)
        else {
            self.refresh()?;
            return Err(Finding::new("the source has changed meanwhile").into());
        };
        let eject = |output: &mut Output| eject::one(stub, &survey, false, self.cargo, output);
        self.output.tentatively(eject)?;
        self.refresh()?;
        Ok(Next::Stub)
    }

    fn refresh(&mut self) -> Result<(), Stop> {
        self.survey = self.survey.again(Task::Check, self.cargo, self.output)?;
        for error in &self.survey.errors {
            self.output.compiler_error(error);
        }
        Ok(())
    }

    fn keyed(&self) -> impl Iterator<Item = (Key, &Stub)> {
        let stubs = &self.survey.stubs;
        stubs.iter().enumerate().map(|(index, stub)| {
            let later = stubs[index + 1..].iter();
            let key = Key {
                file: stub.report.region.file.clone(),
                name: stub.name().to_owned(),
                later_namesakes: later.filter(|other| other.is_namesake_of(stub)).count(),
            };
            (key, stub)
        })
    }

    fn unsettled(&self) -> Vec<Key> {
        let unsettled = self.keyed().filter(|(_, stub)| !stub.is_settled());
        unsettled.map(|(key, _)| key).collect()
    }

    fn find(&self, key: &Key) -> Option<&Stub> {
        Some(self.keyed().find(|(own, _)| own == key)?.1)
    }
}
