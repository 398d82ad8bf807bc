//! Marks in resolved code, and what they lead to.
//!
//! A path that names an item is resolved to `__unstub_7::Name`, where 7 is the item's number. Code
//! from several modules can then be put together, and spelt again for the function to be filled.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Expr;
use unstub_translate::source::tokens::{is_punct, plain, with_contents};

use super::{Code, ItemId};

const MARK: &str = "__unstub_";
const UNKNOWN: &str = "__unstub_unknown";

/// The methods of traits, each with what calls it without naming it.
const UNNAMED: [(&str, &[&str]); 19] = [
    ("fmt", &["to_string", "format", "write"]),
    ("from", &["into", "?"]),
    ("try_from", &["try_into"]),
    ("from_str", &["parse"]),
    ("from_iter", &["collect"]),
    ("default", &["unwrap_or_default"]),
    ("add", &["+"]),
    ("add_assign", &["+"]),
    ("sub", &["-"]),
    ("sub_assign", &["-"]),
    ("neg", &["-"]),
    ("mul", &["*"]),
    ("mul_assign", &["*"]),
    ("div", &["/"]),
    ("rem", &["%"]),
    ("not", &["!"]),
    ("bitor", &["|"]),
    ("bitand", &["&"]),
    ("index", &["[]"]),
];

/// What some resolved code mentions.
#[derive(Clone, Default)]
pub struct References {
    pub items: BTreeSet<ItemId>,
    /// The names of the methods that it may call. Only types could tell whose they are.
    pub methods: BTreeSet<String>,
    /// A variable in it whose value is not known.
    pub unknown: Option<Ident>,
}

pub(super) fn mark(id: ItemId, span: Span) -> Ident {
    Ident::new(&format!("{MARK}{}", id.0), span)
}

fn unmark(word: &Ident) -> Option<ItemId> {
    word.to_string()
        .strip_prefix(MARK)?
        .parse()
        .ok()
        .map(ItemId)
}

/// Stands for a variable whose value is not known.
pub fn unknown(name: &Ident) -> Expr {
    let mark = Ident::new(UNKNOWN, name.span());
    syn::parse_quote!(#mark::#name)
}

/// The item that a whole expression names.
pub fn marked_item(expr: &Expr) -> Option<ItemId> {
    match expr {
        Expr::Path(expr) if expr.path.segments.len() == 2 => unmark(&expr.path.segments[0].ident),
        Expr::Group(group) => marked_item(&group.expr),
        _ => None,
    }
}

/// The tokens with each marked name replaced by the path that `spell` gives.
pub fn respell(tokens: TokenStream, spell: &mut dyn FnMut(ItemId) -> Vec<String>) -> TokenStream {
    let mut trees = tokens.into_iter();
    let mut spelt = TokenStream::new();
    while let Some(tree) = trees.next() {
        match tree {
            TokenTree::Group(group) => {
                spelt.extend([with_contents(&group, respell(group.stream(), spell))]);
            }
            TokenTree::Ident(word) => match unmark(&word) {
                Some(id) => {
                    let span = trees.nth(2).map_or(word.span(), |name| name.span());
                    let path = spell(id);
                    let names = path.iter().map(|name| match name.strip_prefix("r#") {
                        Some(raw) => Ident::new_raw(raw, span),
                        None => Ident::new(name, span),
                    });
                    spelt.extend(quote!(#(#names)::*));
                }
                None => spelt.extend([TokenTree::Ident(word)]),
            },
            other => spelt.extend([other]),
        }
    }
    spelt
}

impl References {
    pub fn of(tokens: TokenStream) -> Self {
        let mut found = References::default();
        found.scan(tokens);
        for (method, callers) in UNNAMED {
            if callers.iter().any(|&name| found.methods.contains(name)) {
                found.methods.insert(method.to_owned());
            }
        }
        found
    }

    pub fn extend(&mut self, other: &References) {
        self.items.extend(&other.items);
        self.methods.extend(other.methods.iter().cloned());
    }

    fn scan(&mut self, tokens: TokenStream) {
        let trees = Vec::from_iter(tokens);
        for (index, tree) in trees.iter().enumerate() {
            let (before, after) = (&trees[..index], &trees[index + 1..]);
            let follows = |mark| before.last().is_some_and(|tree| is_punct(tree, mark));
            let precedes = |mark| after.first().is_some_and(|tree| is_punct(tree, mark));
            let follows_operand =
                matches!(before.last(), Some(t) if !matches!(t, TokenTree::Punct(_)));
            let name = match tree {
                TokenTree::Group(group) => {
                    self.scan(group.stream());
                    let is_index = group.delimiter() == proc_macro2::Delimiter::Bracket;
                    (is_index && follows_operand).then(|| "[]".to_owned())
                }
                TokenTree::Ident(word) => {
                    self.items.extend(unmark(word));
                    if let (true, Some(TokenTree::Ident(name))) = (word == UNKNOWN, after.get(2)) {
                        self.unknown = Some(name.clone());
                    }
                    let is_called = matches!(after, [TokenTree::Group(_), ..]) || precedes(':');
                    let is_member = match before {
                        [.., TokenTree::Ident(owner), _, _] if unmark(owner).is_some() => false,
                        [.., first, _] => is_punct(first, ':') && follows(':'),
                        _ => false,
                    };
                    (is_member || (follows('.') && is_called) || precedes('!')).then(|| plain(word))
                }
                TokenTree::Punct(punct) => match punct.as_char() {
                    '!' => (!follows_operand).then(|| "!".to_owned()),
                    '-' => Some("-".to_owned()),
                    other => follows_operand.then(|| other.to_string()),
                },
                TokenTree::Literal(_) => None,
            };
            self.methods.extend(name);
        }
    }
}

impl Code {
    /// The resolved path of an item.
    pub fn marked_path(&self, id: ItemId) -> syn::Path {
        let name = &self[id].name;
        let mark = mark(id, name.span());
        syn::parse_quote!(#mark::#name)
    }

    /// Whether code that mentions this much may call a function, going by its name.
    pub fn is_named_in(&self, id: ItemId, references: &References) -> bool {
        let entry = &self[id];
        references.items.contains(&id)
            || (entry.owner.is_some()
                && references.methods.contains(&plain(&entry.name))
                && (entry.name != "fmt" || entry.trait_name().is_none_or(|t| t == "Display")))
    }

    /// Every item that code may come to, not looking inside `opaque`. A method counts if its name
    /// and its type are both met.
    pub fn reach(&mut self, start: &References, opaque: Option<ItemId>) -> BTreeSet<ItemId> {
        let mut met = start.clone();
        let mut reached = BTreeSet::new();
        loop {
            let named = met.methods.iter().filter_map(|name| self.members.get(name));
            let methods = named.flatten().filter(|&&id| {
                !reached.contains(&id)
                    && self.is_named_in(id, &met)
                    && self.self_type(id).is_none_or(|ty| met.items.contains(&ty))
            });
            let new = BTreeSet::from_iter(met.items.difference(&reached).chain(methods).copied());
            if new.is_empty() {
                return reached;
            }
            for &id in new.iter().filter(|&&id| Some(id) != opaque) {
                met.extend(&self.resolved(id).references);
            }
            reached.extend(new);
        }
    }
}
