//! Syntax as one line of text.
//!
//! The compiler and `proc-macro2` space tokens differently, and these texts reach messages and
//! stored keys, which must be the same from both.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Syntax on one line, spaced about as rustfmt would.
pub fn text(syntax: &dyn ToTokens) -> String {
    let mut line = Line::default();
    line.tokens(syntax.to_token_stream());
    line.text
}

#[derive(Default)]
struct Line {
    text: String,
    /// Whether the last token wants a space after it.
    spaced: bool,
    /// Whether the last token ends an operand, so that an operator after it is binary.
    after_operand: bool,
    /// Whether a `<` here would open type arguments.
    after_type_name: bool,
    open_angles: usize,
    in_closure_parameters: bool,
}

impl Line {
    fn tokens(&mut self, tokens: TokenStream) {
        let mut trees = tokens.into_iter().peekable();
        while let Some(tree) = trees.next() {
            match tree {
                TokenTree::Group(group) => self.group(group.delimiter(), group.stream()),
                TokenTree::Punct(mut punct) => {
                    let mut operator = punct.to_string();
                    while punct.spacing() == Spacing::Joint
                        && let Some(TokenTree::Punct(next)) = trees.peek()
                        && self.continues(&operator, next.as_char())
                    {
                        punct = next.clone();
                        operator.push(punct.as_char());
                        trees.next();
                    }
                    self.operator(&operator);
                }
                word => self.word(&word.to_string()),
            }
        }
    }

    fn continues(&self, operator: &str, next: char) -> bool {
        match (operator, next) {
            (">", _) if self.open_angles > 0 => false,
            ("|", _) if self.in_closure_parameters => false,
            ("-" | "=", '>') | ("..", '=') => true,
            (":" | "." | "&" | "|" | "<" | ">", _) if operator.starts_with(next) => true,
            (_, '=') => !matches!(operator, "," | ";" | "?"),
            _ => false,
        }
    }

    fn push(&mut self, token: &str, space_before: bool, space_after: bool) {
        if self.spaced && space_before {
            self.text.push(' ');
        }
        self.text.push_str(token);
        self.spaced = space_after;
    }

    fn word(&mut self, word: &str) {
        self.push(word, true, true);
        let keywords = ["as", "else", "if", "in", "let", "match", "move", "return"];
        self.after_operand = !keywords.contains(&word);
        self.after_type_name = word.starts_with(char::is_uppercase) || word == "for";
    }

    fn group(&mut self, delimiter: Delimiter, tokens: TokenStream) {
        let (open, close) = match delimiter {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::None => return self.tokens(tokens),
        };
        let mut inner = Self::default();
        inner.tokens(tokens);
        let is_block = delimiter == Delimiter::Brace;
        let padding = if is_block && !inner.text.is_empty() {
            " "
        } else {
            ""
        };
        let whole = [open, padding, &inner.text, padding, close].concat();
        self.push(&whole, is_block || !self.after_operand, true);
        (self.after_operand, self.after_type_name) = (true, false);
    }

    fn operator(&mut self, operator: &str) {
        let mut ends_operand = false;
        let (before, after) = match operator {
            "<" if self.after_type_name => {
                self.open_angles += 1;
                (false, false)
            }
            ">" if self.open_angles > 0 => {
                self.open_angles -= 1;
                ends_operand = true;
                (false, true)
            }
            "|" if self.in_closure_parameters || !self.after_operand => {
                self.in_closure_parameters ^= true;
                (self.in_closure_parameters, !self.in_closure_parameters)
            }
            "," | ";" | ":" => (false, true),
            "?" if self.after_operand => {
                ends_operand = true;
                (false, true)
            }
            "::" | "." | ".." | "..=" | "!" => (!self.after_operand, false),
            "'" | "?" => (true, false),
            "&" | "&&" | "*" | "-" => (true, self.after_operand),
            _ => (true, true),
        };
        self.push(operator, before, after);
        (self.after_operand, self.after_type_name) = (ends_operand, operator == "::");
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;

    #[test]
    fn formatted_code_comes_back_as_it_was() {
        for code in [
            "HashMap<String, Vec<&'static str>>",
            "for<'a> Fn(&'a T) -> Option<u8>",
            "|acc, x: &i32| acc * 10 + *x",
            "|n| match n { 0 | 1 => -1, _ => vec![n].len() }",
            "|s| !s.is_empty() && s.parse::<u8>().ok()? <= 3",
            "std::time::Duration::from_secs(5)",
        ] {
            assert_eq!(super::text(&code.parse::<TokenStream>().unwrap()), code);
        }
    }
}
