//! Brings all the entries that a stub reaches to its body, or to its test.
//!
//! A stage that lacks something expands to code that asks for it, and that calls the stage again
//! with the answer. Most stubs need one such round, or none.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use unstub_core::Collect;
use unstub_translate::source::Access;
use unstub_translate::source::mentions::{Mention, Mentions, is_capitalized};

use super::probe::{Probe, is_hidden_by_probe, standing};
use super::publish::Publication;
use super::read::parse;
use super::wire::{Entry, Kind, Pointer, Reader, missing, number, position};
use super::{Runtime, chain, gather, lex};
use crate::page::{File, Standing};

/// The stage that a journey leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Body,
    Test,
}

/// Everything that a stub reaches.
pub struct Arrival {
    pub runtime: Runtime,
    pub goal: Goal,
    /// The stub's comes first. In a body it has the user's own tokens, hygiene and all.
    pub entries: Vec<Entry>,
    /// What the stub may see of each.
    pub access: Vec<Access>,
}

/// What the answers that a stage is given are about.
#[derive(Clone, Copy)]
enum Question {
    /// Each is what a path in some entry names.
    Links,
    /// Each is an entry, or a pointer to one.
    Items,
    /// The one is a group of entries.
    Gathered,
    /// Each says whether the stub stands in the module of a struct.
    Homes,
}

struct Journey {
    runtime: Runtime,
    goal: Goal,
    entries: Vec<Entry>,
    /// How many of the entries are known to have all their links.
    linked: usize,
}

/// The code that sets out from a stub's body.
pub fn to_body(runtime: &Runtime, stub: &Publication) -> TokenStream {
    let (at, probe) = (&stub.entry.at, &stub.probe);
    let journey = Journey {
        runtime: runtime.clone(),
        goal: Goal::Body,
        entries: vec![stub.entry.clone()],
        linked: usize::from(at.is_exported()),
    };
    if !at.is_exported() {
        journey.call(&[])
    } else if probe.hides_names || !stub.used_methods.is_empty() {
        journey.fetch(&[at])
    } else {
        journey.ask_links(0, probe, &stub.detours.iter().map_vec(Option::is_some))
    }
}

/// The code that sets out from a stub's test. It comes to nothing if it cannot see `home`.
pub fn to_test(runtime: &Runtime, home: Ident) -> TokenStream {
    let journey = Journey {
        runtime: runtime.clone(),
        goal: Goal::Test,
        entries: Vec::new(),
        linked: 0,
    };
    let [last, state] = journey.return_with(Question::Items);
    Probe::of_generated(runtime, "stub", vec![home]).ask(&last, &state)
}

/// Takes in the answers. If more is needed, the error is the code that asks for it.
pub fn resume(input: TokenStream, goal: Goal) -> Result<Arrival, TokenStream> {
    use Question::{Gathered, Homes, Items, Links};
    let mut input = Reader::new(input);
    let mut journey = Journey {
        runtime: input.runtime(),
        goal,
        entries: input.group().entries(),
        linked: input.number(),
    };
    match input.choice(&[Links, Items, Gathered, Homes]) {
        Links => {
            let (index, mut keys) = (input.number(), input.group());
            while !keys.is_empty() {
                let (key, has_detour) = (keys.text(), keys.number() == 1);
                match journey.take_answer(&mut input) {
                    Some(target) => journey.entries[index].links.push((key, target)),
                    // The stub's published entry has taken it.
                    None if has_detour => return Err(journey.fetch(&[&journey.entries[0].at])),
                    None => {}
                }
            }
        }
        Items => {
            while !input.is_empty() {
                let target = journey.take_answer(&mut input);
                if journey.entries.is_empty() {
                    return Err(target.map_or_else(TokenStream::new, |at| journey.fetch(&[&at])));
                }
            }
        }
        Gathered => {
            for entry in input.group().entries() {
                match position(&journey.entries, &entry.at) {
                    Some(index) => journey.entries[index].links = entry.links,
                    None => journey.entries.push(entry),
                }
            }
        }
        Homes => return Ok(journey.arrive(&mut input)),
    }
    match journey.next_question() {
        Some(code) => Err(code),
        None => Ok(journey.arrive(&mut input)),
    }
}

impl Journey {
    /// Reads where an item is, and keeps its entry if that came along.
    fn take_answer(&mut self, input: &mut Reader) -> Option<Pointer> {
        let (target, rest) = Pointer::read(input)?;
        if !rest.is_empty() && position(&self.entries, &target).is_none() {
            self.entries.push(Entry::read_rest(target.clone(), rest));
        }
        Some(target)
    }

    fn next_question(&mut self) -> Option<TokenStream> {
        while let Some(entry) = self.entries.get(self.linked) {
            self.linked += 1;
            if !entry.at.is_exported() {
                return Some(self.link_from_stub(self.linked - 1));
            }
        }
        let wanted = missing(&self.entries);
        if let Some(near) = wanted.iter().find(|target| !target.is_exported()) {
            let name = near.item.entry();
            return Some(self.call(&[quote!(#name)]));
        }
        if !wanted.is_empty() {
            return Some(self.fetch(&wanted));
        }
        let doubtful = self.entries.iter().filter(|entry| self.is_doubtful(entry));
        let homes = doubtful.map_vec(|entry| entry.at.item.home());
        (!homes.is_empty()).then(|| {
            let [last, state] = self.return_with(Question::Homes);
            Probe::of_generated(&self.runtime, "home", homes).ask(&last, &state)
        })
    }

    /// Whether the stub sees an entry's private fields only if it stands in its module.
    fn is_doubtful(&self, entry: &Entry) -> bool {
        entry.kind == Kind::Guarded && !self.is_foreign(entry)
    }

    fn is_foreign(&self, entry: &Entry) -> bool {
        entry.at.item.krate() != self.entries[0].at.item.krate()
    }

    fn arrive(self, homes: &mut Reader) -> Arrival {
        let access = self.entries.iter().map_vec(|entry| {
            if self.is_foreign(entry) {
                Access::Outside
            } else if self.is_doubtful(entry) && Pointer::read(homes).is_none() {
                Access::Crate
            } else {
                Access::Module
            }
        });
        Arrival {
            runtime: self.runtime,
            goal: self.goal,
            entries: self.entries,
            access,
        }
    }

    /// Looks up here what an entry that could not be exported mentions. The stub's body will
    /// stand inside the probe, so what would hide a name that it needs is left out.
    fn link_from_stub(&self, index: usize) -> TokenStream {
        let item = |index: usize| {
            let mut entry = self.entries[index].clone();
            entry.undisguise();
            parse(&entry).ok()
        };
        let (Some(stub), Some(item)) = (item(0), item(index)) else {
            return self.call(&[]);
        };
        let file = File::of(stub.name().span(), &stub.name().to_string());
        let (page, links) = (file.page(), &self.entries[index].links);
        let mut mentions = Mentions::of(&item).list;
        mentions.retain(|mention: &Mention| {
            let is_harmless = mention.is_type || !is_capitalized(&mention.key);
            links.iter().all(|(key, _)| *key != mention.key)
                && match (&mention.segments[..], standing(&page, &mention.key)) {
                    ([_], Standing::Hiding(_) | Standing::Contested(_) | Standing::Mirrored) => {
                        true
                    }
                    ([_], _) if is_hidden_by_probe(mention) => false,
                    ([_], standing) => is_harmless || standing == Standing::Present,
                    ([first, ..], _) if index > 0 => first == "crate",
                    (path, _) => self.goal == Goal::Body || path[0] != "super",
                }
        });
        for mention in mentions.iter_mut().filter(|_| index > 0) {
            // Its being written there does not mean that it exists here.
            mention.written = None;
        }
        self.ask_links(
            index,
            &Probe::new(&self.runtime, &page, &format!("{index}_"), mentions),
            &[],
        )
    }

    fn ask_links(&self, index: usize, probe: &Probe, detours: &[bool]) -> TokenStream {
        let [last, mut state] = self.return_with(Question::Links);
        let mut keys = format!("{index} {{");
        for (at, mention) in probe.asked.iter().enumerate() {
            keys += &format!(
                "{:?} {} ",
                mention.key,
                u8::from(detours.get(at) == Some(&true))
            );
        }
        state.extend(lex(&(keys + "}")));
        probe.ask(&last, &state)
    }

    fn call(&self, entries: &[TokenStream]) -> TokenStream {
        let [last, state] = self.return_with(Question::Items);
        chain(entries, &last, &state)
    }

    fn fetch(&self, wanted: &[&Pointer]) -> TokenStream {
        let stub = &self.entries.first().map_or(wanted[0], |own| &own.at).item;
        let module = stub.name(&format!("gathers_{}", self.entries.len()));
        let [last, state] = self.return_with(Question::Gathered);
        gather::fetch(&self.runtime, &module, stub, wanted, [&last, &state])
    }

    /// The macro that takes the answers, and the state to give it first.
    fn return_with(&self, question: Question) -> [TokenStream; 2] {
        let (runtime, entries) = (&self.runtime, &self.entries);
        let [linked, question] = [self.linked as u64, question as u64].map(number);
        let stage = match self.goal {
            Goal::Body => "body",
            Goal::Test => "examples",
        };
        let state = quote!({#runtime} { #(#entries)* } #linked #question);
        [runtime.private(stage), state]
    }
}
