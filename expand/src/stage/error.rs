//! Errors as rustc shows them.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use unstub_translate::diagnostic::{Diagnostic, Place};
use unstub_translate::source::check_nesting;
use unstub_translate::source::function::Function;
use unstub_translate::source::tokens::{any_token, is_punct};

use crate::carrier::probe::is_built_in_name;
use crate::page::File;

/// A call of `compile_error!` for the error and for each of its labels.
///
/// Tokens that came through an entry are marked as a macro's, and rustc would list our macros
/// under the error. With `context`, a span of the user's, they are shown as the user's again.
pub fn to_compile_error(error: &Diagnostic, context: Option<Span>) -> TokenStream {
    let call = |place: Place, message: &str| {
        let [start, end] =
            [place.start, place.end].map(|span| context.map_or(span, |c| span.resolved_at(c)));
        // In edition 2015 `::core` names nothing, and this macro is in scope everywhere.
        let mut call = quote_spanned!(start=> compile_error!);
        let mut message = proc_macro2::Literal::string(message);
        message.set_span(end);
        call.extend(quote_spanned!(end=> { #message }));
        call
    };
    let mut calls = call(error.place, &error.to_string());
    for label in &error.labels {
        calls.extend(call(label.place, &label.message));
    }
    calls
}

/// An error in a stub's body.
///
/// If it is about a name that may be misspelt, it takes the form of a type error about that name.
/// rustc then shows either this error or its own, which knows the nearest name in scope.
pub fn in_body(error: &Diagnostic, context: Span) -> TokenStream {
    let Some(path) = &error.unless_misspelt else {
        return to_compile_error(error, Some(context));
    };
    let path = path.to_token_stream().into_iter().map(|mut tree| {
        tree.set_span(tree.span().resolved_at(context));
        tree
    });
    let (message, helps) = (&error.message, &error.helps);
    let span = error.place.start.resolved_at(context);
    let cast = quote_spanned!(span=> let _: &dyn MarkedAsHelper = &#(#path)*;);
    quote! {
        #[diagnostic::on_unimplemented(message = #message, label = "this is not marked", #(note = #helps),*)]
        trait MarkedAsHelper {}
        #[diagnostic::do_not_recommend]
        impl MarkedAsHelper for ::core::convert::Infallible {}
        #cast
        ::core::unreachable!()
    }
}

/// Adds the likely cure for an error about a written body that another macro has had first.
pub fn unless_wrapped(error: Diagnostic, stub: &Function) -> Diagnostic {
    let name = &stub.sig.ident;
    if stub.written().is_none() {
        return error;
    }
    let above = File::of(name.span(), &name.to_string())
        .page()
        .attributes_above();
    match above.iter().find(|path| !is_built_in_name(path)) {
        Some(path) => error.help(format!(
            "if the attribute `{path}` changes the body, put `#[synthesize]` above it"
        )),
        None => error,
    }
}

pub fn at_attribute(message: &str) -> Diagnostic {
    Diagnostic::new(Span::call_site(), message)
}

/// Checks that tokens can be parsed, and then written into a `macro_rules!`.
pub fn check_portable(tokens: &TokenStream) -> Result<(), Diagnostic> {
    check_nesting(tokens)?;
    if !tokens.to_string().as_bytes().contains(&b'$') {
        return Ok(());
    }
    let mut last = Span::call_site();
    let mut is_dollar = |tree: &TokenTree| {
        last = tree.span();
        is_punct(tree, '$')
    };
    if any_token(tokens.clone(), &mut is_dollar) {
        let error = Diagnostic::new(last, "unstub cannot read code with `$` in it");
        return Err(error.help("write plain Rust here, without macros of your own"));
    }
    Ok(())
}
