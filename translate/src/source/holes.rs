//! The holes of a written body: each `todo!()` with nothing in its brackets.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::tokens::{is_punct, with_contents};
use crate::diagnostic::Place;

/// A hole, and what its neighbouring tokens say of it.
#[derive(Clone)]
pub struct Hole {
    /// The whole `todo!()`.
    pub place: Place,
    /// Where it stands.
    pub position: Position,
}

/// What decides how the code for a hole must be set in.
#[derive(Clone, PartialEq, Eq)]
pub enum Position {
    /// Beside an operator or a dot.
    Operand,
    /// Before the braces of an `if`, a `match` or a loop.
    Head,
    /// Where any expression may stand as it is.
    Free,
    /// An argument of `format!` or its like.
    Shown,
    /// A statement with its `;`.
    Statement,
    /// The end of a block.
    Last,
    /// `_ => todo!()` at the end of a `match` on a variable, with the `*` or `&` before that.
    Rest(String),
}

/// What takes the place of a hole.
pub enum Filling {
    /// One expression.
    Expression(TokenStream),
    /// Arms, which replace the whole of `_ => todo!()`.
    Arms(TokenStream),
}

/// The holes of a body, in source order.
pub fn holes(body: &Group) -> Vec<Hole> {
    let mut found = Vec::new();
    fill(body, &mut |hole| {
        found.push(hole);
        Filling::Expression(TokenStream::new())
    });
    found
}

/// The body with each hole replaced, in source order. Every other token stays as it is.
pub fn fill(body: &Group, filling: &mut dyn FnMut(Hole) -> Filling) -> TokenTree {
    fill_group(&[], body, filling)
}

fn fill_group(
    outside: &[TokenTree],
    group: &Group,
    filling: &mut dyn FnMut(Hole) -> Filling,
) -> TokenTree {
    let trees = Vec::from_iter(group.stream());
    let (mut filled, mut at) = (Vec::new(), 0);
    while at < trees.len() {
        let (before, rest) = trees.split_at(at);
        match rest {
            [name, bang, TokenTree::Group(inside), after @ ..]
                if is_word(name, "todo") && is_punct(bang, '!') && inside.stream().is_empty() =>
            {
                let start = at - path_before(before);
                filled.truncate(filled.len() - (at - start));
                let place = Place {
                    start: trees[start].span(),
                    end: inside.span(),
                };
                let position = position(outside, group.delimiter(), &trees[..start], after);
                at += 3;
                match filling(Hole { place, position }) {
                    Filling::Expression(tokens) => filled.extend(tokens),
                    Filling::Arms(tokens) => {
                        filled.truncate(filled.len() - 3);
                        filled.extend(tokens);
                        at = trees.len();
                    }
                }
                continue;
            }
            [TokenTree::Group(inner), ..] => filled.push(fill_group(before, inner, filling)),
            _ => filled.push(rest[0].clone()),
        }
        at += 1;
    }
    with_contents(group, TokenStream::from_iter(filled))
}

/// How many tokens the `std::` or `::core::` at the end of `before` has.
fn path_before(before: &[TokenTree]) -> usize {
    let is_colons = |trees: &[TokenTree]| {
        matches!(trees, [.., TokenTree::Punct(first), second]
            if first.as_char() == ':' && is_punct(second, ':'))
    };
    match before {
        [root @ .., TokenTree::Ident(_), _, _] if is_colons(before) => {
            3 + 2 * usize::from(is_colons(root))
        }
        _ => 0,
    }
}

fn position(
    outside: &[TokenTree],
    brackets: Delimiter,
    before: &[TokenTree],
    after: &[TokenTree],
) -> Position {
    let is_block = |tree: &TokenTree| matches!(tree, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
    let is_any = |tree: &TokenTree, marks: &str| marks.chars().any(|mark| is_punct(tree, mark));
    let starts_statement = brackets == Delimiter::Brace
        && before
            .last()
            .is_none_or(|last| is_punct(last, ';') || is_block(last));
    match (before, after) {
        (_, []) if starts_statement => return Position::Last,
        (_, [next, ..]) if starts_statement && is_punct(next, ';') => return Position::Statement,
        ([arms @ .., wild, _, arrow], [] | [_])
            if is_word(wild, "_")
                && is_punct(arrow, '>')
                && arms
                    .last()
                    .is_none_or(|it| is_punct(it, ',') || is_block(it)) =>
        {
            match outside {
                [.., word, TokenTree::Ident(_)] if is_word(word, "match") => {
                    return Position::Rest(String::new());
                }
                [.., word, TokenTree::Punct(sign), TokenTree::Ident(_)]
                    if is_word(word, "match") =>
                {
                    return Position::Rest(sign.to_string());
                }
                _ => {}
            }
        }
        _ => {}
    }
    let opens = match before {
        [] => true,
        [.., first, last] if is_punct(last, '=') => !is_any(first, "=!<>"),
        [.., first, last] if is_punct(last, '>') => is_punct(first, '='),
        // The end of a closure's parameters, unless it is the only bar or one of two in a row.
        [earlier @ .., first, last] if is_punct(last, '|') => {
            !is_punct(first, '|') && earlier.iter().any(|tree| is_punct(tree, '|'))
        }
        [.., last] => {
            let words = ["if", "in", "match", "return", "while"];
            is_any(last, ",:;") || words.iter().any(|word| is_word(last, word))
        }
    };
    let is_shown = matches!(outside, [.., name, bang] if is_punct(bang, '!')
        && ["format", "write", "writeln"].iter().any(|word| is_word(name, word)));
    match after {
        _ if !opens => Position::Operand,
        [next, ..] if is_block(next) => Position::Head,
        [equals, arrow, ..] if is_punct(equals, '=') && is_punct(arrow, '>') => Position::Free,
        [next, ..] if !is_any(next, ",;") => Position::Operand,
        _ if is_shown => Position::Shown,
        _ => Position::Free,
    }
}

fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(name) if name == word)
}

/// The token that names the variable `name` nearest before the hole `index`. It alone has the
/// hygiene of the user's own code.
pub fn variable_before(body: &Group, index: usize, name: &str) -> Option<Ident> {
    let (mut found, mut passed) = (None, 0);
    let marked = fill(body, &mut |hole| {
        Filling::Expression(TokenTree::from(Ident::new("__unstub", hole.place.start)).into())
    });
    super::tokens::any_token(marked.into(), &mut |tree| {
        match tree {
            TokenTree::Ident(word) if word == "__unstub" => passed += 1,
            TokenTree::Ident(word) if super::tokens::plain(word) == name => {
                found = Some(word.clone())
            }
            _ => {}
        }
        passed > index
    });
    found
}
