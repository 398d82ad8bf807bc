//! Keeps programs between builds: in a cache under cargo's target directory, and in `unstub.lock`.
//!
//! The cache is keyed by the whole problem, so it gives only what a search would. The lock file is
//! keyed by the stub's name, so its program stays for as long as it fits. This module also carries
//! reports from the macro to `cargo unstub`.

mod cache;
mod digest;
mod expansion;
#[cfg(feature = "file")]
mod finding;
mod growth;
mod identity;
mod lock;
mod outcome;
mod record;
mod region;
mod report;
mod slot;

use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use proc_macro2::TokenStream;
use quote::quote;
use unstub_core::Collect;

pub use cache::Cache;
pub use expansion::Expansions;
#[cfg(feature = "file")]
pub use finding::Finding;
pub use growth::Gain;
pub use lock::{LOCK_FILE, Lock, LockEntry, LockError};
pub use region::{Position, Region};
pub use report::{Origin, REPORT_VARIABLE, Report, Request, Task};
pub use slot::{Pin, Slot};

use self::digest::Digest;
use self::record::Record;
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Stub};

/// Set to `off`, it makes unstub search afresh, whatever the cache and the lock file hold.
const CACHE_VARIABLE: &str = "UNSTUB_CACHE";

/// Where programs are kept. The default keeps none.
#[derive(Clone, Debug, Default)]
pub struct Store {
    cache: Option<Cache>,
    /// The folder of `Cargo.toml`.
    package: PathBuf,
    /// The lock file, if there is one and it is to be used.
    lock: Option<PathBuf>,
    /// The file of every stub, or `None` inside the compiler, whose spans know their files.
    file: Option<PathBuf>,
    request: Option<Request>,
}

impl Store {
    /// The store of the build that this macro runs in.
    pub fn of_build() -> Self {
        let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
        let request = env::var(REPORT_VARIABLE).ok();
        Store {
            cache: Cache::in_target_directory().filter(|_| is_on()),
            lock: package.as_deref().and_then(lock_in),
            package: package.unwrap_or_default(),
            file: None,
            request: request.as_deref().and_then(Request::decode),
        }
    }

    /// The store for the stubs of one file, read outside the compiler: the lock file of the
    /// package that the file is in, and no cache.
    pub fn for_file(file: &Path) -> Self {
        let file = std::path::absolute(file).unwrap_or_else(|_| file.into());
        // What `..` leads out of is not around the file.
        let climb = file.ancestors().find(|folder| folder.ends_with(".."));
        let direct = |climb: &Path| {
            Some(
                climb
                    .canonicalize()
                    .ok()?
                    .join(file.strip_prefix(climb).ok()?),
            )
        };
        let file = climb.and_then(direct).unwrap_or(file);
        let mut folders = file.ancestors().skip(1);
        let package = folders.find(|folder| folder.join("Cargo.toml").is_file());
        Store {
            lock: package.and_then(lock_in),
            package: package.map(Path::to_owned).unwrap_or_default(),
            file: Some(file),
            ..Store::default()
        }
    }

    /// This store with another cache.
    #[must_use]
    pub fn with_cache(self, cache: Cache) -> Self {
        let cache = Some(cache);
        Store { cache, ..self }
    }

    /// What `cargo unstub` wants to know, if it is what started this build.
    pub fn task(&self) -> Option<Task> {
        self.request.as_ref().map(|request| request.task)
    }

    /// A statement that makes cargo compile the crate again when what the store reads has changed.
    pub fn tracking(&self) -> TokenStream {
        let lock = self.lock.as_deref().and_then(Path::to_str).into_iter();
        quote! {
            if false {
                let _ = ::core::option_env!(#CACHE_VARIABLE);
                let _ = ::core::option_env!(#REPORT_VARIABLE);
                #(let _ = ::core::include_bytes!(#lock);)*
            }
        }
    }

    /// The part of a report that says which stub it is about, and what the lock file needs.
    pub fn start_report(&self, source: &Source, program: String, passed_strict: bool) -> Report {
        let stub = source.stub();
        let signature = &stub.head.sig;
        Report {
            region: Region::of_compiler_span(signature.ident.span()),
            package: self.package.clone(),
            entry: LockEntry {
                file: self.file_of(stub),
                name: identity::name(stub),
                rust: String::new(),
                examples: identity::examples(stub),
                strict: passed_strict.then(|| identity::inputs(source, &program)),
                program,
                types: Vec::new(),
            },
            signature: quote!(#signature).to_string(),
            ..Report::default()
        }
    }

    /// Hands a report to `cargo unstub`.
    ///
    /// # Errors
    /// If it cannot be written.
    pub fn send(&self, report: &Report) -> io::Result<()> {
        let mut folders = self.request.iter().map(|request| &request.folder);
        folders.try_for_each(|folder| report.send(folder))
    }

    /// A lock file of only the stub's entries, for [`Options::pins`](crate::source::Options::pins).
    pub fn pins_of(&self, stub: &Stub) -> String {
        Lock::new(self.lock_entries(stub).unwrap_or_default()).to_string()
    }

    fn lock_entries(&self, stub: &Stub) -> Result<Vec<LockEntry>, Diagnostic> {
        if let Some(pins) = &stub.options.pins {
            let lock = Lock::parse(pins.as_bytes()).unwrap_or_default();
            return Ok(lock.entries().to_vec());
        }
        let Some(path) = &self.lock else {
            return Ok(Vec::new());
        };
        let (name, file) = (identity::name(stub), self.file_of(stub));
        let lock = self
            .read_lock(path, &name)
            .map_err(|error| self.lock_error(stub, &error))?;
        let entries = lock.candidates(&name, &file, &|| identity::examples(stub));
        Ok(entries.into_iter().cloned().collect_vec())
    }

    /// At least the entries of one name. To parse the whole file for every stub would take
    /// quadratic time, so the cache notes that it was well formed when it last changed.
    fn read_lock(&self, path: &Path, name: &str) -> Result<Lock, LockError> {
        let modified = fs::metadata(path).and_then(|file| file.modified()).ok();
        let bytes = fs::read(path).map_err(|error| LockError::Malformed(error.to_string()))?;
        if self.task() == Some(Task::Lock) {
            return Lock::salvage(&bytes);
        }
        let (Some(cache), Some(modified)) = (&self.cache, modified) else {
            return Lock::parse(&bytes);
        };
        let mut key = Digest::default();
        (path, modified, bytes.len()).hash(&mut key);
        if let Some(lock) = cache.read(key).and_then(|_| Lock::parse_only(name, &bytes)) {
            return Ok(lock);
        }
        let lock = Lock::parse(&bytes)?;
        cache.write(key, &Record::new("well formed"));
        Ok(lock)
    }

    fn lock_error(&self, stub: &Stub, error: &LockError) -> Diagnostic {
        let message = format!("`{}` {error}", self.package.join(LOCK_FILE).display());
        Diagnostic::at(&stub.head.sig.ident, message).help(error.cure())
    }

    fn file_of(&self, stub: &Stub) -> String {
        let compiled = || Region::of_compiler_span(stub.head.sig.ident.span()).file;
        identity::file(&self.file.clone().unwrap_or_else(compiled), &self.package)
    }
}

fn is_on() -> bool {
    !env::var(CACHE_VARIABLE).is_ok_and(|value| value.eq_ignore_ascii_case("off"))
}

fn lock_in(package: &Path) -> Option<PathBuf> {
    Some(package.join(LOCK_FILE)).filter(|path| is_on() && path.is_file())
}
