//! Finds the stubs and the derives of a file.
//!
//! This reads tokens and not syntax, so it finds stubs in any item, `fn f();` included.

use std::ops::Range;

use proc_macro2::{Group, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use unstub_translate::store::Position;

use super::site::{Context, Owner, Site};
use super::tokens::{braces, contents, extent, is_punct, is_word};
use super::{SourceFile, start_of};

/// No stub is looked for under more brackets than this, which keeps the stack small.
const DEEPEST: usize = 64;

impl Site {
    /// The stubs of a file, in order. A file that does not lex has none.
    pub fn all(file: &SourceFile) -> Vec<Site> {
        Scanner::default().run(file).sites
    }

    /// The function whose name starts at `position`, marked or not. Its attribute may be empty.
    pub fn of_function(file: &SourceFile, position: Position) -> Option<Site> {
        let scanner = Scanner {
            unmarked: Some(position),
            ..Scanner::default()
        };
        let mut sites = scanner.run(file).sites.into_iter();
        sites.find(|site| site.is_at(position))
    }
}

/// What the type whose name starts at `position` derives.
pub fn derives_of(file: &SourceFile, position: Position) -> Vec<String> {
    let mut types = Scanner::default().run(file).derives.into_iter();
    let found = types.find(|(name, _)| *name == position);
    found.map(|(_, derives)| derives).unwrap_or_default()
}

#[derive(Default)]
struct Scanner {
    /// Where the name is of a function that counts as a stub without being marked.
    unmarked: Option<Position>,
    modules: Vec<String>,
    sites: Vec<Site>,
    /// Where each enum or struct is named, and the words in its `#[derive(..)]` lists.
    derives: Vec<(Position, Vec<String>)>,
}

/// An outer attribute.
struct Attribute {
    range: Range<usize>,
    /// The last segment of its path.
    name: String,
    arguments: Vec<TokenTree>,
}

impl Scanner {
    fn run(mut self, file: &SourceFile) -> Self {
        self.items(
            file.text.parse().unwrap_or_default(),
            &Context::default(),
            0,
        );
        self
    }

    fn items(&mut self, stream: TokenStream, context: &Context, depth: usize) {
        if depth > DEEPEST {
            return;
        }
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let mut start = 0;
        for (index, token) in tokens.iter().enumerate() {
            // Braces before `>` or `,` hold a constant argument, and end no item.
            let in_list = tokens
                .get(index + 1)
                .is_some_and(|t| is_punct(t, '>') || is_punct(t, ','));
            let closes = is_punct(token, ';') || (braces(token).is_some() && !in_list);
            let inner_attribute = index == start + 2
                && is_punct(&tokens[start + 1], '!')
                && is_punct(&tokens[start], '#');
            if closes || inner_attribute || index + 1 == tokens.len() {
                self.item(&tokens[start..=index], context, depth);
                start = index + 1;
            }
        }
    }

    fn item(&mut self, tokens: &[TokenTree], context: &Context, depth: usize) {
        let (attributes, rest) = split_attributes(tokens);
        let is_keyword = |token| {
            ["fn", "impl", "mod", "macro_rules", "enum", "struct"]
                .iter()
                .any(|k| is_word(token, k))
        };
        let from_keyword = &rest[rest.iter().position(is_keyword).unwrap_or(rest.len())..];
        let marker = attributes.iter().find(|attribute| attribute.marks_a_stub());
        let conditions = attributes
            .iter()
            .filter(|attribute| attribute.name == "cfg");
        let mut conditions: Vec<_> = conditions.map(|cfg| cfg.range.clone()).collect();
        let mut inner = Context {
            owner: None,
            ..context.clone()
        };
        let outer_modules = self.modules.len();
        match (from_keyword, marker) {
            ([keyword, TokenTree::Ident(name), signature @ .., body], _)
                if is_word(keyword, "fn")
                    && (marker.is_some() || self.unmarked == Some(start_of(name.span()))) =>
            {
                conditions.extend(context.owner.iter().flat_map(|o| o.conditions.clone()));
                let where_clause = signature.iter().find(|token| is_word(token, "where"));
                return self.sites.push(Site {
                    name: name.to_string(),
                    position: start_of(name.span()),
                    item: extent(tokens).unwrap_or_default(),
                    attribute: marker.map_or(0..0, |marker| marker.range.clone()),
                    gaps: marker.map(Attribute::gaps).unwrap_or_default(),
                    law_gaps: marker.and_then(Attribute::law_gaps).unwrap_or_default(),
                    conditions,
                    keyword: keyword.span().byte_range().start,
                    where_clause: where_clause.map(|word| word.span().byte_range().start),
                    body: body.span().byte_range(),
                    placeholder: braces(body).and_then(|block| extent(&contents(block))),
                    modules: self.modules.clone(),
                    context: context.clone(),
                });
            }
            ([keyword, .., TokenTree::Group(block)], _) if is_word(keyword, "impl") => {
                let inside = contents(block);
                let mut starts = (0..inside.len()).map(|at| split_attributes(&inside[at..]).0);
                inner.owner = Some(Owner {
                    item: extent(tokens).unwrap_or_default(),
                    attribute: marker.map(|marker| marker.range.clone()),
                    has_helpers: starts.any(|found| found.iter().any(|a| a.name == "helper")),
                    conditions,
                });
            }
            ([keyword, name, _], _) if is_word(keyword, "mod") => {
                self.modules.push(name.to_string())
            }
            ([keyword, name, ..], _) if is_word(keyword, "enum") || is_word(keyword, "struct") => {
                let lists = attributes
                    .iter()
                    .filter(|attribute| attribute.name == "derive");
                let words = lists
                    .flat_map(|list| &list.arguments)
                    .map(TokenTree::to_string);
                return self.derives.push((start_of(name.span()), words.collect()));
            }
            ([keyword, ..], _) if is_word(keyword, "macro_rules") => inner.in_macro = true,
            // A macro that is handed items is taken to leave them where they are.
            _ if matches!(rest, [.., bang, TokenTree::Group(_)] if is_punct(bang, '!')) => {}
            _ => inner.in_block = true,
        }
        for token in rest {
            if let TokenTree::Group(group) = token {
                self.items(group.stream(), &inner, depth + 1);
            }
        }
        self.modules.truncate(outer_modules);
    }
}

impl Attribute {
    /// The option counts as well as the name, since an import may rename the attribute.
    fn marks_a_stub(&self) -> bool {
        let has_list = self.list("examples").or(self.list("properties")).is_some();
        self.name == "synthesize" || (self.name != "cfg_attr" && has_list)
    }

    fn list(&self, wanted: &str) -> Option<&Group> {
        self.arguments.windows(3).find_map(|option| match option {
            [name, _, TokenTree::Group(list)] if is_word(name, wanted) => Some(list),
            _ => None,
        })
    }

    fn gaps(&self) -> Vec<Range<usize>> {
        let Some(list) = self.list("examples") else {
            return Vec::new();
        };
        // Every comma but those of a turbofish is inside the brackets of a call or a value.
        let mut angles = 0_usize;
        let separates = |token: &TokenTree| {
            angles += usize::from(is_punct(token, '<'));
            angles = angles.saturating_sub(is_punct(token, '>').into());
            angles == 0 && is_punct(token, ',')
        };
        gaps_between(list, contents(list).split(separates).filter_map(extent))
    }

    /// A closure has commas of its own, so only a parser can tell where one ends.
    fn law_gaps(&self) -> Option<Vec<Range<usize>>> {
        let list = self.list("properties")?;
        let laws = Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated
            .parse2(list.stream())
            .ok()?;
        Some(gaps_between(
            list,
            laws.iter().map(|law| law.span().byte_range()),
        ))
    }
}

/// What lies before each of the items of a list, and after the last.
fn gaps_between(list: &Group, items: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let mut gaps = Vec::new();
    let mut start = list.span_open().byte_range().end;
    for item in items {
        gaps.push(start..item.start);
        start = item.end;
    }
    gaps.push(start..list.span_close().byte_range().start);
    gaps
}

fn split_attributes(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut attributes = Vec::new();
    while let [pound, TokenTree::Group(brackets), rest @ ..] = tokens
        && is_punct(pound, '#')
    {
        let range = extent(&tokens[..2]).unwrap_or_default();
        let (name, arguments) = match &contents(brackets)[..] {
            [.., TokenTree::Ident(name), TokenTree::Group(list)] => {
                (name.to_string(), contents(list))
            }
            [.., TokenTree::Ident(name)] => (name.to_string(), Vec::new()),
            _ => Default::default(),
        };
        attributes.push(Attribute {
            range,
            name,
            arguments,
        });
        tokens = rest;
    }
    (attributes, tokens)
}
