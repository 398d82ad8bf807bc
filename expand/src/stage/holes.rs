//! A written body, token for token, with its holes filled.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use unstub_print::rust::{FragmentKind, Symbol};
use unstub_translate::pipeline::Solved;
use unstub_translate::source::holes::{Filling, Position, fill, variable_before};
use unstub_translate::source::tokens::any_token;

use super::spelling::Speller;

/// The statements of `body`. `wrap` makes a block of generated code fit for any crate.
pub fn filled(
    body: &Group,
    solved: &Solved,
    speller: &Speller<'_>,
    wrap: &dyn Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    let (library, program) = (&solved.lowered.library, &solved.answer.program);
    let (mut index, mut has_arms) = (0, false);
    let signature = speller.source.stub().head.sig.to_token_stream();
    let filled = fill(body, &mut |hole| {
        let shape = &solved.lowered.model.holes[index];
        let spell = |symbol: Symbol<'_>| match symbol {
            Symbol::Param(at) => {
                let name = shape.variable(at);
                let token = variable_before(body, index, name).or_else(|| named(&signature, name));
                token.into_token_stream()
            }
            _ => speller.spell(symbol),
        };
        let fragment = solved
            .printer()
            .fragment_tokens(library, program, index, &spell);
        index += 1;
        has_arms |= fragment.kind == FragmentKind::Arms;
        let block = wrap(&fragment.code);
        match (fragment.kind, hole.position) {
            (FragmentKind::Arms, _) => Filling::Arms(fragment.code),
            (FragmentKind::Statements, Position::Statement | Position::Last) => {
                Filling::Expression(block)
            }
            _ => Filling::Expression(quote!((#block))),
        }
    });
    let TokenTree::Group(filled) = filled else {
        unreachable!("a body is a group")
    };
    let code = speller.with_aliases(&filled.stream());
    // Arms have no block of their own.
    if has_arms { wrap(&code) } else { code }
}

fn named(tokens: &TokenStream, name: &str) -> Option<Ident> {
    let mut found = None;
    any_token(tokens.clone(), &mut |tree| {
        found = match tree {
            TokenTree::Ident(word) if word.to_string().trim_start_matches("r#") == name => {
                Some(word.clone())
            }
            _ => None,
        };
        found.is_some()
    });
    found.or_else(|| Some(Ident::new(name, Span::call_site())))
}
