//! Finished expansions, kept under the exact tokens that they came from.
//!
//! Text has no spans, and a parameter's name needs its own. So in the text a `~`, which Rust has
//! no use for, goes before each token that needs more than the call site's:
//!
//! | Text | Meaning |
//! | --- | --- |
//! | `~3 name` | It has the span of the stub's token of that number. |
//! | `~"3" name` | It is ours, and errors about it point at that token. |
//! | `~3t` | It is that very token or group, as in a body that the user has written. |
//! | `~3 (..)` | It is that group of such a body, with other contents. |
//! | `~name` | It is an item's name, which no parameter may hide. |
//! | `~(..)` | There are more marks inside. |

use std::fmt::Write;

use proc_macro::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use unstub_core::Collect;
use unstub_translate::source::Access;
use unstub_translate::store::{Expansions, Store};

use super::warning;
use crate::carrier::journey::{Arrival, Goal};
use crate::carrier::wire::{Kind, position};

/// Brackets the number of an entry, in place of its hash. That changes with any edit above it.
const HASH_OF: char = '\u{1}';

/// The place in the cache for one stub's expansion.
pub struct Memo<'a> {
    arrival: &'a Arrival,
    is_keepable: bool,
    /// Whether the stub has a written body, every token of which must keep its span.
    is_written: bool,
    slot: Option<Expansions<'a>>,
}

impl<'a> Memo<'a> {
    pub fn new(arrival: &'a Arrival, store: &'a Store) -> Self {
        let key = key(arrival);
        Self {
            arrival,
            is_keepable: key.is_some(),
            is_written: !arrival.entries[0].item.to_string().ends_with(';'),
            slot: key.and_then(|key| store.expansions(&key)),
        }
    }

    /// The expansion from an earlier build.
    pub fn recall(&self) -> Option<proc_macro2::TokenStream> {
        let kept = self.slot.as_ref()?.read()?;
        let file = || self.own_tokens(0).first()?.span().local_file();
        if kept.contains(warning::MARK) && warning::must_print(file()) {
            return None;
        }
        self.restore(&kept)
    }

    /// Keeps an expansion, and returns it as a later build will have it.
    pub fn keep(&self, expansion: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
        if !self.is_keepable {
            return expansion;
        }
        let own = self.own_tokens(usize::MAX);
        let places = own.iter().map_vec(|tree| {
            let is_group = matches!(tree, TokenTree::Group(_));
            let text = if is_group && !self.is_written {
                String::new()
            } else {
                tree.to_string()
            };
            (format!("{:?}", tree.span()), text)
        });
        let mut text = String::new();
        if write(
            expansion.clone().into(),
            &places,
            (
                self.arrival.goal,
                self.is_written && self.arrival.goal != Goal::Test,
            ),
            &mut text,
        )
        .is_none()
        {
            return expansion;
        }
        for (index, entry) in self.arrival.entries.iter().enumerate() {
            let hash = entry.at.item.hash().to_string();
            text = text.replace(&hash, &format!("{HASH_OF}{index}{HASH_OF}"));
        }
        if let Some(slot) = &self.slot {
            slot.write(&text);
        }
        self.restore(&text).unwrap_or(expansion)
    }

    fn restore(&self, kept: &str) -> Option<proc_macro2::TokenStream> {
        let mut text = String::new();
        for (index, piece) in kept.split(HASH_OF).enumerate() {
            if index % 2 == 0 {
                text.push_str(piece);
            } else {
                let entry = self.arrival.entries.get(piece.parse::<usize>().ok()?)?;
                write!(text, "{}", entry.at.item.hash()).ok()?;
            }
        }
        let mut own = self.own_tokens(0);
        let mut token = |index: usize| {
            if index >= own.len() {
                own = self.own_tokens(index);
            }
            own.get(index).cloned()
        };
        Some(unmark(text.parse().ok()?, &mut token)?.into())
    }

    /// The stub's own tokens, at least up to the one of this number.
    fn own_tokens(&self, last: usize) -> Vec<TokenTree> {
        fn flatten(tokens: TokenStream, is_written: bool, all: &mut Vec<TokenTree>) {
            for tree in tokens {
                match &tree {
                    TokenTree::Group(group) => flatten(group.stream(), is_written, all),
                    TokenTree::Punct(_) if !is_written => continue,
                    _ => {}
                }
                all.push(tree);
            }
        }
        let (stub, mut all) = (&self.arrival.entries[0], Vec::new());
        for part in [&stub.item, &stub.arguments] {
            if all.len() <= last {
                flatten(part.clone().into(), self.is_written, &mut all);
            }
        }
        all
    }
}

/// All that an expansion depends on, apart from the store. Nothing in it moves with an edit
/// elsewhere in the file.
fn key(arrival: &Arrival) -> Option<String> {
    let Arrival { entries, .. } = arrival;

    let mut key = format!("{} {}", arrival.goal as u8, arrival.runtime.text());
    for (entry, &access) in entries.iter().zip(&arrival.access) {
        match entry.kind {
            // It runs as its own package has pinned it, and that file is not watched.
            Kind::Stub if access == Access::Outside => return None,
            // The file decides which pin is a stub's.
            Kind::Stub => {
                let name = TokenStream::from(entry.item.clone()).into_iter().nth(1)?;
                key.push_str(&name.span().file());
            }
            _ => {}
        }
        let is_exported = entry.at.is_exported();
        key.extend([entry.kind as u8, access as u8, is_exported as u8].map(char::from));
        for part in [&entry.owner, &entry.arguments, &entry.item] {
            if !part.is_empty() {
                key.push_str(&part.to_string());
            }
            key.push('\0');
        }
        for (path, target) in &entry.links {
            let (index, openness) = (position(entries, target)?, target.openness as u8);
            write!(key, "{path} {index} {openness} ").ok()?;
        }
    }
    Some(key)
}

/// Writes tokens as marked text, and says whether it made a mark. Some tokens have no text.
fn write(
    tokens: TokenStream,
    own: &[(String, String)],
    (goal, is_written): (Goal, bool),
    text: &mut String,
) -> Option<bool> {
    let mut is_marked = false;
    for tree in tokens {
        let mut origin = None;
        if is_written && !text.ends_with('\'') {
            let span = format!("{:?}", tree.span());
            origin = own.iter().position(|own| own.0 == span);
            let mut alike =
                (origin.unwrap_or(own.len())..own.len()).filter(|&at| own[at].0 == span);
            if let Some(at) = alike.find(|&at| own[at].1 == tree.to_string()) {
                is_marked = true;
                write!(text, "~{at}t ").ok()?;
                continue;
            }
        }
        let word = match &tree {
            TokenTree::Punct(punct) => {
                text.push(punct.as_char());
                text.extend((punct.spacing() == Spacing::Alone).then_some(' '));
                continue;
            }
            TokenTree::Group(group) => {
                let [open, close] = match group.delimiter() {
                    Delimiter::Parenthesis => ['(', ')'],
                    Delimiter::Bracket => ['[', ']'],
                    Delimiter::Brace => ['{', '}'],
                    Delimiter::None => return None,
                };
                let mut inner = String::new();
                let has_marks = write(group.stream(), own, (goal, is_written), &mut inner)?;
                is_marked |= has_marks || origin.is_some();
                match origin {
                    Some(at) => write!(text, "~{at} ").ok()?,
                    None => text.extend(has_marks.then_some('~')),
                }
                write!(text, "{open}{inner}{close}").ok()?;
                continue;
            }
            word => word.to_string(),
        };
        if word.starts_with('$') {
            return None;
        }
        let span = format!("{:?}", tree.span());
        let same = own.iter().position(|own| own.0 == span && own.1 == word);
        let place = same.or_else(|| own.iter().position(|own| own.0 == span));
        // A test is made of the user's tokens, passed off as ours.
        let bytes = |span: &str| span.split_once(' ').map(|parts| parts.1.to_owned());
        let is_there = |own: &(String, String)| goal == Goal::Test && bytes(&own.0) == bytes(&span);
        let place = match place {
            Some(place) => Some(format!("{place} ")),
            None => own
                .iter()
                .position(is_there)
                .map(|place| format!("\"{place}\" ")),
        };
        let is_lifetime = text.ends_with('\'');
        let may_be_hidden = word.starts_with(char::is_lowercase)
            && span != format!("{:?}", Span::call_site())
            && own.iter().any(|own| own.1 == word);
        if !is_lifetime && !word.starts_with('-') && (place.is_some() || may_be_hidden) {
            is_marked = true;
            text.push('~');
            text.push_str(&place.unwrap_or_default());
        }
        write!(text, "{word} ").ok()?;
    }
    Some(is_marked)
}

fn unmark(
    tokens: TokenStream,
    token: &mut dyn FnMut(usize) -> Option<TokenTree>,
) -> Option<TokenStream> {
    let (mut trees, mut restored) = (tokens.into_iter(), Vec::new());
    while let Some(mut tree) = trees.next() {
        if matches!(&tree, TokenTree::Punct(mark) if *mark == '~') {
            tree = trees.next()?;
            let mut span = None;
            if let TokenTree::Literal(number) = &tree {
                let number = number.to_string();
                let own = token(number.trim_matches(['"', 't']).parse().ok()?)?;
                if number.ends_with('t') {
                    restored.push(own);
                    continue;
                }
                let is_ours = number.ends_with('"');
                span = Some(if is_ours {
                    Span::mixed_site().located_at(own.span())
                } else {
                    own.span()
                });
                tree = trees.next()?;
            }
            match &tree {
                TokenTree::Group(group) => {
                    tree = Group::new(group.delimiter(), unmark(group.stream(), token)?).into()
                }
                _ => span = span.or(Some(Span::mixed_site())),
            }
            span.into_iter().for_each(|span| tree.set_span(span));
        }
        restored.push(tree);
    }
    Some(TokenStream::from_iter(restored))
}
