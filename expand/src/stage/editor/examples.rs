//! Examples as code in which every name resolves and no type is wrong.
//!
//! Shorthand makes an example ill-typed Rust. So each value `v` becomes `{ let _ = v; loop {} }`,
//! which fits wherever it stands. This works on tokens, as an example that is being typed does not
//! parse.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use unstub_translate::source::tokens::{is_punct, with_contents};

/// The items of a list, or the statements of a block, each made to fit any type.
pub fn loosen(list: TokenStream) -> TokenStream {
    let trees = Vec::from_iter(list);
    let (mut rest, mut output) = (&trees[..], TokenStream::new());
    while !rest.is_empty() {
        let (item, after) = rest.split_at(item_length(rest));
        output.extend(loosen_item(item));
        after.first().to_tokens(&mut output);
        rest = after.get(1..).unwrap_or_default();
    }
    output
}

/// How many tokens come before the next separator.
fn item_length(trees: &[TokenTree]) -> usize {
    let mut at = match closure_start(trees) {
        Some(bar) => (bar + 1..trees.len())
            .find(|&at| is_punct(&trees[at], '|'))
            .unwrap_or(bar),
        None => 0,
    };
    let is_let = is_word(&trees[0], &["let"]);
    while at < trees.len() && !is_punct(&trees[at], ';') && (is_let || !is_punct(&trees[at], ',')) {
        at += generic_arguments(trees, at).max(1);
    }
    at
}

/// Where the first `|` is, if the tokens begin with a closure.
fn closure_start(trees: &[TokenTree]) -> Option<usize> {
    let is_prefix = |tree: &TokenTree| is_punct(tree, '&') || is_word(tree, &["move", "mut"]);
    let first = trees.iter().position(|tree| !is_prefix(tree))?;
    is_punct(&trees[first], '|').then_some(first)
}

/// The length of the `<..>` of a path that starts at `start`, or 0.
fn generic_arguments(trees: &[TokenTree], start: usize) -> usize {
    let follows_operand = start > 0 && !matches!(trees[start - 1], TokenTree::Punct(_));
    let mut depth = 0;
    for (index, tree) in trees[start..].iter().enumerate() {
        depth += i32::from(is_punct(tree, '<')) - i32::from(is_punct(tree, '>'));
        if follows_operand || depth <= 0 {
            return if index == 0 { 0 } else { index + 1 };
        }
    }
    0
}

fn loosen_item(item: &[TokenTree]) -> TokenStream {
    if let Some((name, value)) = as_field(item) {
        let value = loosen_item(value);
        return quote!(#name: #value);
    }
    match item {
        [] => TokenStream::new(),
        [hash, attribute, rest @ ..] if is_punct(hash, '#') => {
            let rest = loosen_item(rest);
            quote!(#hash #attribute #rest)
        }
        [dot, _, base @ ..] if is_punct(dot, '.') => {
            let (dots, base) = (&item[..2], anything(base));
            quote!(#(#dots)* #base)
        }
        [first, ..] if is_word(first, &["let"]) => {
            let equals = item.iter().position(|tree| is_punct(tree, '='));
            let (pattern, value) = item.split_at(equals.map_or(item.len(), |at| at + 1));
            let is_typed = pattern.iter().any(|tree| is_punct(tree, ':'));
            let value = if is_typed {
                anything(value)
            } else {
                operand(value)
            };
            quote!(#(#pattern)* #value)
        }
        _ => anything(item),
    }
}

/// An expression of any type, in which each operand of `expression` stands alone.
fn anything(expression: &[TokenTree]) -> TokenStream {
    let mut statements = TokenStream::new();
    let is_plain = |first| is_word(first, &["if", "match", "for", "while"]);
    if closure_start(expression).is_some() || expression.first().is_some_and(is_plain) {
        statements = quote!(let _ = #(#expression)*;);
    } else {
        let mut start = 0;
        for at in 0..=expression.len() {
            if at == expression.len() || is_operator(expression, at) {
                if start < at && !is_word(&expression[start], &["_"]) {
                    let operand = operand(&expression[start..at]);
                    statements.extend(quote!(let _ = #operand;));
                }
                start = at + 1;
            }
        }
    }
    quote!({ #statements loop {} })
}

/// Whether the token is part of `==`, `!=`, `||`, `&&`, or of `!` or `&mut` before a value.
fn is_operator(trees: &[TokenTree], at: usize) -> bool {
    let is_macro = at > 0
        && matches!(
            trees[at - 1..],
            [TokenTree::Ident(_), _, TokenTree::Group(_), ..]
        )
        && is_punct(&trees[at], '!');
    let is_joined = |before: &TokenTree| matches!(before, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint && "<>".contains(mark.as_char()));
    let is_in_other = at > 0
        && (is_punct(&trees[at - 1], '.')
            || is_joined(&trees[at - 1]) && is_punct(&trees[at], '='));
    let is_mark = "=!|&".chars().any(|mark| is_punct(&trees[at], mark));
    is_mark && !is_macro && !is_in_other || is_word(&trees[at], &["mut"])
}

/// The operand, with what is in its brackets loosened.
fn operand(trees: &[TokenTree]) -> TokenStream {
    let (mut output, mut at) = (TokenStream::new(), 0);
    while at < trees.len() {
        let length = match &trees[at..] {
            [name, bang, TokenTree::Group(input), ..] if is_punct(bang, '!') => {
                if is_word(name, &["matches"]) {
                    output = as_match(input);
                } else {
                    let is_list = is_word(name, &["vec"]);
                    let input = if is_list {
                        loosened(input)
                    } else {
                        input.clone().into()
                    };
                    output.extend(quote!(#name #bang #input));
                }
                3
            }
            [TokenTree::Group(group), ..] if group.delimiter() != Delimiter::None => {
                // `Variant(..)` has too few fields, so they are set apart.
                let is_open = |tree: TokenTree| is_punct(&tree, '.');
                if group.delimiter() == Delimiter::Parenthesis
                    && group.stream().into_iter().last().is_some_and(is_open)
                    && group.stream().to_string().trim_end().ends_with("..")
                    && at > 0
                {
                    let fields = loosened(group);
                    return quote!((#output, #fields));
                }
                output.extend([loosened(group)]);
                1
            }
            _ => {
                let length = generic_arguments(trees, at).max(1);
                output.extend(trees[at..at + length].to_vec());
                length
            }
        };
        at += length;
    }
    output
}

fn loosened(group: &Group) -> TokenTree {
    let is_repeat = group.delimiter() == Delimiter::Bracket
        && group.stream().into_iter().any(|tree| is_punct(&tree, ';'));
    // The field of `Point { x }` must stay bare.
    let is_bare_field = group.delimiter() == Delimiter::Brace
        && !group
            .stream()
            .into_iter()
            .any(|tree| is_punct(&tree, ':') || is_punct(&tree, ';') || is_punct(&tree, '.'));
    if is_repeat || is_bare_field {
        return group.clone().into();
    }
    with_contents(group, loosen(group.stream()))
}

/// `matches!(value, pattern)`, with no tie between the types of the two.
fn as_match(input: &Group) -> TokenStream {
    let trees = Vec::from_iter(input.stream());
    if trees.is_empty() {
        return quote!(());
    }
    let (value, rest) = trees.split_at(item_length(&trees));
    let pattern = match rest {
        [_, pattern @ .., comma] if is_punct(comma, ',') => pattern,
        _ => rest.get(1..).unwrap_or_default(),
    };
    let guard = pattern.iter().position(|tree| is_word(tree, &["if"]));
    let (pattern, guard) = pattern.split_at(guard.unwrap_or(pattern.len()));
    let (value, guard) = (
        anything(value),
        anything(guard.get(1..).unwrap_or_default()),
    );
    let pattern = names_in(pattern);
    quote!({ let _ = #value; #pattern let _ = #guard; })
}

/// Statements that declare a pattern's variables, and match each of its constructors against a
/// value of its own.
fn names_in(pattern: &[TokenTree]) -> TokenStream {
    let mut statements = TokenStream::new();
    let is_break = |tree: &TokenTree| "|,@&".chars().any(|mark| is_punct(tree, mark));
    for case in pattern.split(is_break) {
        let (path, fields) = match as_field(case).map_or(case, |(_, pattern)| pattern) {
            [path @ .., TokenTree::Group(fields)] => (path, Some(Vec::from_iter(fields.stream()))),
            path => (path, None),
        };
        statements.extend(fields.as_deref().map(names_in));
        let Some(TokenTree::Ident(name)) = path.last() else {
            continue;
        };
        if name.to_string().starts_with(char::is_uppercase) {
            let fields = fields.map(|fields| {
                let fields = fields.split(|tree| is_punct(tree, ','));
                let names = fields.filter_map(as_field).map(|(name, _)| name);
                quote!({ #(#names: _,)* .. })
            });
            statements.extend(quote!(let _ = |value| if let #(#path)* #fields = value {};));
        } else if name != "true" && name != "false" {
            statements.extend(quote!(let #name;));
        }
    }
    statements
}

/// The two sides of `name: value`.
fn as_field(trees: &[TokenTree]) -> Option<(&TokenTree, &[TokenTree])> {
    match trees {
        [name, TokenTree::Punct(colon), value @ ..]
            if colon.as_char() == ':' && colon.spacing() == Spacing::Alone =>
        {
            Some((name, value))
        }
        _ => None,
    }
}

fn is_word(tree: &TokenTree, words: &[&str]) -> bool {
    matches!(tree, TokenTree::Ident(word) if words.iter().any(|wanted| word == wanted))
}

#[cfg(test)]
mod tests {
    use super::loosen;

    fn loosened(examples: &str) -> String {
        let tokens = loosen(examples.parse().unwrap());
        if let Err(error) = syn::parse2::<syn::Expr>(quote::quote!([#tokens])) {
            panic!("{error} in {tokens}");
        }
        let text = tokens.to_string().replace(' ', "");
        text.replace("let_=", "").replace("loop{}", "*")
    }

    #[test]
    fn each_value_stands_alone() {
        assert_eq!(
            loosened("f(&[1], _) != None"),
            "{f({[{1;*}];*},{*});None;*}"
        );
        assert_eq!(loosened("!g(|a, b| a == b)"), "{g({|a,b|a==b;*});*}");
        assert_eq!(
            loosened("f::<u8, u8>(P { x: 1, .. })"),
            "{f::<u8,u8>({P{x:{1;*},..{*}};*});*}"
        );
    }

    #[test]
    fn every_form_of_example_stays_rust() {
        loosened(
            "matches!(f(1), Some(A::B { x: C(_), .. } | D) if x > 1), f(Pair(1, ..)) == vec![[0; 2]],
            { let mut v: Map<u8, u8> = [(1, 2)]; f(&mut v); v.len() <= 1 }, |x: u8| f(x) >= x,
            #[cfg(test)] <T as U>::f(1..=2) == format!(\"{}\", 1) || g(-1.5)",
        );
    }
}
