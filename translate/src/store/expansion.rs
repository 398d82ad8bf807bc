//! What the store keeps for the macro and the editor, beside programs.

use std::fs;
use std::hash::{Hash, Hasher};

use super::Store;
use super::cache::Cache;
use super::digest::Digest;
use crate::source::Stub;

/// The place in the cache for one finished expansion.
pub struct Expansions<'a> {
    cache: &'a Cache,
    key: Digest,
}

impl Expansions<'_> {
    /// The text that was written here.
    pub fn read(&self) -> Option<String> {
        self.cache.read_text(self.key)
    }

    /// Keeps a text.
    pub fn write(&self, text: &str) {
        self.cache.write_text(self.key, text);
    }
}

impl Store {
    /// The place for the expansion of `tokens` under the lock file as it is now. There is none
    /// while `cargo unstub` is asking, since it needs more than the expansion.
    pub fn expansions(&self, tokens: &str) -> Option<Expansions<'_>> {
        let cache = self.cache.as_ref().filter(|_| self.request.is_none())?;
        let mut key = Digest::default();
        key.write(tokens.as_bytes());
        if let Some(lock) = &self.lock {
            let file = fs::metadata(lock).ok()?;
            (lock.as_os_str(), file.modified().ok()?, file.len()).hash(&mut key);
        }
        Some(Expansions { cache, key })
    }

    /// The function that the lock file shows for a stub.
    pub fn pinned_text(&self, stub: &Stub) -> Option<String> {
        let entry = self.lock_entries(stub).ok()?.into_iter().next()?;
        Some(entry.rust)
    }
}
