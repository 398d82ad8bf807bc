//! The store's dealings with one problem.

use std::hash::Hash;

use unstub_core::{Judge, Library, Options, Problem, Program, verify};
use unstub_print::model::Model;
use unstub_print::stored::{self, Codec};

use super::digest::Digest;
use super::lock::LockError;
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

/// A program from `unstub.lock` that fits today's problem.
pub struct Locked {
    /// The program.
    pub program: Program,
    /// Its text, and the inputs with which it passed the `strict` analysis.
    strict: Option<(String, String)>,
}

impl Locked {
    /// Whether it passed the `strict` analysis with the stub and definitions that `source` has.
    pub fn passed_strict(&self, source: &Source) -> bool {
        let is_current =
            |(text, inputs): &(String, String)| identity::inputs(source, text) == *inputs;
        self.strict.as_ref().is_some_and(is_current)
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

    /// The program that the lock file pins for the stub `id`, if it pins one that still fits.
    ///
    /// # Errors
    /// If the lock file cannot be used.
    pub fn locked(
        &self,
        library: &mut Library,
        source: &Source,
        id: DefId,
    ) -> Result<Option<Locked>, Diagnostic> {
        let stub = source.stub_at(id);
        // A stub of another crate runs as its own package has pinned it.
        let theirs = (source[id].access == Access::Outside)
            .then(|| Store::for_file(&Region::of_compiler_span(stub.head.sig.ident.span()).file));
        let store = theirs.as_ref().unwrap_or(self.store);
        for entry in store.lock_entries(stub)? {
            if !stored::is_well_formed(&entry.program) && self.store.task() != Some(Task::Lock) {
                let fault = format!("the program of `{}` is damaged", entry.name);
                return Err(store.lock_error(stub, &LockError::Malformed(fault)));
            }
            // One that does not fit must leave nothing behind that the search could notice.
            let mut trial = library.clone();
            let program = self.codec(library).read(&mut trial.types, &entry.program);
            if let Some(program) = program.filter(|program| self.fits(&mut trial, program)) {
                *library = trial;
                let strict = entry.strict.map(|inputs| (entry.program, inputs));
                return Ok(Some(Locked { program, strict }));
            }
        }
        Ok(None)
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
