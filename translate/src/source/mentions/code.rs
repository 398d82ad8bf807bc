//! The mentions in expressions and patterns.
//!
//! Code is scanned as tokens: that reaches into `vec![..]` and `matches!(..)`, and spares the
//! first stage a full parse.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::Mentions;
use crate::source::tokens::{any_token, find_arrow, is_punct, plain};

impl Mentions {
    pub(super) fn in_code(&mut self, code: TokenStream) {
        let trees = Vec::from_iter(code);
        let outer_locals = self.locals.len();
        let mut at = 0;
        while at < trees.len() {
            let (before, rest) = trees.split_at(at);
            self.bind(pattern_at(before, rest));
            at += match &rest[0] {
                TokenTree::Ident(word) if word == "use" => self.in_import(rest),
                TokenTree::Ident(_) => self.in_path(before, rest),
                TokenTree::Group(group) => {
                    if !before.last().is_some_and(|tree| is_punct(tree, '#')) {
                        self.in_code(group.stream());
                    }
                    1
                }
                _ => 1,
            };
        }
        self.locals.truncate(outer_locals);
    }

    /// Takes note of a `use` statement, and returns its length in tokens. What it imports has no
    /// name outside the item, where the lookups happen.
    fn in_import(&mut self, rest: &[TokenTree]) -> usize {
        let statement = rest
            .split(|tree| is_punct(tree, ';'))
            .next()
            .unwrap_or(rest);
        if let [_, path @ ..] = statement
            && let [TokenTree::Ident(_), tail @ ..] = path
        {
            self.in_path(&[], path);
            if !tail.last().is_some_and(|tree| is_punct(tree, '*')) {
                any_token(tail.iter().cloned().collect(), &mut |tree| {
                    self.inner_names.push(tree.to_string());
                    false
                });
            }
        }
        statement.len()
    }

    /// Takes note of the path that `rest` starts with, and returns its length in tokens.
    fn in_path(&mut self, before: &[TokenTree], rest: &[TokenTree]) -> usize {
        let mut segments = Vec::new();
        let mut after = rest;
        while let [TokenTree::Ident(segment), tail @ ..] = after {
            segments.push(segment.clone());
            after = tail;
            match tail {
                [_, _, TokenTree::Ident(_), ..] if starts_with_colons(tail) => after = &tail[2..],
                _ => break,
            }
        }
        let length = rest.len() - after.len();
        let is_global = before.len() >= 2 && starts_with_colons(&before[before.len() - 2..]);
        let is_member = match before {
            [.., close, _, _] if is_global => is_punct(close, '>'),
            [.., first, last] if is_punct(first, '.') && is_punct(last, '.') => false,
            [.., last] => is_punct(last, '.') || is_punct(last, '\''),
            [] => false,
        };
        let is_label =
            after.first().is_some_and(|next| is_punct(next, ':')) && !starts_with_colons(after);
        let is_macro = matches!(after, [bang, TokenTree::Group(_), ..] if is_punct(bang, '!'));
        let next_bracket = match after.first() {
            Some(TokenTree::Group(group)) => Some(group.delimiter()),
            _ => None,
        };
        let is_local = next_bracket != Some(Delimiter::Parenthesis)
            && matches!(&segments[..], [name] if self.locals.contains(&name.to_string()));
        if is_member || is_label || is_macro || is_local {
            return length;
        }
        // An associated item cannot be looked up, so the path stops at its type.
        let is_known_type = |name: &str| {
            self.list
                .iter()
                .any(|known| known.is_type && known.key == name)
        };
        let ends_path = |(index, segment): (usize, &Ident)| {
            let name = plain(segment);
            !is_lower_case(&name) || index == 0 && is_known_type(&name)
        };
        match segments.iter().enumerate().position(ends_path) {
            Some(index) => {
                let is_type = index + 1 < segments.len()
                    || starts_with_colons(after)
                    || next_bracket == Some(Delimiter::Brace);
                self.add(&segments[..=index], is_global, is_type)
            }
            None => self.add(&segments, is_global, false),
        };
        length
    }

    /// Takes the lower-case names of a pattern for locals until the enclosing brackets close.
    pub(super) fn bind(&mut self, pattern: &[TokenTree]) {
        for tree in pattern {
            match tree {
                TokenTree::Ident(name) if is_lower_case(&name.to_string()) => {
                    self.locals.push(name.to_string());
                }
                TokenTree::Group(group) => self.bind(&Vec::from_iter(group.stream())),
                _ => {}
            }
        }
    }
}

/// The pattern of the `let`, closure or arm that begins at `rest`, or nothing.
fn pattern_at<'a>(before: &[TokenTree], rest: &'a [TokenTree]) -> &'a [TokenTree] {
    let until = |mark: char| {
        let end = rest[1..].iter().position(|tree| is_punct(tree, mark));
        &rest[1..=end.unwrap_or(0)]
    };
    let follows_operand = match before.last() {
        None => false,
        Some(TokenTree::Punct(punct)) => matches!(punct.as_char(), '|' | '?'),
        Some(TokenTree::Ident(word)) => word != "move",
        Some(_) => true,
    };
    let begins_arm = match before.last() {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Brace,
        last => last.is_none_or(|tree| is_punct(tree, ',')),
    };
    match &rest[0] {
        TokenTree::Ident(word) if word == "let" => until('='),
        first if is_punct(first, '|') && !follows_operand => until('|'),
        _ if begins_arm => {
            let arm = rest
                .split(|tree| is_punct(tree, ','))
                .next()
                .unwrap_or(rest);
            &arm[..find_arrow(arm).unwrap_or(0)]
        }
        _ => &[],
    }
}

fn starts_with_colons(trees: &[TokenTree]) -> bool {
    matches!(trees, [first, second, ..] if is_punct(first, ':') && is_punct(second, ':'))
}

fn is_lower_case(name: &str) -> bool {
    let letters = name.trim_start_matches(['_', '$']);
    letters.is_empty() || letters.starts_with(char::is_lowercase)
}

#[cfg(test)]
mod tests {
    use super::Mentions;

    fn keys(code: &str) -> Vec<String> {
        let mut found = Mentions::default();
        found.in_code(code.parse().unwrap());
        found.list.into_iter().map(|mention| mention.key).collect()
    }

    #[test]
    fn a_path_stops_at_its_type() {
        let code = "f(&ast::Expr::Num(u8::MAX), Tree::<u8>::Leaf, util::one()) == Some(LIMIT)";
        assert_eq!(keys(code), ["f", "ast::Expr", "Tree", "util::one", "LIMIT"]);
    }

    #[test]
    fn locals_fields_methods_and_macros_are_left_out() {
        let code =
            "let n = p.x; match q { Pt { x: a, y } => vec![a, y, n].len(), _ => g(|z| z, h) }";
        assert_eq!(keys(code), ["p", "q", "Pt", "g", "h"]);
    }

    #[test]
    fn what_an_inner_use_imports_is_left_out() {
        assert_eq!(
            keys("use std::{cmp, iter as i}; use m::E::*; cmp::max(i::once(A))"),
            ["m::E", "A"]
        );
    }

    #[test]
    fn a_local_ends_with_its_brackets() {
        assert_eq!(keys("f(|inc| inc), f(inc)"), ["f", "inc"]);
    }
}
