//! Marks in resolved code, and what they lead to.
//!
//! A path that names an item is resolved to `__unstub_7::Name`, where 7 is the item's number. Code
//! from several modules can then be put together, and spelt again for the function to be filled.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Expr;
use unstub_translate::source::tokens::{is_punct, plain, with_contents};

use super::{Code, ItemId, last_name};

const MARK: &str = "__unstub_";
const UNKNOWN: &str = "__unstub_unknown";

/// The methods of traits, each with what calls it without naming it.
const UNNAMED: [(&str, &[&str]); 19] = [
    ("fmt", &["to_string", "{}"]),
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
    /// The names of the methods that it may call, each with what is written of whose it is.
    methods: BTreeMap<String, BTreeSet<Owner>>,
    /// A variable in it whose value is not known.
    pub unknown: Option<Ident>,
}

/// What a call shows of a method's `impl`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Owner {
    /// Only types could tell.
    Any,
    Item(ItemId),
    /// A trait, or a type from elsewhere.
    Named(String),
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
            if callers.iter().any(|&name| found.methods.contains_key(name)) {
                found.add(method.to_owned(), Owner::Any);
            }
        }
        found
    }

    pub fn extend(&mut self, other: &References) {
        self.items.extend(&other.items);
        for (name, owners) in &other.methods {
            let known = self.methods.entry(name.clone()).or_default();
            known.extend(owners.iter().cloned());
        }
    }

    fn add(&mut self, method: String, owner: Owner) {
        self.methods.entry(method).or_default().insert(owner);
    }

    fn scan(&mut self, tokens: TokenStream) {
        let trees = Vec::from_iter(tokens);
        for (index, tree) in trees.iter().enumerate() {
            let (before, after) = (&trees[..index], &trees[index + 1..]);
            let follows_operand =
                matches!(before.last(), Some(t) if !matches!(t, TokenTree::Punct(_)));
            let operator = match tree {
                TokenTree::Group(group) => {
                    self.scan(group.stream());
                    let is_index = group.delimiter() == proc_macro2::Delimiter::Bracket;
                    (is_index && follows_operand).then(|| "[]".to_owned())
                }
                TokenTree::Ident(word) => {
                    self.scan_word(before, word, after);
                    None
                }
                TokenTree::Punct(punct) => match punct.as_char() {
                    '!' => (!follows_operand).then(|| "!".to_owned()),
                    '-' => Some("-".to_owned()),
                    other => follows_operand.then(|| other.to_string()),
                },
                TokenTree::Literal(_) => None,
            };
            operator
                .into_iter()
                .for_each(|name| self.add(name, Owner::Any));
        }
    }

    fn scan_word(&mut self, before: &[TokenTree], word: &Ident, after: &[TokenTree]) {
        use TokenTree::{Group, Ident};
        self.items.extend(unmark(word));
        if let (true, Some(Ident(name))) = (word == UNKNOWN, after.get(2)) {
            self.unknown = Some(name.clone());
        }
        if let [bang, Group(arguments), ..] = after
            && is_punct(bang, '!')
            && ["format", "write", "writeln"]
                .iter()
                .any(|name| word == name)
            && displays(arguments.stream())
        {
            self.add("{}".into(), Owner::Any);
        }
        let is_called =
            matches!(after, [next, ..] if matches!(next, Group(_)) || is_punct(next, ':'));
        let owner = match before {
            [.., dot] if is_punct(dot, '.') && is_called => Owner::Any,
            [rest @ .., first, last] if is_punct(first, ':') && is_punct(last, ':') => match rest {
                [.., Ident(mark)] if unmark(mark).is_some() => return,
                [.., Ident(mark), _, _, _] if unmark(mark).is_some() => {
                    unmark(mark).map_or(Owner::Any, Owner::Item)
                }
                // A short name is taken for a type parameter.
                [.., Ident(owner)] if owner != "Self" && plain(owner).len() > 1 => {
                    Owner::Named(plain(owner))
                }
                _ => Owner::Any,
            },
            _ => return,
        };
        // A derived `default` calls those of its fields.
        self.add(
            plain(word),
            if word == "default" { Owner::Any } else { owner },
        );
    }
}

/// Whether the template among a macro's arguments has a place that `Display` fills.
fn displays(arguments: TokenStream) -> bool {
    let mut literals = arguments
        .into_iter()
        .filter(|tree| matches!(tree, TokenTree::Literal(_)));
    let template = literals
        .next()
        .map(|text| text.to_string())
        .unwrap_or_default();
    let is_plain = |place: &str| {
        let options = place
            .split('}')
            .next()
            .and_then(|inner| inner.split_once(':'));
        options.is_none_or(|(_, options)| !options.ends_with(['?', 'b', 'o', 'x', 'X', 'e', 'p']))
    };
    template.replace("{{", "").split('{').skip(1).any(is_plain)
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
        let (Some(block), trait_name) = (&entry.owner, entry.trait_name()) else {
            return references.items.contains(&id);
        };
        let is_its = |owner: &Owner| match (owner, &*block.self_ty) {
            (Owner::Item(ty), _) => self
                .self_type(id)
                .is_none_or(|own| Some(own) == self.unaliased(*ty, 0)),
            (Owner::Named(name), syn::Type::Path(ty)) => {
                let own = last_name(&ty.path);
                let is_blanket = block.generics.type_params().any(|p| p.ident == own);
                is_blanket || own == *name || trait_name.as_ref() == Some(name)
            }
            _ => true,
        };
        let mut owners = references
            .methods
            .get(&plain(&entry.name))
            .into_iter()
            .flatten();
        let is_other_format =
            entry.name == "fmt" && trait_name.as_ref().is_some_and(|t| t != "Display");
        references.items.contains(&id) || (!is_other_format && owners.any(is_its))
    }

    /// Every item that code may come to, not looking inside `opaque`. A method counts if its name
    /// and its type are both met.
    pub fn reach(&mut self, start: &References, opaque: Option<ItemId>) -> BTreeSet<ItemId> {
        let mut met = start.clone();
        let mut reached = BTreeSet::new();
        loop {
            let named = met.methods.keys().filter_map(|name| self.members.get(name));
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
