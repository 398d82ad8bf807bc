//! Expands `macro_rules!`, with which many crates write their tests and some their types.
//!
//! There is no hygiene. An example that this misreads is caught when the real tests run.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use unstub_translate::diagnostic::Place;
use unstub_translate::source::check_nesting;
use unstub_translate::source::tokens::{is_punct, with_contents};

/// No expansion is longer, so that a macro that doubles its input comes to an end.
const MOST_TOKENS: usize = 100_000;

/// The rules of one macro: each a matcher and what it expands to.
pub struct Rules(Vec<(Vec<Part>, Vec<Part>)>);

enum Part {
    Token(TokenTree),
    Group(Group, Vec<Part>),
    /// `$name`, with the kind of fragment if it is in a matcher.
    Variable(Ident, String),
    /// `$(..)`, with its separator.
    Repeat(Vec<Part>, Vec<TokenTree>),
}

#[derive(Clone)]
enum Capture {
    One(TokenStream),
    Many(Vec<Captures>),
}

type Captures = BTreeMap<String, Capture>;

impl Rules {
    pub fn parse(definition: TokenStream) -> Self {
        let groups = Vec::from_iter(definition.into_iter().filter_map(|tree| match tree {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        }));
        let rule = |pair: &[TokenStream]| (parts(&pair[0], true), parts(&pair[1], false));
        Rules(groups.chunks_exact(2).map(rule).collect())
    }

    /// What the first rule that fits makes of the arguments, with `krate` for `$crate`.
    pub fn expand(&self, arguments: &TokenStream, krate: &str) -> Option<TokenStream> {
        let (mut captures, template) = self.0.iter().find_map(|(matcher, template)| {
            Some((capture_all(matcher, arguments.clone()).ok()?, template))
        })?;
        let krate = Ident::new(krate, Place::of(arguments).start);
        captures.insert("crate".into(), Capture::One(TokenTree::from(krate).into()));
        let tokens = transcribe(template, &captures, &mut { MOST_TOKENS })?;
        check_nesting(&tokens).ok().map(|()| tokens)
    }
}

fn parts(tokens: &TokenStream, is_matcher: bool) -> Vec<Part> {
    use TokenTree::{Group, Ident};
    let trees = Vec::from_iter(tokens.clone());
    let (mut rest, mut found) = (&trees[..], Vec::new());
    while let Some(first) = rest.first() {
        let (part, length) = match (is_punct(first, '$'), &rest[1..]) {
            (true, [Ident(name), _, Ident(kind), ..]) if is_matcher => {
                (Part::Variable(name.clone(), kind.to_string()), 4)
            }
            (true, [Ident(name), ..]) => (Part::Variable(name.clone(), String::new()), 2),
            (true, [Group(inner), after @ ..]) => {
                let is_operator = |tree| ['*', '+', '?'].iter().any(|&c| is_punct(tree, c));
                let end = match after {
                    [first, second, ..] if is_punct(first, '+') && is_punct(second, '*') => 1,
                    _ => after.iter().position(is_operator).unwrap_or(0),
                };
                let inner = parts(&inner.stream(), is_matcher);
                (Part::Repeat(inner, after[..end].to_vec()), 3 + end)
            }
            _ => match first {
                Group(group) => {
                    let inner = parts(&group.stream(), is_matcher);
                    (Part::Group(group.clone(), inner), 1)
                }
                token => (Part::Token(token.clone()), 1),
            },
        };
        found.push(part);
        rest = rest.get(length..).unwrap_or_default();
    }
    found
}

fn capture_all(matcher: &[Part], tokens: TokenStream) -> syn::Result<Captures> {
    (|input: ParseStream| capture(matcher, input)).parse2(tokens)
}

fn capture(matcher: &[Part], input: ParseStream) -> syn::Result<Captures> {
    let mut captures = Captures::new();
    for part in matcher {
        match part {
            Part::Token(wanted) => expect(wanted, input)?,
            Part::Group(wanted, inner) => match input.parse()? {
                TokenTree::Group(group) if group.delimiter() == wanted.delimiter() => {
                    captures.extend(capture_all(inner, group.stream())?);
                }
                _ => return Err(input.error("other brackets")),
            },
            Part::Variable(name, kind) => {
                captures.insert(name.to_string(), Capture::One(fragment(kind, input)?));
            }
            Part::Repeat(inner, separator) => {
                let mut rounds = Vec::new();
                while !input.is_empty() {
                    let ahead = input.fork();
                    let mut separator = separator.iter().filter(|_| !rounds.is_empty());
                    let separated = separator.try_for_each(|token| expect(token, &ahead));
                    match separated.and_then(|()| capture(inner, &ahead)) {
                        Ok(round) if ahead.cursor() != input.cursor() => rounds.push(round),
                        _ => break,
                    }
                    input.advance_to(&ahead);
                }
                for name in variables(inner) {
                    let own = |round: &Captures| {
                        let pair = round.get_key_value(&name);
                        Captures::from_iter(pair.map(|(k, v)| (k.clone(), v.clone())))
                    };
                    let many = Capture::Many(rounds.iter().map(own).collect());
                    captures.insert(name, many);
                }
            }
        }
    }
    Ok(captures)
}

fn expect(wanted: &TokenTree, input: ParseStream) -> syn::Result<()> {
    let found: TokenTree = input.parse()?;
    match found.to_string() == wanted.to_string() {
        true => Ok(()),
        false => Err(input.error("another token")),
    }
}

fn fragment(kind: &str, input: ParseStream) -> syn::Result<TokenStream> {
    fn read<T: syn::parse::Parse + quote::ToTokens>(
        input: ParseStream,
    ) -> syn::Result<TokenStream> {
        Ok(input.parse::<T>()?.into_token_stream())
    }
    use quote::ToTokens;
    // These stay one operand, whatever they come to stand beside.
    let enclose = |tokens: TokenStream| {
        let Place { start, end } = Place::of(&tokens);
        let mut group = Group::new(Delimiter::None, tokens);
        group.set_span(start.join(end).unwrap_or(start));
        TokenStream::from(TokenTree::from(group))
    };
    match kind {
        "expr" | "expr_2021" => read::<syn::Expr>(input).map(enclose),
        "ty" => read::<syn::Type>(input).map(enclose),
        "ident" => Ok(Ident::parse_any(input)?.into_token_stream()),
        "literal" => read::<syn::Lit>(input),
        "path" => read::<syn::Path>(input),
        "block" => read::<syn::Block>(input),
        "item" => read::<syn::Item>(input),
        "meta" => read::<syn::Meta>(input),
        "vis" => read::<syn::Visibility>(input),
        "lifetime" => read::<syn::Lifetime>(input),
        "pat" => Ok(syn::Pat::parse_multi_with_leading_vert(input)?.into_token_stream()),
        "pat_param" => Ok(syn::Pat::parse_single(input)?.into_token_stream()),
        "tt" if input.peek(syn::Lifetime) => read::<syn::Lifetime>(input),
        "tt" => read::<TokenTree>(input),
        _ => Err(input.error("an unknown kind of fragment")),
    }
}

fn variables(parts: &[Part]) -> Vec<String> {
    let of_part = |part: &Part| match part {
        Part::Token(_) => Vec::new(),
        Part::Variable(name, _) => vec![name.to_string()],
        Part::Group(_, inner) | Part::Repeat(inner, _) => variables(inner),
    };
    parts.iter().flat_map(of_part).collect()
}

fn transcribe(template: &[Part], captures: &Captures, room: &mut usize) -> Option<TokenStream> {
    let mut tokens = TokenStream::new();
    for part in template {
        *room = room.checked_sub(1)?;
        match part {
            Part::Token(token) => tokens.extend([token.clone()]),
            Part::Group(group, inner) => {
                tokens.extend([with_contents(group, transcribe(inner, captures, room)?)]);
            }
            Part::Variable(name, _) => match captures.get(&name.to_string()) {
                Some(Capture::One(fragment)) => {
                    *room = room.checked_sub(super::size_of(fragment.clone()))?;
                    tokens.extend(fragment.clone());
                }
                Some(Capture::Many(_)) => return None,
                // It belongs to a macro that this one defines.
                None => tokens.extend(quote::quote!($#name)),
            },
            Part::Repeat(inner, separator) => {
                let names = variables(inner);
                let used = Vec::from_iter(names.iter().filter_map(|n| captures.get_key_value(n)));
                let lists = used.iter().filter_map(|(_, capture)| match capture {
                    Capture::Many(rounds) => Some(rounds),
                    Capture::One(_) => None,
                });
                for index in 0..lists.map(Vec::len).min()? {
                    let mut round = Captures::new();
                    for &(name, capture) in &used {
                        match capture {
                            Capture::Many(rounds) => round.extend(rounds[index].clone()),
                            one => round.extend([(name.clone(), one.clone())]),
                        }
                    }
                    tokens.extend(separator.iter().filter(|_| index > 0).cloned());
                    tokens.extend(transcribe(inner, &round, room)?);
                }
            }
        }
    }
    Some(tokens)
}

#[test]
fn repetitions_nest_and_rules_are_tried_in_order() {
    let definition = "(none) => { 0 }; \
        ($f:ident: $([$($x:literal)*] => $y:expr),* $(,)?) => { $($f($($x),*) == $y;)* }";
    let rules = Rules::parse(definition.parse().unwrap());
    let expand = |text: &str| Some(rules.expand(&text.parse().unwrap(), "crate")?.to_string());
    assert_eq!(expand("none").unwrap(), "0");
    assert_eq!(
        expand("g: [1 2] => 3 + 4, [] => 5,").unwrap(),
        "g (1 ,2) == 3 + 4 ; g () == 5 ;"
    );
    assert_eq!(expand("g: 1"), None);
}
