//! The store's dealings with one problem.

use std::hash::Hash;

use unstub_core::{Judge, Library, Options, Problem, Program, verify};
use unstub_print::model::Model;
use unstub_print::stored::{self, Codec};

use super::digest::Digest;
use super::growth::{self, Gain};
use super::lock::{LockEntry, LockError};
use super::{Origin, Region, Store, Task, identity, outcome};
use crate::diagnostic::Diagnostic;
use crate::report::Conclusion;
use crate::source::{Access, DefId, Source};

/// Finds the program of one problem wherever it is kept, and never takes one on trust.
pub struct Slot<'a> {
    store: &'a Store,
    problem: &'a Problem,
    model: &'a Model,
    judge: &'a dyn Judge,
    /// Stands for everything that the search and its judge can see.
    key: Digest,
}

/// A stub's entry in `unstub.lock`, measured against today's problem.
pub struct Pin {
    /// The entry.
    pub entry: LockEntry,
    /// Its program, if that still fits, and the library with the types that it adds. The search
    /// must not see those: it would find other programs than it does without a pin.
    pub fit: Option<(Program, Library)>,
    /// What the stub's types have gained since.
    pub gains: Vec<Gain>,
}

impl Pin {
    /// Whether it passed `strict` with the stub and definitions that `source` has.
    pub fn passed_strict(&self, source: &Source) -> bool {
        let is_current = |inputs: &String| identity::inputs(source, &self.entry.program) == *inputs;
        self.entry.strict.as_ref().is_some_and(is_current)
    }
}

impl<'a> Slot<'a> {
    /// The slot for a problem. `library` must be as lowering left it.
    pub fn new(
        store: &'a Store,
        library: &Library,
        problem: &'a Problem,
        model: &'a Model,
        judge: &'a dyn Judge,
    ) -> Self {
        let mut key = Digest::default();
        if store.cache.is_some() {
            (library, problem, unnumbered(model)).hash(&mut key);
        }
        Slot {
            store,
            problem,
            model,
            judge,
            key,
        }
    }

    /// What the lock file pins for the stub `id`. An entry that fits comes before one that does not.
    ///
    /// # Errors
    /// If the lock file cannot be used.
    pub fn pin(
        &self,
        library: &Library,
        source: &Source,
        id: DefId,
    ) -> Result<Option<Pin>, Diagnostic> {
        let stub = source.stub_at(id);
        // A stub of another crate runs as its own package has pinned it.
        let theirs = (source[id].access == Access::Outside && stub.options.pins.is_none())
            .then(|| Store::for_file(&Region::of_compiler_span(stub.head.sig.ident.span()).file));
        let store = theirs.as_ref().unwrap_or(self.store);
        let mut unfit = None;
        for entry in store.lock_entries(stub)? {
            if !stored::is_well_formed(&entry.program) && self.store.task() != Some(Task::Lock) {
                let fault = format!("the program of `{}` is damaged", entry.name);
                return Err(store.lock_error(stub, &LockError::Malformed(fault)));
            }
            let mut trial = library.clone();
            let program = self.codec(library).read(&mut trial.types, &entry.program);
            let program = program.filter(|program| self.fits(&mut trial, program));
            let pin = Pin {
                gains: growth::gains(&entry, self.model, stub),
                fit: program.map(|program| (program, trial)),
                entry,
            };
            if pin.fit.is_some() {
                return Ok(Some(pin));
            }
            let file = &pin.entry.file;
            if (*file == store.file_of(stub) || !store.package.join(file).exists())
                && !identity::is_of_namesake(&pin.entry, stub)
            {
                unfit.get_or_insert(pin);
            }
        }
        Ok(unfit)
    }

    /// The variants and fields that an entry must list for the stub.
    pub fn outlines(&self) -> Vec<String> {
        growth::outlines(self.model)
    }

    /// What `search` concludes, or did before. A program from the cache has been verified.
    /// `settings` are what the conclusion depends on besides the problem.
    pub fn conclude(
        &self,
        library: &mut Library,
        settings: (Options, Option<&Program>),
        search: &dyn Fn(&mut Library) -> Conclusion,
    ) -> (Conclusion, Origin) {
        let Some(cache) = &self.store.cache else {
            return (search(library), Origin::Search);
        };
        let mut key = self.key;
        settings.hash(&mut key);
        let codec = self.codec(library);
        if let Some(record) = cache.read(key)
            && let Some(outcome) = outcome::from_record(&record, &codec, &mut library.types)
            && outcome
                .result
                .iter()
                .all(|program| self.fits(library, program))
        {
            return (outcome, Origin::Cache);
        }
        let outcome = search(library);
        if let Some(record) = outcome::to_record(&outcome, &codec, &mut library.types) {
            cache.write(key, &record);
        }
        (outcome, Origin::Search)
    }

    /// A program as the store writes it.
    pub fn text(&self, library: &mut Library, program: &Program) -> Option<String> {
        self.codec(library).write(&mut library.types, program)
    }

    fn fits(&self, library: &mut Library, program: &Program) -> bool {
        verify(library, self.problem, program).is_ok()
            && self.judge.surcharge(library, program).is_some()
    }

    fn codec(&self, library: &Library) -> Codec<'a> {
        Codec::new(&library.types, self.problem, self.model)
    }
}

/// Definitions are renumbered when an `impl` gains a method, which is no change to the problem.
fn unnumbered(model: &Model) -> Model {
    let mut model = model.clone();
    for adt in &mut model.adts {
        adt.definition = adt.definition.and(Some(DefId::STUB));
    }
    for component in &mut model.components {
        component.definition = DefId::STUB;
    }
    model
}
