//! Refuses syntax that is nested too deeply, before any recursive code has looked at it.
//!
//! Brackets are not the only way down: `!!!!x`, `1 + 1 + 1`, `Vec<Vec<..>>` and `|| || x` each
//! make a tree as deep as they are long. So every operator counts until a separator ends it.

use proc_macro2::{Delimiter, Punct, Spacing, Span, TokenStream, TokenTree, token_stream};

use crate::diagnostic::Diagnostic;

/// How many brackets may enclose a token.
pub const MAX_NESTING: usize = 128;

/// How many operators in a row count as one bracket. They take less stack to parse.
const OPERATORS_PER_LEVEL: usize = 4;

/// Keywords that take an expression or a type as an operand.
const NESTING_KEYWORDS: [&str; 13] = [
    "as", "become", "box", "break", "dyn", "for", "if", "impl", "let", "match", "return", "while",
    "yield",
];

/// Checks that `tokens` are shallow enough to parse, lower and drop by recursion.
///
/// # Errors
/// At the first token past the limit.
pub fn check_nesting(tokens: &TokenStream) -> Result<(), Diagnostic> {
    let mut open = vec![Run::new(tokens.clone(), 0)];
    while let Some(run) = open.last_mut() {
        let Some(tree) = run.rest.next() else {
            open.pop();
            continue;
        };
        run.count(&tree);
        let depth = run.base + run.operators + run.segments + run.angles * OPERATORS_PER_LEVEL;
        if depth > MAX_NESTING * OPERATORS_PER_LEVEL {
            return Err(too_deep(tree.span()));
        }
        if let TokenTree::Group(group) = tree {
            open.push(Run::new(group.stream(), depth + OPERATORS_PER_LEVEL));
        }
    }
    Ok(())
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(span, "this is nested too deeply for unstub")
        .note(format!(
            "the limit on nesting is {MAX_NESTING} levels, and chained operators count too"
        ))
        .help("give the inner part a name, as a `#[helper]` function or type alias")
}

/// The state of the scan inside one pair of brackets.
struct Run {
    rest: token_stream::IntoIter,
    /// The depth of the brackets themselves, in operators.
    base: usize,
    /// Operators since the last separator.
    operators: usize,
    /// Unclosed `<`. A comma does not end what they enclose.
    angles: usize,
    /// Segments of the path being read. In a `use` each holds the rest.
    segments: usize,
    in_closure_parameters: bool,
    previous: Previous,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    /// A name, a literal or a bracket: an operator after it is binary.
    Operand,
    Block,
    /// Punctuation that is joined to the next.
    Joined(char),
    /// The `#` of an attribute.
    Pound,
    Other,
}

impl Run {
    fn new(tokens: TokenStream, base: usize) -> Self {
        Self {
            rest: tokens.into_iter(),
            base,
            operators: 0,
            angles: 0,
            segments: 0,
            in_closure_parameters: false,
            previous: Previous::Other,
        }
    }

    fn count(&mut self, tree: &TokenTree) {
        self.previous = match tree {
            TokenTree::Literal(_) => Previous::Operand,
            TokenTree::Group(group) => match (group.delimiter(), self.previous) {
                (Delimiter::Brace, _) => Previous::Block,
                (_, Previous::Pound) => Previous::Other,
                (_, previous) => {
                    // A call or an index wraps all that stands before it.
                    self.operators += usize::from(previous == Previous::Operand);
                    Previous::Operand
                }
            },
            TokenTree::Ident(ident) => self.count_word(&ident.to_string()),
            TokenTree::Punct(punct) => self.count_punct(punct),
        };
    }

    fn count_word(&mut self, word: &str) -> Previous {
        if self.previous == Previous::Block && !matches!(word, "else" | "as" | "in") {
            self.end_statement();
        }
        if NESTING_KEYWORDS.contains(&word) {
            self.operators += 2;
            Previous::Other
        } else if matches!(word, "move" | "async" | "const" | "static") {
            Previous::Other
        } else {
            Previous::Operand
        }
    }

    fn count_punct(&mut self, punct: &Punct) -> Previous {
        self.segments = match (self.previous, punct.as_char()) {
            (Previous::Joined(':'), ':') => self.segments + 1,
            (_, ':') => self.segments,
            _ => 0,
        };
        match (self.previous, punct.as_char()) {
            (Previous::Block, '#') => {
                self.end_statement();
                return Previous::Pound;
            }
            (_, '#') | (Previous::Pound, '!') => return Previous::Pound,
            (_, ';') | (Previous::Joined('='), '>') => self.end_statement(),
            (_, ',') if self.in_closure_parameters || self.angles > 0 => {}
            (_, ',') => self.operators = 0,
            (_, ':' | '\'') => {}
            (_, '<') => self.angles += 1,
            // In a type these take as much stack as a bracket.
            (Previous::Joined('-'), '>') | (_, '&' | '*') => self.operators += OPERATORS_PER_LEVEL,
            (_, '>') if self.angles > 0 => self.angles -= 1,
            (previous, '|') => {
                self.operators += 1;
                let is_binary = matches!(previous, Previous::Operand | Previous::Block);
                if self.in_closure_parameters {
                    self.in_closure_parameters = false;
                    return Previous::Other;
                } else if !is_binary && previous != Previous::Joined('|') {
                    self.in_closure_parameters = true;
                }
            }
            (_, '?') => {
                self.operators += 1;
                return Previous::Operand;
            }
            _ => self.operators += 1,
        }
        match punct.spacing() {
            Spacing::Joint => Previous::Joined(punct.as_char()),
            Spacing::Alone => Previous::Other,
        }
    }

    fn end_statement(&mut self) {
        self.operators = 0;
        self.angles = 0;
        self.in_closure_parameters = false;
    }
}

#[cfg(test)]
mod tests {
    use super::check_nesting;

    fn is_refused(text: &str) -> bool {
        check_nesting(&text.parse().unwrap()).is_err()
    }

    #[test]
    fn every_way_down_is_refused() {
        let many = |piece: &str| piece.repeat(2000);
        assert!(is_refused(&("(".repeat(100_000) + &")".repeat(100_000))));
        let chains = [
            "!",
            "- ",
            "&",
            "1 + ",
            "x.f().",
            "f()()",
            "x?",
            "x as u8 ",
            "Vec<",
            "Map<K, ",
            "|| ",
            "|a, b| ",
            "a | |x, y| ",
            "move |a, b| ",
            "return ",
            "if a {} else ",
            "fn() -> ",
            "a @ ",
            "a::",
            "a = ",
            "{} + ",
        ];
        for piece in chains {
            assert!(is_refused(&many(piece)), "{piece}");
        }
    }

    #[test]
    fn length_alone_is_not_depth() {
        let lists = [
            "f(&a, -1) == Some(2), ",
            "|a, b| a + b, ",
            "a || b, ",
            "x: Map<K, Vec<V>>, ",
            "A::B(x) if x < 3 => 1, ",
            "let x = 1 + 2; ",
            "#[inline] fn f<T>(x: T) -> T { x } ",
            "/// A line of documentation.\n",
            "//! A line of documentation.\n",
        ];
        for piece in lists {
            assert!(!is_refused(&piece.repeat(1000)), "{piece}");
        }
    }
}
