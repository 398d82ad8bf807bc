//! The common start of the two stages that run once a stub's entries are gathered.

use proc_macro2::TokenStream;
use syn::Signature;
use unstub_core::Collect;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::source::mentions::Mention;

use crate::carrier::Runtime;
use crate::carrier::probe::probe;
use crate::carrier::read::Gathered;
use crate::carrier::wire::{Pointer, Reader};

/// What a stage is given.
pub struct Input {
    pub runtime: Runtime,
    pub signature: Signature,
    entries: TokenStream,
    /// One for each doubtful struct, if they have been asked about.
    answers: Vec<Option<Pointer>>,
    whole: TokenStream,
}

/// How far a stage can get.
pub enum Progress {
    Ready(Gathered),
    /// These tokens call the stage again, with answers about the privacy of fields.
    Asking(TokenStream),
    /// There is nothing to work on, or an error has been reported elsewhere.
    Broken,
}

impl Input {
    pub fn read(whole: TokenStream) -> Self {
        let mut reader = Reader::new(whole.clone());
        Self {
            runtime: reader.runtime(),
            signature: syn::parse2(reader.tokens()).expect("the first stage has parsed it"),
            entries: reader.tokens(),
            answers: reader.all(Pointer::read),
            whole,
        }
    }

    pub fn resume(&self, stage: &str) -> Result<Progress, Diagnostic> {
        let Some(mut gathered) = Gathered::read(self.entries.clone(), self.signature.clone())?
        else {
            return Ok(Progress::Broken);
        };
        let doubtful = gathered.doubtful_structs();
        if self.answers.len() < doubtful.len() {
            let homes = doubtful
                .iter()
                .map_vec(|&id| Mention::generated(gathered.id(id).home()));
            let probes = probe(
                &self.runtime,
                &homes,
                &self.runtime.private(stage),
                &self.whole,
            );
            return Ok(Progress::Asking(probes));
        }
        for (id, _) in doubtful
            .into_iter()
            .zip(&self.answers)
            .filter(|(_, home)| home.is_some())
        {
            gathered.source.grant_access(id);
        }
        Ok(Progress::Ready(gathered))
    }
}
